#pragma once

#include "app/session/workbench.h"

namespace hopscope {

/// Saves the document in the background, and guards unsaved work.
class Saver : public QObject {
    Q_OBJECT

public:
    using Then = std::function<void()>;

    Saver(QWidget& window, Workbench& bench);

    /// Asks for a name unless the file already has the format that the document is in. `then` runs once it is saved.
    void save(const Then& then = {});
    void saveAs(const Then& then = {});
    bool busy() const { return job_.running(); }
    /// Asks about unsaved work. Says whether the document may go now; if it is to be saved first, `retry` runs after
    /// that.
    bool mayDiscard(const Then& retry);

private:
    void saveTo(const QString& path, const Then& then);

    QWidget& window_;
    Document& document_;
    Messages& messages_;
    Job job_;
    Then then_;
};

} // namespace hopscope
