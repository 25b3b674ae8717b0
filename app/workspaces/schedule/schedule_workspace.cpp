#include "app/workspaces/schedule/schedule_workspace.h"

#include "app/workspaces/schedule/rules_page.h"
#include "core/formats/plans/plan_writers.h"
#include "core/schedule/conflicts.h"
#include "core/schedule/usual_rules.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/row_table.h"
#include "widgets/network/schedule_view.h"

namespace hopscope {
namespace {

/// A first schedule comes at once, and Search longer improves on it.
constexpr Duration quickSearch = Duration::seconds(1);

bool overlap(const PassSpan& a, const PassSpan& b) {
    return a.a == b.a && a.b == b.b && !a.span.within(b.span).empty();
}

} // namespace

ScheduleWorkspace::ScheduleWorkspace(Workbench& bench)
    : Workspace(bench, TR_NAME("Schedule"),
                tr("Click to lock a pass, Shift+click to ban · drag its ends · the wheel zooms")),
      editor_(bench), job_(bench.jobs, tr("Scheduling")), view_(parts.add(new ScheduleView)),
      goals_(parts.add(new Choices<Goal>(
          TR_NAME("Goal"), {{Goal::MostTime, TR_NAME("Most time"), tr("The most contact time")},
                            {Goal::Fairness, TR_NAME("Fair"), tr("The least served link gets the most")},
                            {Goal::MostData, TR_NAME("Most data"), tr("The most data delivered, end to end")}}))),
      pages_(parts.add(new Pages(TR_NAME("Schedule page")))), rulesPage_(new RulesPage(bench, parts)),
      verdict_(named(paragraph({}, "heading"), TR_NAME("Verdict"))), warnings_(paragraph({}, "alarm")),
      caption_(plainLabel({}, "small")), totals_(parts.add(new RowTable(TR_NAME("Schedule's totals")))),
      nodes_(parts.add(new RowTable(TR_NAME("Schedule by node")))), longer_(toolButton(TR_NAME("Search longer"))),
      accept_(toolButton(TR_NAME("Accept"))) {
    goals_->remembered = false;
    longer_->setToolTip(tr("For up to 20 s. Cancel keeps the best so far"));
    accept_->setToolTip(tr("Make these passes the planned contacts, for Routes, Traffic and export"));
    accept_->setProperty("role", "primary");
    QFrame* figures = columnOf({totals_, caption_, nodes_}, {}, 6);
    static_cast<QBoxLayout*>(figures->layout())->setStretch(2, 1);
    QStackedWidget* pages = stackOfPages(pages_, {{figures, TR_NAME("Figures")}, {rulesPage_, TR_NAME("Rules")}});
    QFrame* inspector = columnOf({verdict_, warnings_, rowOf({pages_, nullptr}), pages}, {12, 10, 12, 8}, 8);
    static_cast<QBoxLayout*>(inspector->layout())->setStretch(3, 1);
    setPanes(columnOf({rowOf({plainLabel(tr("Goal"), "small"), goals_, nullptr, longer_, accept_}, {14, 8, 18, 2}, 8),
                       view_}),
             inspector, 400);

    connect(&document(), &Document::partsChanged, this, &ScheduleWorkspace::refresh);
    connect(&document(), &Document::cursorChanged, view_, &ScheduleView::setTime);
    connect(rulesPage_, &RulesPage::edited, this, &ScheduleWorkspace::editRules);
    connect(view_, &ScheduleView::lockWanted, this, &ScheduleWorkspace::lock);
    connect(view_, &ScheduleView::banToggled, this, &ScheduleWorkspace::toggleBan);
    connect(view_, &ScheduleView::unlockWanted, this, [this](const PassSpan& pass) {
        if (!result_) {
            return;
        }

        JsonTree changed = *rules();
        editPasses(changed, "locked", [&](const PassSpan& one) { return one == pass; });
        editRules(tr("unlock a pass"), changed);
    });
    connect(goals_, &ChoiceBar::chosen, this, [this] {
        if (!document().plan() || document().nodes().empty()) {
            return;
        }
        JsonTree changed = *rules();
        setMember(changed, "goal", jsonText(std::string(keyOf(goals_->current()))));
        if (goals_->current() == Goal::MostData &&
            (changed.find("demands") == nullptr || changed.find("demands")->items.empty())) {
            const Query& query = document().query();
            setMember(changed, "demands",
                      jsonListOf({jsonObjectOf({{"from", jsonText(document().nodes()[query.from].id)},
                                                {"to", jsonText(document().nodes()[query.to].id)}})}));
        }
        editRules(tr("change the goal"), changed);
    });
    connect(longer_, &QToolButton::clicked, this, [this] { search(ScheduleOptions{}.limit); });
    connect(accept_, &QToolButton::clicked, this, &ScheduleWorkspace::accept);
    job_.finishesEarly = [this] { *stop_ = true; };
    connect(&job_, &Job::abandoned, this, [this] {
        result_.reset();
        pages_->choose(rulesPage_);
        present(tr("There is no schedule. Change the rules, or undo the last change."));
    });
}

std::shared_ptr<const JsonTree> ScheduleWorkspace::rules() {
    const OpenScenario& open = *document().scenario();
    if (!open.parts.rules && !usual_) {
        const bool huge = open.written.data->plan.contacts.size() > 2'000'000;
        usual_ =
            std::make_shared<const JsonTree>(huge ? terminalRules(4) : usualRules(open.written.data->plan, open.parts));
    }
    return open.parts.rules ? open.parts.rules : usual_;
}

void ScheduleWorkspace::editRules(const QString& verb, const JsonTree& changed) {
    rulesEdited_ = true;
    ScenarioParts edited = document().scenario()->parts;
    edited.rules = std::make_shared<const JsonTree>(changed);
    document().editParts(verb, std::move(edited));
}

void ScheduleWorkspace::editPasses(JsonTree& changed, const char* key,
                                   const std::function<bool(const PassSpan&)>& drops, const PassSpan& added) {
    FindingLog log;
    const Plan& plan = result_->openings.plan;
    const ScheduleRules read = ScheduleRules::read(changed, plan, log);
    JsonTree list = jsonListOf({});
    for (const PassSpan& pass : std::string_view(key) == "locked" ? read.locked : read.banned) {
        if (!drops(pass)) {
            list.items.push_back(treeOfPass(plan, pass));
        }
    }
    if (added.a.valid()) {
        list.items.push_back(treeOfPass(plan, added));
    }
    setMember(changed, key, list.items.empty() ? JsonTree{} : list);
}

void ScheduleWorkspace::lock(PassSpan pass, const PassSpan& former) {
    if (!result_) {
        return;
    }
    const Openings& openings = result_->openings;
    const OpeningId id = openings.holding(pass);
    if (!id.valid() || !openings.all[id].usable()) {
        return messages().complain(tr("This window is shorter than the rules let a pass be."));
    }
    // It takes the nearest length that the rules allow, and keeps the end that was not dragged.
    const Opening& opening = openings.all[id];
    const Duration length = std::clamp(pass.span.empty() ? opening.span.end - pass.span.start : pass.span.length(),
                                       opening.least, opening.most);
    const Time start =
        std::clamp(pass.span.end == former.span.end && former.a.valid() ? pass.span.end - length : pass.span.start,
                   opening.span.start, opening.span.end - length);
    pass.span = {start, start + length};
    JsonTree changed = *rules();
    editPasses(changed, "locked", [&](const PassSpan& one) { return one == former || overlap(one, pass); }, pass);

    FindingLog log;
    const ScheduleRules wanted = ScheduleRules::read(changed, openings.plan, log);
    Chosen locked(openings.all.size());
    for (const PassSpan& one : wanted.locked) {
        if (const OpeningId own = openings.holding(one); own.valid()) {
            locked[own].push_back(one.span);
        }
    }
    if (const auto conflicts = conflictsOf(planOfPasses(openings, locked), wanted); !conflicts.empty()) {
        return messages().notice(
            Severity::Warning,
            filled(tr("That cannot be locked beside the other locked passes: %1."), conflicts.front().message));
    }
    editRules(tr("lock a pass"), changed);
}

void ScheduleWorkspace::toggleBan(const PassSpan& window) {
    if (!result_) {
        return;
    }

    JsonTree changed = *rules();
    const bool banned = std::ranges::count(result_->openings.rules.banned, window) > 0;
    editPasses(changed, "locked", [&](const PassSpan& one) { return overlap(one, window); });
    editPasses(changed, "banned", [&](const PassSpan& one) { return one == window; }, banned ? PassSpan{} : window);
    editRules(banned ? tr("lift a ban") : tr("ban a window"), changed);
}

void ScheduleWorkspace::startOver() {

    pages_->chooseKey("Figures");
}

void ScheduleWorkspace::reset() {
    rulesEdited_ = false;
    usual_.reset();
    asked_.reset();
    result_.reset();
    earlier_.clear();
    present();
}

void ScheduleWorkspace::leave() {
    asked_ = job_.running() ? nullptr : asked_;
    job_.drop();
}

void ScheduleWorkspace::refresh() {
    if (!isCurrent() || !document().plan() || document().nodes().empty()) {
        return;
    }
    showHint();
    const auto wanted = rules();
    if (std::exchange(asked_, wanted) == wanted) {
        return;
    }
    rulesPage_->setRules(wanted);
    if (const auto known = std::ranges::find(earlier_, wanted, &decltype(earlier_)::value_type::first);
        known != earlier_.end()) {
        job_.drop();
        result_ = known->second;
        return present();
    }
    search(quickSearch);
}

void ScheduleWorkspace::search(Duration limit) {
    stop_ = std::make_shared<std::atomic<bool>>(false);
    const SharedSets& sets = document().scenario()->written.sets;
    job_.start(
        [sets, wanted = asked_, former = result_, limit, stop = stop_, asPlanned = !rulesEdited_,
         own = document().scenario()->parts.rules != nullptr](Progress& progress) {
            ScheduleOptions options{limit, 1, former ? former->passes() : std::vector<PassSpan>{},
                                    [stop] { return stop->load(); }};
            // Planned passes that were picked under rules are the place to start.
            const bool picked = !former && own && sets->visible;
            if (const Plan& planned = sets->planned->plan;
                picked && planned.contacts.size() != sets->visible->plan.contacts.size()) {
                const Openings passes(planned, {});
                options.start.assign(passes.all.begin(), passes.all.end());
            }
            try {
                return std::make_shared<const ScheduleResult>(sets->visible ? sets->visible : sets->planned,
                                                              sets->planned->plan, *wanted, options,
                                                              picked && asPlanned, progress);
            } catch (const InputError& error) { // Its line may be of a file that is not the open one.
                throw InputError(error.finding().code, error.what());
            }
        },
        [this](SharedSchedule made) {
            result_ = std::move(made);
            earlier_.emplace_front(asked_, result_);
            earlier_.resize(
                std::min<std::size_t>(earlier_.size(), 2 + 300'000 / (result_->openings.all.size() + 10'000)));
            present();
        });
    present(tr("Choosing passes"));
}

void ScheduleWorkspace::present(const QString& message) {
    view_->setScene(result_ ? std::shared_ptr<const ScheduleScene>(result_, &result_->scene) : nullptr, message);

    verdict_->setText(result_ ? result_->verdict() : QString());
    warnings_->setText(result_ ? result_->warnings() : QString());
    warnings_->setVisible(!warnings_->text().isEmpty());
    longer_->setEnabled(result_ && !job_.running());
    const bool accepted = result_ && result_->accepted;
    accept_->setEnabled(result_ && !job_.running() && !accepted);
    accept_->setText(accepted ? tr("✓ Accepted") : tr("Accept"));
    caption_->setText(accepted ? tr("By node") : tr("The plan before → this schedule"));
    showHint();
    totals_->setRows(result_ ? result_->totals() : TableRows());
    totals_->fitRows(7);
    nodes_->setRows(result_ ? result_->byNode() : TableRows());
    if (const QSignalBlocker quiet(goals_); result_ && !job_.running()) {
        goals_->choose(result_->openings.rules.goal);
    }
}

void ScheduleWorkspace::showHint() {
    if (isCurrent()) {
        bench().player.idle(result_ && result_->accepted ? tr("Routes, Traffic and exports use these passes.")
                                                         : tr("Accept makes these passes the planned contacts."));
    }
}

void ScheduleWorkspace::accept() {
    const SharedSchedule made = result_;
    ScenarioParts kept = document().scenario()->parts;
    kept.rules = rules();
    kept.actual.reset();
    document().showAsWritten();
    document().showContacts(ContactSet::Planned);

    editor_.revise(tr("accept the schedule"), [made, kept](const PlanSource& /*former*/, Progress& progress) {
        ScenarioParts saved = kept;
        if (!saved.visibility) {
            Plan windows = made->openings.plan;
            std::erase_if(windows.contacts, [](const Contact& one) { return !one.scheduled(); });
            saved.visibility = std::make_shared<const Plan>(std::move(windows));
        }
        return PlanSource::of(made->plan, saved, wantsCompact(made->plan), progress);
    });
}

} // namespace hopscope
