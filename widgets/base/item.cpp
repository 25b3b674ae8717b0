#include "widgets/base/item.h"

#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "widgets/base/plain_text.h"

#include <fmt/core.h>

namespace hopscope {
namespace {

std::string describeNode(const PlanData& data, NodeId id, Time cursor) {
    const Node& node = data.plan.nodes[id];
    std::size_t up = 0;
    std::size_t contacts = 0;
    for (const LinkId link : data.index.linksFrom(id)) {
        up += data.index.upAt(data.index.link(link), cursor).valid() ? 1 : 0;
        contacts += data.index.link(link).slotRange.size();
    }
    const std::string title = node.name.empty() ? "Node " + node.id : node.name + " · node " + node.id;
    return fmt::format("{}\n{} out, on {}\n{} up at {}",
                       printable(node.type.empty() ? title : title + " · " + node.type), counted(contacts, "contact"),
                       counted(data.index.linksFrom(id).size(), "link"), grouped(up), data.words.time(cursor));
}

std::string describeLink(const PlanData& data, LinkId id, Time cursor) {
    const Link& link = data.index.link(id);
    const Slot next = data.index.firstOpen(link, cursor);
    const std::string state = next == link.slotRange.last ? "none left"
                              : data.index.window(next).start > cursor
                                  ? "next up at " + data.words.time(data.index.window(next).start)
                                  : "up until " + data.words.time(data.index.window(next).end);
    return fmt::format("{}: {}, {}", data.words.link(link.from, link.to), counted(link.slotRange.size(), "contact"),
                       state);
}

std::string describeContact(const PlanData& data, ContactId id) {
    const Contact& contact = data.plan.contacts[id];
    return fmt::format(
        "{}\n{} to {} ({})\nRate {} · volume {}\nLight time {} · confidence {}\nContact {}, line {} of the file",
        data.words.link(contact.from, contact.to), data.words.exact(contact.start), data.words.exact(contact.end),
        durationText(contact.end - contact.start), rateText(contact.rate),
        sizeText(contact.rate.volume(contact.end - contact.start)), durationText(contact.owlt), contact.confidence,
        id.value, contact.line);
}

} // namespace

QString describe(const PlanData& data, const Item& item, Time cursor) {
    if (item.contact.valid()) {
        return qs(describeContact(data, item.contact));
    }
    if (item.link.valid()) {
        const LinkId back = data.reverseOf(item.link);
        return qs(describeLink(data, item.link, cursor) +
                  (back.valid() ? "\n" + describeLink(data, back, cursor) : ""));
    }
    return item.node.valid() ? qs(describeNode(data, item.node, cursor)) : QString();
}

} // namespace hopscope
