#include "widgets/base/path_texts.h"

#include "widgets/base/plain_text.h"

namespace hopscope {
namespace {

/// Up to `most`, evenly spread, with the first and the last if there are two.
QStringList someNames(const GraphData& data, std::span<const NodeId> nodes, std::size_t most) {
    const std::size_t count = std::min(most, nodes.size());
    QStringList names;
    for (std::size_t i = 0; i < count; ++i) {
        names << data.nameOf(nodes[count == 1 ? nodes.size() / 2 : i * (nodes.size() - 1) / (count - 1)]);
    }
    return names;
}

} // namespace

QStringList pathTexts(const GraphData& data, const Path& path) {
    QStringList texts{data.nameOf(path)};
    const std::size_t inner = std::max<std::size_t>(path.nodes.size(), 2) - 2;
    for (std::size_t most = std::min<std::size_t>(inner, 15); most-- > 1;) {
        texts << filled(tr("via %1 +%2"), someNames(data, std::span(path.nodes).subspan(1, inner), most).join(", "),
                        inner - most);
    }
    return texts << (path.length() > 1 ? filled(tr("via %1"), data.nameOf(path.nodes[1])) : tr("direct"));
}

QStringList differenceTexts(const GraphData& data, const Path& path, const Path& usual) {
    std::vector<std::span<const NodeId>> detours; // With the two nodes at which each leaves and comes back.
    for (std::size_t hop = 0; hop < path.length(); ++hop) {
        if (const std::size_t first = hop; std::ranges::count(usual.edges, path.edges[hop]) == 0) {
            while (hop + 1 < path.length() && std::ranges::count(usual.nodes, path.nodes[hop + 1]) == 0) {
                ++hop;
            }
            detours.push_back(std::span(path.nodes).subspan(first, hop + 2 - first));
        }
    }
    if (detours.empty()) {
        return pathTexts(data, path);
    }
    QStringList texts;
    for (const auto& [most, withEnds] :
         {std::pair(100, true), {4, true}, {2, true}, {1, true}, {3, false}, {2, false}, {1, false}}) {
        QStringList parts;
        for (const std::span<const NodeId> detour : detours) {
            const auto inner = detour.subspan(1, detour.size() - 2);
            const QStringList names = someNames(data, inner, static_cast<std::size_t>(most));
            const QString ends = data.nameOf(detour.front()) + "–" + data.nameOf(detour.back());
            const QString via =
                names.join(", ") +
                (names.size() < std::ssize(inner) ? QString(" +%1").arg(std::ssize(inner) - names.size()) : "");
            parts << (inner.empty() ? filled(tr("%1 directly"), ends)
                      : withEnds    ? filled(tr("%1 via %2"), ends, via)
                                    : filled(tr("via %1"), via));
        }
        texts << parts.join("; ");
    }
    return texts << filled(tr("differs in %1"), counted(detours.size(), tr("place"), tr("places")));
}

} // namespace hopscope
