#include "widgets/base/item.h"

#include "core/plan/quantities.h"

namespace hopscope {
namespace {

QString describeNode(const PlanData& data, NodeId id, Time cursor) {
    const Node& node = data.plan.nodes[id];
    std::size_t up = 0;
    std::size_t contacts = 0;
    for (const LinkId link : data.index.linksFrom(id)) {
        up += data.index.upAt(data.index.link(link), cursor).valid() ? 1 : 0;
        contacts += data.index.link(link).slotRange.size();
    }
    const QString title =
        node.name.empty() ? filled(tr("Node %1"), node.id) : filled(tr("%1 · node %2"), node.name, node.id);
    return filled(tr("%1\n%2 out, on %3\n%4 up at %5"),
                  printable(title.toStdString() + (node.ipn ? " · ipn:" + std::to_string(*node.ipn) : "") +
                            (node.type.empty() ? "" : " · " + node.type)),
                  counted(contacts, tr("contact"), tr("contacts")),
                  counted(data.index.linksFrom(id).size(), tr("link"), tr("links")), grouped(up),
                  data.words.time(cursor));
}

QString describeLink(const PlanData& data, LinkId id, Time cursor) {
    const Link& link = data.index.link(id);
    const Slot next = data.index.firstOpen(link, cursor);
    const QString state = next == link.slotRange.last ? tr("none left")
                          : data.index.window(next).start > cursor
                              ? filled(tr("next up at %1"), data.words.time(data.index.window(next).start))
                              : filled(tr("up until %1"), data.words.time(data.index.window(next).end));
    return filled("%1: %2, %3", data.words.link(link.from, link.to),
                  counted(link.slotRange.size(), tr("contact"), tr("contacts")), state);
}

QString describeContact(const PlanData& data, ContactId id) {
    const Contact& contact = data.plan.contacts[id];
    return filled(tr("%1\n%2 to %3 (%4)\nRate %5 · volume %6\nLight time %7 · confidence %8\nContact %9, line %10 of "
                     "the file"),
                  data.words.link(contact.from, contact.to), data.words.exact(contact.start),
                  data.words.exact(contact.end), durationText(contact.end - contact.start), rateText(contact.rate),
                  sizeText(contact.rate.volume(contact.end - contact.start)), durationText(contact.owlt),
                  QString::number(contact.confidence, 'g', 15), id.value, contact.line) +
           (contact.type.valid() ? filled(tr("\nLink type %1"), printable(data.plan.typeOf(contact))) : QString());
}

} // namespace

QString describe(const PlanData& data, const Item& item, Time cursor) {
    if (item.contact.valid()) {
        return describeContact(data, item.contact);
    }
    if (item.link.valid()) {
        const LinkId back = data.reverseOf(item.link);
        return describeLink(data, item.link, cursor) + (back.valid() ? "\n" + describeLink(data, back, cursor) : "");
    }
    return item.node.valid() ? describeNode(data, item.node, cursor) : QString();
}

} // namespace hopscope
