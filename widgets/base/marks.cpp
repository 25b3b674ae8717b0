#include "widgets/base/marks.h"

#include "widgets/base/plain_text.h"

#include <span>

namespace hopscope {

void markSwitchedOff(Marks& marks, const Query& query) {
    constexpr std::size_t mostClosedDrawn = 400;
    for (const ContactId contact : std::span(query.closed).last(std::min(query.closed.size(), mostClosedDrawn))) {
        marks.contacts.push_back({contact, Tone::Off});
    }
    for (const NodeId node : query.avoid) {
        marks.nodes.push_back({node, Tone::Off, tr("off")});
    }
    if (!query.closed.empty()) {
        marks.legend.push_back({Tone::Off, tr("off")});
    }
}

} // namespace hopscope
