#pragma once

#include "app/session/workbench.h"

namespace hopscope {

/// Works out edits in the background, and hands each to the document as one step that can be undone.
class PlanEditor {
public:
    explicit PlanEditor(Workbench& bench);

    /// `change` runs on a copy of the plan, off the UI thread, and may throw InputError.
    void edit(const QString& verb, std::function<void(Plan&)> change);
    void revise(const QString& verb, std::function<PlanSource(const PlanSource&, Progress&)> revision);
    /// Reads the same bytes in another way. That is no edit, so it needs the edits saved or undone.
    void reread(const ReadOptions& options);

private:
    bool ready();

    Document& document_;
    Messages& messages_;
    Job job_;
};

} // namespace hopscope
