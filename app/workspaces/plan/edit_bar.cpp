#include "app/workspaces/plan/edit_bar.h"

#include "app/session/item_actions.h"
#include "core/editing/edits.h"
#include "core/plan/quantities.h"

namespace hopscope {

EditBar::EditBar(Workbench& bench, PlanEditor& editor, ContactTable& table, const TimelineView& timeline)
    : document_(bench.document), messages_(bench.messages), editor_(editor), table_(table) {
    const auto button = [this](const Name& name, const QString& help, const std::function<void()>& act) {
        QAction* action = namedAction(name, this, act);
        action->setIconText(name.text);
        action->setToolTip(help);
        action->setEnabled(false);

        action->setShortcut(name.key == "Delete" ? QKeySequence::Delete : QKeySequence());
        addAction(action);
        return actionButton(action);
    };
    const auto remove = [this] { onChosen(tr("delete"), removeContacts); };
    arrange(this, QBoxLayout::LeftToRight,
            {button(TR_NAME("Add…"), tr("A new contact. Ctrl+drag on the timeline draws one"), [this] { add(); }),
             button(TR_NAME("Move…"), tr("Move the chosen contacts in time"), [this] { moveChosen(); }),
             button(TR_NAME("Split"), tr("Cut the chosen contacts in two at the cursor"),
                    [this] {
                        onChosen(tr("split"), [time = document_.cursor()](Plan& plan, const Contacts& chosen) {
                            splitContacts(plan, chosen, time);
                        });
                    }),
             button(TR_NAME("Duplicate"), tr("Copy the chosen contacts, to edit the copies"),
                    [this] {
                        onChosen(tr("duplicate"),
                                 [](Plan& plan, const Contacts& chosen) { repeatContacts(plan, chosen, {}, 1); });
                        messages_.remark(table_.chosen().empty()
                                             ? ""
                                             : tr("Each copy lies on its original until you move or edit it."));
                    }),
             button(TR_NAME("Mirror"), tr("Copy the chosen contacts in the other direction"),
                    [this] { onChosen(tr("mirror"), mirrorContacts); }),
             button(TR_NAME("Repeat…"), tr("Copy the chosen contacts, a period apart"), [this] { repeat(); }),
             button(TR_NAME("Delete"), tr("Delete the chosen contacts (Del)"), remove),
             button(TR_NAME("Shift plan…"), tr("Move the whole plan in time"), [this] { shift(); }),
             button(TR_NAME("Crop plan…"), tr("Keep one stretch of the plan"), [this] { crop(); })},
            {}, 4);
    table.addActions(actions());
    connect(&timeline, &TimelineView::contactDrawn, this, &EditBar::draw);
    connect(
        &table, &ContactTable::fieldEdited, this, [this](ContactId contact, ContactField field, const QString& text) {
            editor_.edit(tr("edit"), [=](Plan& plan) { setContactField(plan, contact, field, text.toStdString()); });
        });
}

bool EditBar::needChosen() {
    const bool any = !table_.chosen().empty();
    messages_.complain(any ? "" : tr("First choose contacts in the table, or click one on the timeline."));
    return any;
}

void EditBar::onChosen(const QString& verb, const std::function<void(Plan&, const Contacts&)>& change) {
    if (needChosen()) {
        editor_.edit(verb, [change, chosen = table_.chosen()](Plan& plan) { change(plan, chosen); });
    }
}

void EditBar::ask(const Name& title, const QList<FormDialog::Field>& fields,
                  const std::function<std::function<void(Plan&)>(const FormDialog::Values&)>& changeOf) {
    auto* dialog = new FormDialog(this, title, fields, [this, title, changeOf](const FormDialog::Values& values) {
        editor_.edit(title.text.toLower(), changeOf(values));
    });
    connect(&document_, &Document::planChanged, dialog, &QDialog::reject);
    dialog->open();
}

void EditBar::add() {
    const PlanData& source = *document_.plan();
    const auto name = [&](NodeId node, const char* usual) {
        return node.valid() ? qs(findableText(source.plan.nodes, node)) : usual;
    };
    ask(TR_NAME("Add a contact"),
        {{TR_NAME("From"), name(document_.query().from, "1"), tr("a node, or a new one")},
         {TR_NAME("To"), name(document_.query().to, "2"), tr("a node, or a new one")},
         {TR_NAME("Start"), qs(source.words.exact(document_.cursor()))},
         {TR_NAME("End"), qs(source.words.exact(document_.cursor() + Duration::seconds(600))), tr("forever")},
         {TR_NAME("Rate"), "1 Mbit/s", tr("unlimited")},
         {TR_NAME("Light time"), "1 s", "0"}},
        [this](const FormDialog::Values& values) {
            // Tried on a plan of its own first, so that a slip is told while the dialog is open.
            Plan trial{.contacts = {{}}, .epoch = document_.plan()->plan.epoch};
            Contact contact{.start = document_.plan()->words.parse(values[2]),
                            .end = values[3].empty() ? Time::infinite() : document_.plan()->words.parse(values[3])};
            for (const ContactField field : {ContactField::Rate, ContactField::Owlt}) {
                setContactField(trial, ContactId(0), field, values[static_cast<std::size_t>(field) - 1]);
            }
            contact.rate = trial.contacts.front().rate;
            contact.owlt = trial.contacts.front().owlt;
            if (contact.interval().empty() || values[0].empty() || values[1].empty()) {
                throw refusal("bad-edit", tr("A contact needs two nodes, and an end after its start"));
            }
            return [contact, values](Plan& plan) mutable {
                ensureNode(plan, values[0]);
                contact.to = ensureNode(plan, values[1]);
                contact.from = ensureNode(plan, values[0]);
                plan.contacts.push_back(contact);
            };
        });
}

void EditBar::moveChosen() {
    if (needChosen()) {
        ask(TR_NAME("Move"), {{TR_NAME("By"), "", tr("such as 2 h, or -30 min")}},
            [chosen = table_.chosen()](const FormDialog::Values& values) {
                return [chosen, by = parseSignedDuration(values[0])](Plan& plan) { moveContacts(plan, chosen, by); };
            });
    }
}

void EditBar::repeat() {
    if (needChosen()) {
        ask(TR_NAME("Repeat"), {{TR_NAME("Every"), "", tr("such as 90 min")}, {TR_NAME("Copies"), "1"}},
            [chosen = table_.chosen()](const FormDialog::Values& values) {
                return [chosen, period = parseDuration(values[0]),
                        copies = requireWhole(values[1], "The number of copies", 1, 1'000'000)](Plan& plan) {
                    repeatContacts(plan, chosen, period, copies);
                };
            });
    }
}

void EditBar::shift() {
    ask(TR_NAME("Shift the plan"), {{TR_NAME("By"), "", tr("such as 2 h, or -30 min")}},
        [](const FormDialog::Values& values) {
            return [by = parseSignedDuration(values[0])](Plan& plan) { shiftPlan(plan, by); };
        });
}

void EditBar::crop() {
    const Wording& words = document_.plan()->words;
    ask(TR_NAME("Crop the plan"),
        {{TR_NAME("Keep from"), qs(words.exact(words.horizon().start))},
         {TR_NAME("Until"), qs(words.exact(words.horizon().end))}},
        [this](const FormDialog::Values& values) {
            return [kept = Interval{document_.plan()->words.parse(values[0]),
                                    document_.plan()->words.parse(values[1])}](Plan& plan) { cropPlan(plan, kept); };
        });
}

/// A bar stands for both directions where they match, so both change.
void EditBar::draw(const Item& item, Interval span) {
    const PlanData& source = *document_.plan();
    const ContactId model =
        item.contact.valid() ? item.contact : source.index.contactId(source.index.link(item.link).slotRange.first);
    editor_.edit(item.contact.valid() ? tr("move") : tr("add"),
                 [contacts = contactsOf(source, {.link = item.link, .contact = model}), span,
                  adds = !item.contact.valid()](Plan& plan) {
                     for (const ContactId id : contacts) {
                         Contact& contact = plan.contacts[adds ? plan.contacts.add(plan.contacts[id]) : id];
                         contact.line = adds ? 0 : contact.line;
                         std::tie(contact.start, contact.end) = std::tie(span.start, span.end);
                     }
                 });
}

} // namespace hopscope
