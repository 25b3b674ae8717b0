#include "app/shell/what_if_bar.h"

#include "widgets/controls/elided_label.h"
#include "widgets/controls/layouts.h"

#include <map>

namespace hopscope {
namespace {

std::vector<std::string> switchedOffNames(const Document& document) {
    const Query& query = document.query();
    std::vector<std::string> names(query.avoid.size());
    std::ranges::transform(query.avoid, names.begin(),
                           [&](NodeId node) { return printable(document.nodes()[node].label()); });
    if (!document.plan()) {
        return names;
    }
    const PlanData& source = *document.plan();
    std::map<RowId, std::vector<ContactId>> byRow;
    for (const ContactId contact : query.closed) {
        byRow[source.rows.rowOf(source.linkOf(contact))].push_back(contact);
    }
    for (const auto& [id, contacts] : byRow) {
        const LinkRow row = source.rows[id];
        const Link& link = source.index.link(row.link);
        const std::string name = source.words.node(link.from) + (row.twoWay ? "↔" : "→") + source.words.node(link.to);
        const std::size_t count = row.twoWay ? (contacts.size() + 1) / 2 : contacts.size();
        names.push_back(
            count == link.slotRange.size() ? name
            : count == 1 ? name + " " + source.words.interval(source.plan.contacts[contacts.front()].interval())
                         : filled(tr("%1 of %2"), counted(count, tr("contact"), tr("contacts")), name).toStdString());
    }
    return names;
}

} // namespace

WhatIfBar::WhatIfBar(Document& document) {
    setProperty("role", "note");
    auto* text = new ElidedLabel;
    QToolButton* restore = toolButton(TR_NAME("Switch everything back on"));
    arrange(this, QBoxLayout::LeftToRight, {plainLabel(tr("What if"), "heading"), text, restore}, {14, 2, 14, 3}, 10);
    hide();
    connect(restore, &QToolButton::clicked, &document, &Document::switchEverythingOn);
    const auto update = [this, text, &document] {
        auto names = switchedOffNames(document);
        for (const EdgeId edge : document.closedEdges()) {
            names.push_back(document.graph()->nameOf(edge).toStdString());
        }
        text->setText(filled(names.size() == 1 ? tr("%1 is off. The file itself is unchanged.")
                                               : tr("%1 are off. The file itself is unchanged."),
                             listed(names)));
        setVisible(!names.empty());
    };
    connect(&document, &Document::queryChanged, this, update);
    connect(&document, &Document::graphChanged, this, update);
}

} // namespace hopscope
