#include "app/workspaces/plan/findings_page.h"

#include "core/editing/revision.h"
#include "core/schedule/conflicts.h"

#include <QComboBox>
#include <QFileInfo>

namespace hopscope {
namespace {

/// One of ION for each way that its versions behave.
constexpr std::array<Target, 7> offeredTargets{{{},
                                                {Target::Software::Hdtn},
                                                {Target::Software::Ion, {99, 0, 0}},
                                                {Target::Software::Ion},
                                                {Target::Software::Ion, {4, 0, 2}},
                                                {Target::Software::Ion, {3, 7, 4}},
                                                {Target::Software::Ion, {3, 4, 0}}}};

void addConflicts(std::vector<PlanFinding>& findings, const Plan& plan, const JsonTree& rules) {
    try {
        FindingLog log;
        for (RuleConflict& conflict : conflictsOf(plan, ScheduleRules::readLimits(rules, plan, log))) {
            conflict.message += tr(". Schedule picks passes that keep the rules").toStdString();
            findings.push_back({conflict, conflict.contacts});
        }
    } catch (const InputError& error) {
        findings.push_back({{Severity::Warning, "bad-rules", 0,
                             tr("the schedule's rules cannot be checked: ").toStdString() + error.what()}});
    }
    std::ranges::stable_sort(findings, std::greater(), &PlanFinding::severity);
}

QString lineOf(std::string_view text, std::size_t line) {
    for (std::size_t number = 1; number < line; ++number) {
        text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
    }
    return line == 0 ? QString()
                     : tr("Line %1:  ").arg(line) +
                           qs(printable(text.substr(0, std::min<std::size_t>(text.find('\n'), 160)))).simplified();
}

} // namespace

FindingsPage::FindingsPage(Workbench& bench, PlanEditor& editor, ViewParts& parts)
    : editor_(editor), job_(bench.jobs, tr("Checking")), target_(new QComboBox),
      table_(parts.add(new RowTable(TR_NAME("Findings"), 1))), message_(paragraph()), excerpt_(paragraph({}, "small")),
      fix_(toolButton(TR_NAME("Fix"))) {
    named(target_, TR_NAME("Target"));
    for (const Target& offered : offeredTargets) {
        target_->addItem(offered.software == Target::Software::None ? tr("Any software") : qs(offered.name()));
    }
    excerpt_->setTextInteractionFlags(Qt::TextSelectableByMouse);

    arrange(this, QBoxLayout::TopToBottom,
            {rowOf({captioned(tr("Check for"), target_), nullptr}), table_, message_, excerpt_, rowOf({fix_, nullptr})},
            {}, 5);
    connect(target_, &QComboBox::currentIndexChanged, this, &FindingsPage::check);
    connect(target_, &QComboBox::currentIndexChanged, this, &FindingsPage::targetChanged);
    connect(table_, &RowTable::rowPicked, this, &FindingsPage::pick);
    connect(fix_, &QToolButton::clicked, this, [this] {
        const PlanFinding& finding = findings_[static_cast<std::size_t>(picked_)];
        editor_.revise(filled(tr("fix %1"), finding.code),
                       [finding, software = target()](const PlanSource& source, Progress& progress) {
                           return fixed(source, finding, software, progress);
                       });
    });
}

Target FindingsPage::target() const {
    return offeredTargets.at(static_cast<std::size_t>(target_->currentIndex()));
}

void FindingsPage::chooseTarget(const Target& target) {
    target_->setCurrentIndex(static_cast<int>(std::ranges::find(offeredTargets, target) - offeredTargets.begin()));
}

bool FindingsPage::pickCode(const QString& code) {
    const auto found = std::ranges::find(findings_, code.toStdString(), &PlanFinding::code);
    if (found != findings_.end()) {
        table_->markRow(static_cast<int>(found - findings_.begin()));
        pick(static_cast<int>(found - findings_.begin()));
    }
    return found != findings_.end();
}

void FindingsPage::setSource(SharedSource source, std::shared_ptr<const JsonTree> rules) {
    if (source != source_ || rules != rules_) {
        source_ = std::move(source);
        rules_ = std::move(rules);
        check();
    }
}

void FindingsPage::check() {
    findings_.clear();
    table_->clear();
    table_->hide();
    pick(-1);
    message_->clear();
    if (!source_) {
        return job_.drop();
    }
    job_.start(
        [source = source_, rules = rules_, software = target()](Progress& progress) {
            std::pair found(checkPlan(*source, software, progress), QStringList());
            if (rules) {
                addConflicts(found.first, source->plan(), *rules);
            }
            for (const PlanFinding& finding : found.first) {
                found.second.push_back(
                    finding.file.empty()
                        ? lineOf(source->text, finding.line)
                        : filled(tr("%1, line %2"), QFileInfo(qs(finding.file)).fileName(), finding.line));
            }
            return found;
        },
        [this](std::pair<std::vector<PlanFinding>, QStringList> found) {
            std::tie(findings_, excerpts_) = std::move(found);
            table_->setRows(
                {findings_,
                 {{tr("Severity"), &Finding::severity, nameOf},
                  {tr("Finding"), &Finding::code},
                  {tr("Count"),
                   [](const PlanFinding& one) { return std::max({one.contacts.size(), one.lines.size(), 1UL}); },
                   grouped},
                  {tr("Line"), &Finding::line,
                   [](std::size_t line) { return line > 0 ? QString::number(line) : QString(); }}}});
            table_->fitRows(6);
            table_->setVisible(!findings_.empty());
            pick(-1);
        });
}

void FindingsPage::pick(int row) {
    picked_ = row;
    const PlanFinding finding = row < 0 ? PlanFinding{} : findings_[static_cast<std::size_t>(row)];
    QString message = qs(finding.message) + ".";
    message[0] = message[0].toUpper();
    message_->setText(row >= 0            ? message
                      : findings_.empty() ? tr("Nothing is wrong.")
                                          : tr("Pick a finding to see its contacts, its line and its fix."));
    excerpt_->setText(excerpts_.value(row));
    excerpt_->setVisible(row >= 0);
    const QString fix = row < 0 ? QString() : qs(fixName(*source_, finding));
    fix_->setText(filled(tr("Fix: %1"), fix));
    fix_->setVisible(!fix.isEmpty());
    Q_EMIT picked(finding.contacts);
}

} // namespace hopscope
