#include "app/workspaces/plan_editor.h"

#include "core/editing/revision.h"
#include "core/formats/open.h"

namespace hopscope {

PlanEditor::PlanEditor(Workbench& bench)
    : document_(bench.document), messages_(bench.messages), job_(bench.jobs, tr("Editing")) {
    QObject::connect(&document_, &Document::planChanged, &job_, &Job::drop);
}

bool PlanEditor::ready() {
    const QString refusal = job_.running() ? tr("The last edit is still being applied.")
                            : document_.shownContacts() != ContactSet::Planned
                                ? tr("Only the planned contacts can be edited. Choose Planned above the timeline.")
                            : document_.loadedAs()
                                ? tr("This is the plan as other software would load it. Choose As written to edit it.")
                                : "";
    messages_.complain(refusal);
    return refusal.isEmpty() && document_.source();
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
            const std::string before = document_.source()->file.format;
            const bool losesKeys = document_.source()->file.facts.otherKeys && !version.source->file.facts.otherKeys;
            const std::size_t had = document_.source()->plan().contacts.size();
            if (const std::size_t left = version.source->plan().contacts.size(); left < had) {
                messages_.remark(
                    filled(tr("The plan has %1 fewer."), counted(had - left, tr("contact"), tr("contacts"))));
            }
            if (version.source->bytes() != document_.source()->bytes()) {
                document_.editPlan(verb, std::move(version));
            }
            // The file's own warnings may be out of date, and the findings have them anyway.
            messages_.notice(
                Severity::Note,
                document_.source()->file.format == before || before == "mission"
                    ? (losesKeys ? tr("Saving will number the contacts in order, and leave out keys that HDTN ignores.")
                                 : QString())
                : before == "ccsds"
                    ? tr("Save will write the whole scenario as one Hopscope file. File ▸ Export writes it as a "
                         "folder.")
                : before == "csv"
                    ? tr("A table is not written back. The plan will be saved as a new Hopscope file, which File ▸ "
                         "Export converts.")
                    : filled(tr("This edit cannot be written as %1, which lacks such things as names, places and times "
                                "before its start. Undo it, or the plan will be saved as a new Hopscope file, which "
                                "File ▸ Export converts."),
                             formatTitle(before)));
        });
}

void PlanEditor::reread(const ReadOptions& options) {
    if (!document_.undoStack().isClean()) {
        messages_.complain(tr("This reads the file anew, so first save the edits or undo them."));
    } else if (ready()) {
        job_.start(
            [source = document_.source(), former = document_.plan(), options](Progress& progress) {
                return PlanVersion::of(std::get<PlanSource>(openText(decodeText(source->bytes(), options.codePage),
                                                                     source->path, options, {}, progress)),
                                       former.get(), progress);
            },
            [this](PlanVersion version) {
                document_.replacePlan(std::move(version), document_.scenario()->parts, document_.origin().stamp);
                messages_.notice(Severity::Note, {});
            });
    }
}

} // namespace hopscope
