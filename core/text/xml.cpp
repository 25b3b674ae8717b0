#include "core/text/xml.h"

#include "core/support/text.h"

#include <algorithm>

namespace hopscope {
namespace {

/// The next in the file's order, within `top`. Without recursion, since a file may nest without end.
pugi::xml_node nextWithin(pugi::xml_node node, pugi::xml_node top, bool descend) {
    if (descend && !node.first_child().empty()) {
        return node.first_child();
    }
    while (node != top && node.next_sibling().empty()) {
        node = node.parent();
    }
    return node == top ? pugi::xml_node() : node.next_sibling();
}

} // namespace

Xml::Xml(std::string_view text) {
    for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n', end + 1)) {
        lineEnds_.push_back(end);
    }
    const auto result = document_.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) {
        throw std::bad_alloc();
    }
    if (!result) {
        throw InputError("bad-xml", "not valid XML, or cut short: " + lowered(result.description()),
                         LineCounter(text).lineAt(static_cast<std::size_t>(result.offset)));
    }
    for (pugi::xml_node node = root(); !node.empty(); node = nextWithin(node, root(), true)) {
        if (const std::string_view name = node.name(); name.find(':') != std::string_view::npos) {
            node.set_name(std::string(name.substr(name.find(':') + 1)).c_str());
        }
    }
}

std::size_t Xml::lineOf(pugi::xml_node node) const {
    const auto offset = static_cast<std::size_t>(std::max<std::ptrdiff_t>(0, node.offset_debug()));
    return 1 + static_cast<std::size_t>(std::ranges::lower_bound(lineEnds_, offset) - lineEnds_.begin());
}

std::vector<pugi::xml_node> elementsNamed(pugi::xml_node node, std::string_view name) {
    std::vector<pugi::xml_node> found;
    for (pugi::xml_node at = node; !at.empty(); at = nextWithin(at, node, at.name() != name)) {
        if (at.name() == name) {
            found.push_back(at);
        }
    }
    return found;
}

std::string_view xmlRootName(std::string_view text) {
    for (text = trimmed(text.substr(0, 65'536)); text.starts_with("<?") || text.starts_with("<!");) {
        const std::size_t end = text.find(text.starts_with("<!--") ? "-->" : ">");
        text = end == std::string_view::npos ? "" : text.substr(std::min(text.find('<', end), text.size()));
    }
    const std::string_view name = text.starts_with('<') ? text.substr(1, text.find_first_of(" \t\n/>") - 1) : "";
    return name.substr(name.find(':') + 1);
}

} // namespace hopscope
