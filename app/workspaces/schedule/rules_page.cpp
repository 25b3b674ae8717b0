#include "app/workspaces/schedule/rules_page.h"

#include "core/schedule/rules.h"
#include "core/text/text_file.h"
#include "widgets/controls/file_dialog.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/row_table.h"

#include <QFile>
#include <QHeaderView>

namespace hopscope {
namespace {

using Entry = RecordField::Kind;

QList<RecordField> ruleFields() {
    return {{TR_NAME("Nodes"), "nodes", Entry::List, tr("parted by commas; * for all, or a type such as satellite")},
            {TR_NAME("Link types"), "types", Entry::List, tr("all")},
            {TR_NAME("Passes at once"), "at_once", Entry::Number, tr("any number")},
            {TR_NAME("Shortest pass"), "min_pass", Entry::Seconds, tr("such as 30 min")},
            {TR_NAME("Longest pass"), "max_pass", Entry::Seconds, tr("such as 4 h")},
            {TR_NAME("Gap between passes"), "gap", Entry::Seconds, tr("none")},
            {TR_NAME("Hours in all"), "hours", Entry::Number, tr("no limit")}};
}

QList<RecordField> demandFields() {
    return {{TR_NAME("From"), "from", Entry::Text},
            {TR_NAME("To"), "to", Entry::Text},
            {TR_NAME("At least, GB"), "at_least_gb", Entry::Number, tr("as much as can be")}};
}

QString limitsText(const JsonTree& rule) {
    const QStringList patterns{{},
                               tr("on %1:"),
                               tr("%1 at once,"),
                               tr("at least %1,"),
                               tr("at most %1,"),
                               tr("%1 apart,"),
                               tr("%1 h in all,")};
    QStringList parts;
    const QList<RecordField> fields = ruleFields();
    for (qsizetype i = 1; i < fields.size(); ++i) {
        if (const QString text = recordText(rule, fields[i]); !text.isEmpty()) {
            parts << patterns[i].arg(text);
        }
    }
    return parts.empty() ? tr("none") : parts.join(' ').chopped(1);
}

} // namespace

RulesPage::RulesPage(Workbench& bench, ViewParts& parts)
    : bench_(bench), limits_(parts.add(new RowTable(TR_NAME("Rules"), 1))),
      demands_(parts.add(new RowTable(TR_NAME("Demands")))), release_(toolButton(TR_NAME("Clear locks and bans"))) {
    QToolButton* import = toolButton(TR_NAME("Import rules…"));
    connect(import, &QToolButton::clicked, this,
            [this] { askForFile(this, tr("Import rules"), {}, [this](const QString& path) { importFile(path); }); });
    connect(release_, &QToolButton::clicked, this, [this] {
        JsonTree changed = *rules_;
        setMember(changed, "locked", {});
        setMember(changed, "banned", {});
        Q_EMIT edited(tr("clear locks and bans"), changed);
    });
    arrange(this, QBoxLayout::TopToBottom,
            {section(limits_, "rules", TR_NAME("Add a rule…"), TR_NAME("Rule"), ruleFields()),
             section(demands_, "demands", TR_NAME("Add a demand…"), TR_NAME("Demand"), demandFields()),
             rowOf({import, release_, nullptr}, {}, 6)},
            {}, 10)
        ->setStretch(0, 1);
    limits_->setWordWrap(true);
    limits_->verticalHeader()->setMinimumSectionSize(42);
    limits_->verticalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
}

QWidget* RulesPage::section(RowTable* table, const char* key, const Name& add, const Name& title,
                            const QList<RecordField>& fields) {
    const auto ask = [=, this](int row) {
        FormDialog* dialog = askForRecord(
            this, title, row < 0 ? jsonObjectOf({}) : recordsOf(*rules_, key).at(static_cast<std::size_t>(row)), fields,
            [=, this, former = rules_](JsonTree record) {
                JsonTree changed = *former;
                std::vector<JsonTree>& all = memberOf(changed, key, JsonValue::Kind::List).items;
                (row < 0 ? all.emplace_back() : all.at(static_cast<std::size_t>(row))) = std::move(record);
                commit(tr("change the rules"), changed);
            });
        connect(&bench_.document, &Document::opened, dialog, &QDialog::reject);
    };
    const auto edit = [=] {
        if (table->currentRow() >= 0) {
            ask(table->currentRow());
        }
    };
    const std::array buttons{toolButton(add), toolButton({"Edit " + title.key, tr("Edit…")}),
                             toolButton({"Remove " + title.key, tr("Remove")})};
    connect(buttons[0], &QToolButton::clicked, this, [=] { ask(-1); });
    connect(buttons[1], &QToolButton::clicked, this, edit);
    connect(table, &RowTable::doubleClicked, this, edit);
    connect(table, &RowTable::rowEntered, this, edit);
    connect(buttons[2], &QToolButton::clicked, this, [=, this] {
        if (JsonTree changed = *rules_; table->currentRow() >= 0) {
            std::vector<JsonTree>& all = memberOf(changed, key, JsonValue::Kind::List).items;
            all.erase(all.begin() + table->currentRow());
            Q_EMIT edited(tr("change the rules"), changed);
        }
    });
    return columnOf({table, rowOf({buttons[0], buttons[1], buttons[2], nullptr}, {}, 6)}, {}, 4);
}

void RulesPage::setRules(std::shared_ptr<const JsonTree> rules) {
    if (std::exchange(rules_, std::move(rules)) == rules_) {
        return;
    }
    const auto member = [](const RecordField& field, const QString& usual = {}) {
        return [=](const JsonTree& record) {
            return recordText(record, field).isEmpty() ? usual : recordText(record, field);
        };
    };
    std::vector<QStringList> rows;
    for (const JsonTree& rule : recordsOf(*rules_, "rules")) {
        const QStringList names = member(ruleFields()[0], "*")(rule).split(", ");
        rows.push_back({QString::number(rows.size() + 1),
                        filled(tr("%1 — %2"),
                               names.size() > 4 ? filled(tr("%1 nodes"), names.size())
                                                : names.join(", ").replace('*', tr("every node")),
                               limitsText(rule))});
    }
    const auto cell = [](int column) { return [column](const QStringList& row) { return row[column]; }; };
    limits_->setRows({rows, {{"#", cell(0)}, {tr("Nodes, and the limits on their passes"), cell(1)}}});
    demands_->setRows({recordsOf(*rules_, "demands"),
                       {{tr("Data from"), member(demandFields()[0])},
                        {tr("To"), member(demandFields()[1])},
                        {tr("At least, GB"), member(demandFields()[2], tr("any"))}}});
    demands_->fitRows(3);
    demands_->setVisible(!recordsOf(*rules_, "demands").empty());
    release_->setEnabled(!recordsOf(*rules_, "locked").empty() || !recordsOf(*rules_, "banned").empty());
}

void RulesPage::commit(const QString& verb, const JsonTree& rules) {
    FindingLog log;
    ScheduleRules::read(rules, bench_.document.plan()->plan, log);
    Q_EMIT edited(verb, rules);
}

void RulesPage::importFile(const QString& path) {
    try {
        const std::string file = QFile::encodeName(path).toStdString();
        inFile(file, [&] {
            JsonTree rules = JsonTree::read(readTextFile(file).text);
            setMember(rules, "keep", {}); // The scenario has its own links that are always up.
            commit(tr("import rules"), rules);
        });
    } catch (const InputError& error) {
        bench_.jobs.fail(error);
    }
}

} // namespace hopscope
