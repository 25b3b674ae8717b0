#include "app/workspaces/plan/plan_editor.h"

#include "core/editing/revision.h"
#include "core/support/text.h"
#include "widgets/base/plain_text.h"

namespace hopscope {

PlanEditor::PlanEditor(Workbench& bench) : document_(bench.document), job_(bench.jobs, "Editing") {
    QObject::connect(&document_, &Document::opened, &job_, &Job::drop);
}

bool PlanEditor::ready() {
    const char* refusal = job_.running() ? "The last edit is still being applied."
                          : document_.loadedAs()
                              ? "This is the plan as other software would load it. Choose As written to edit it."
                              : "";
    Q_EMIT document_.complaint(refusal);
    return *refusal == 0 && document_.source();
}

void PlanEditor::edit(const QString& verb, std::function<void(Plan&)> change) {
    revise(verb, [change = std::move(change)](const PlanSource& source, Progress& progress) {
        Plan plan = source.plan();
        change(plan);
        return revised(source, plan, {}, progress);
    });
}

void PlanEditor::revise(const QString& verb, std::function<PlanSource(const PlanSource&, Progress&)> revision) {
    if (!ready()) {
        return;
    }
    job_.start(
        [source = document_.source(), former = document_.plan(), revision = std::move(revision)](Progress& progress) {
            return PlanVersion::of(revision(*source, progress), former.get(), progress);
        },
        [this, verb](PlanVersion version) {
            const std::string before = document_.workingFormat();
            const bool losesKeys = document_.source()->file.facts.otherKeys && !version.source->file.facts.otherKeys;
            const std::size_t had = document_.source()->plan().contacts.size();
            if (const std::size_t left = version.source->plan().contacts.size(); left < had) {
                Q_EMIT document_.remark(qs("The plan has " + counted(had - left, "contact") + " fewer."));
            }
            if (version.source->bytes() != document_.source()->bytes()) {
                document_.editPlan(verb, std::move(version));
            }
            // The file's own warnings may be out of date, and the findings have them anyway.
            Q_EMIT document_.notice(
                Severity::Note,
                document_.workingFormat() == before
                    ? (losesKeys ? "Saving will number the contacts in order, and leave out keys that HDTN ignores."
                                 : QString())
                    : "This edit cannot be written as " + qs(formatTitle(before)) +
                          ", which lacks such things as names, places and times before its start. Undo it, or the plan "
                          "will be saved as a new Hopscope file, which File ▸ Export converts.");
        });
}

void PlanEditor::reread(const ReadOptions& options) {
    if (!document_.undoStack().isClean()) {
        Q_EMIT document_.complaint("This reads the file anew, so first save the edits or undo them.");
    } else if (ready()) {
        job_.start(
            [source = document_.source(), former = document_.plan(), options](Progress& progress) {
                return PlanVersion::of(PlanSource::read(source->bytes(), options, progress), former.get(), progress);
            },
            [this](PlanVersion version) {
                document_.replacePlan(std::move(version));
                Q_EMIT document_.notice(Severity::Note, {});
            });
    }
}

} // namespace hopscope
