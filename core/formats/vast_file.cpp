#include "core/formats/vast_file.h"

#include "core/formats/open.h"
#include "core/formats/plans/compact_rows.h"
#include "core/support/large_arrays.h"
#include "core/support/parallel.h"
#include "core/text/text_file.h"

#include <filesystem>
#include <unistd.h>

namespace hopscope {

/// When one row has a link up.
struct RowSpan {
    NodeId from;
    NodeId to;
    Interval span;
};

/// A contact, or two that are each other's reverse, with its place among those of its piece.
struct PlacedContact {
    std::size_t place = 0;
    Contact contact;
    bool twoWay = false;
};

namespace {

InputError leftToWhole() {
    return {"irregular", "the file needs to be read whole"};
}

std::string_view bytesAt(std::FILE& file, std::size_t offset, std::size_t count, std::string& buffer) {
    buffer.resize(count);
    if (pread(fileno(&file), buffer.data(), count, static_cast<off_t>(offset)) != static_cast<ssize_t>(count)) {
        throw leftToWhole();
    }
    return buffer;
}

Time lastEventOf(const Contact& contact) {
    return contact.end.finite() ? contact.end : contact.start;
}

bool anyOverlap(std::vector<RowSpan>& ofSender) {
    std::ranges::sort(ofSender, {}, [](const RowSpan& row) { return std::pair(row.to, row.span.start); });
    return std::ranges::adjacent_find(ofSender, [](const RowSpan& a, const RowSpan& b) {
               return a.to == b.to && b.span.start < a.span.end;
           }) != ofSender.end();
}

} // namespace

struct VastFile::Piece {
    std::size_t lines = 0;
    std::size_t contacts = 0;
    std::vector<PlacedContact> kept;
    std::vector<RowSpan> rows;
};

std::optional<VastFile> VastFile::at(const std::string& path, const ReadOptions& options, const Sizes& sizes) {
    std::error_code noSize;
    VastFile vast;
    vast.size_ = std::filesystem::file_size(path, noSize);
    vast.pieceBytes_ = sizes.pieceBytes;
    // Two contacts take six bytes at the least.
    if (path == "-" || noSize || vast.size_ < 3 * sizes.leastContacts || vast.size_ > largestFile ||
        !(options.format.empty() ? options.table.columns.empty() : lowered(options.format) == "compact")) {
        return std::nullopt;
    }
    vast.file_ = std::unique_ptr<std::FILE, int (*)(std::FILE*)>(std::fopen(path.c_str(), "rb"), std::fclose);
    try {
        std::string start;
        for (std::size_t size = 4096; vast.file_ && size <= 64U << 20U; size *= 4) {
            if (!bytesAt(*vast.file_, 0, std::min(size, vast.size_), start).starts_with(compactTag)) {
                break;
            }
            const std::size_t mark = start.find(compactBreak);
            const std::size_t end = mark == std::string::npos ? mark : start.find('\n', mark + 1);
            if (end == std::string::npos) {
                continue;
            }
            const std::size_t count = mark + compactBreak.size();
            vast.announced_ = requireWhole(start.substr(count, end - count), "the number of contacts", 0, mostContacts);
            if (vast.announced_ <= sizes.leastContacts) {
                break;
            }
            vast.firstRow_ = end + 1;
            vast.typed_ = start.starts_with(std::string(compactTag) + "2");
            vast.head_ = std::get<PlanSource>(
                openText(decodeText(start.substr(0, count) + "0\n", options.codePage), path, options, {}));
            vast.headLines_ = static_cast<std::size_t>(std::ranges::count(vast.head_.text, '\n'));
            return vast;
        }
    } catch (const InputError&) {
        return std::nullopt;
    }
    return std::nullopt;
}

void VastFile::readPiece(std::string_view rows, Interval span, Piece& piece) const {
    // The first to start, the last to end, and the last at which anything happens.
    std::array<PlacedContact, 3> bounds;
    forEachLine(rows, Progress::ignored(), [&](std::string_view line, std::size_t number) {
        piece.lines = number;
        if (trimmed(line).empty()) {
            return;
        }
        PlacedContact first;
        PlacedContact last{.contact = {.end = Time::never()}};
        readCompactRow(CompactRow(line), number, typed_, head_.plan(), [&](const Contact& contact, bool twoWay) {
            if (contact.end <= contact.start || contact.start < last.contact.end) {
                throw leftToWhole();
            }
            last = {piece.contacts, contact, twoWay};
            if (!first.contact.from.valid()) {
                first = last;
            }
            if (PlanStretch::takes(span, contact.start, contact.end)) {
                piece.kept.push_back(last);
            }
            piece.contacts += twoWay ? 2 : 1;
        });
        const bool opens = piece.rows.empty();
        bounds[0] = opens || first.contact.start < bounds[0].contact.start ? first : bounds[0];
        bounds[1] = opens || last.contact.end > bounds[1].contact.end ? last : bounds[1];
        bounds[2] = opens || lastEventOf(last.contact) > lastEventOf(bounds[2].contact) ? last : bounds[2];
        piece.rows.push_back({last.contact.from, last.contact.to, {first.contact.start, last.contact.end}});
        if (last.twoWay) {
            piece.rows.push_back({last.contact.to, last.contact.from, piece.rows.back().span});
        }
    });
    for (const PlacedContact& bound : std::span(bounds).first(piece.rows.empty() ? 0 : bounds.size())) {
        const auto place = std::ranges::lower_bound(piece.kept, bound.place, {}, &PlacedContact::place);
        if (place == piece.kept.end() || place->place != bound.place) {
            piece.kept.insert(place, bound);
        }
    }
}

std::optional<PlanStretch> VastFile::read(Interval span, Progress& progress) const {
    std::vector<Piece> pieces((size_ - firstRow_ + pieceBytes_ - 1) / pieceBytes_);
    std::vector<std::string> buffers(usualThreads());
    std::atomic<std::size_t> kept = 0;
    try {
        inParallel(pieces.size(), buffers.size(), [&](std::size_t item, std::size_t worker) {
            progress.report(item, pieces.size());
            // A piece has the lines that start in it. The byte before it tells whether one starts at once.
            const std::size_t before = firstRow_ + item * pieceBytes_ - 1;
            const std::string_view text =
                bytesAt(*file_, before, std::min(pieceBytes_ + longestLine + 1, size_ - before), buffers[worker]);
            const std::size_t last = text.find('\n', std::min(pieceBytes_, text.size() - 1));
            if (last == std::string_view::npos || text.find('\r') != std::string_view::npos) {
                throw leftToWhole();
            }
            const std::size_t first = text.find('\n');
            readPiece(text.substr(first + 1, last - first), span, pieces[item]);
            kept += pieces[item].kept.size();
            if (kept > announced_ / 8) {
                throw leftToWhole();
            }
        });
    } catch (const InputError&) {
        return std::nullopt;
    }
    return join(pieces, span);
}

std::optional<PlanStretch> VastFile::join(std::vector<Piece>& pieces, Interval span) const {
    IdVector<NodeId, std::vector<RowSpan>> bySender(head_.plan().nodes.size());
    std::size_t kept = 0;
    for (Piece& piece : pieces) {
        for (const RowSpan& row : std::exchange(piece.rows, {})) {
            bySender[row.from].push_back(row);
        }
        kept += piece.kept.size();
    }
    std::atomic<bool> overlaps = false;
    inParallel(bySender.size(), usualThreads(), [&](std::size_t node, std::size_t /*worker*/) {
        if (anyOverlap(bySender[NodeId(node)])) {
            overlaps = true;
        }
    });
    bySender = {};

    PlanStretch stretch{span, head_.plan()};
    reserveLarge(stretch.plan.contacts, 2 * kept);
    std::size_t contacts = 0;
    std::size_t lines = headLines_;
    for (Piece& piece : pieces) {
        for (PlacedContact& one : std::exchange(piece.kept, {})) {
            one.contact.line += static_cast<std::uint32_t>(lines);
            for (std::size_t way = 0; way < (one.twoWay ? 2U : 1U); ++way) {
                stretch.plan.contacts.add(way == 0 ? one.contact : turnedAround(one.contact));
                stretch.inWhole.add(ContactId(contacts + one.place + way));
            }
        }
        contacts += piece.contacts;
        lines += piece.lines;
    }
    return overlaps || contacts != announced_ ? std::nullopt : std::optional(std::move(stretch));
}

bool VastFile::offerStretches(const std::function<Time(const Wording&)>& startOf,
                              const std::function<bool(PlanStretch)>& suffices, Progress& progress) const {
    Time start = startOf(Wording(head_.plan()));
    Duration length = Duration::seconds(120);
    while (auto stretch = read({start, start + length}, progress)) {
        const Wording words(stretch->plan);
        const Duration longer{words.horizon().length().count / 8};
        if (const Time meant = startOf(words); meant != start) {
            start = meant;
        } else if (suffices(std::move(*stretch))) {
            return true;
        } else if (std::exchange(length, longer) >= longer) {
            break;
        }
    }
    return false;
}

} // namespace hopscope
