#include "core/plan/link_summary.h"

namespace hopscope {

std::vector<LinkSummary> summariesOf(const ContactIndex& index, Interval span) {
    std::vector<LinkSummary> all;
    all.reserve(index.links().size());
    for (const LinkId link : index.links()) {
        LinkSummary& sum = all.emplace_back(LinkSummary{link});
        Time upTo = span.start;
        for (const Slot slot : index.link(link).slotRange) {
            const Interval part = index.contact(slot).interval().within(span);
            if (part.empty()) {
                continue;
            }
            sum.passes += sum.passes == 0 || part.start > upTo ? 1 : 0;
            sum.longestGap = std::max(sum.longestGap, part.start - upTo);
            sum.up = sum.up + (std::max(part.end, upTo) - std::max(part.start, upTo));
            upTo = std::max(upTo, part.end);
            const Bytes volume = index.contact(slot).rate.volume(part.length());
            sum.volume = {std::min(sum.volume.count, Bytes::unlimited().count - volume.count) + volume.count};
        }
        sum.longestGap = std::max(sum.longestGap, span.end - upTo);
    }
    return all;
}

} // namespace hopscope
