#pragma once

#include "core/support/finding.h"
#include "core/support/progress.h"

#include <QElapsedTimer>
#include <QObject>
#include <QThreadPool>

#include <functional>
#include <memory>
#include <optional>

namespace hopscope {

class Job;

/// All background work, for the status line to show and cancel.
class JobBoard : public QObject {
    Q_OBJECT

public:
    JobBoard();

    bool busy() const { return !running_.empty(); }
    /// The job that has run longest, or null.
    const Job* oldest() const { return running_.empty() ? nullptr : running_.front(); }
    void cancelAll();
    void fail(const InputError& error) { Q_EMIT failed(error); }

Q_SIGNALS:
    void changed();
    void failed(const hopscope::InputError& error);

private:
    friend class Job;

    QThreadPool pool_;
    std::vector<Job*> running_;
};

/// One kind of background work, of which the newest request wins. The work gets only what it captured,
/// which must not change; its result is delivered on the UI thread, unless it was cancelled or overtaken.
class Job : public QObject {
    Q_OBJECT

public:
    Job(JobBoard& board, QString title) : board_(board), title_(std::move(title)) {}
    ~Job() override { drop(); }

    template <class Work, class Deliver>
    void start(Work work, Deliver deliver) {
        launch([work = std::move(work), deliver = std::move(deliver)](Progress& progress) -> Delivery {
            auto result = std::make_shared<decltype(work(progress))>(work(progress));
            return [deliver, result] { deliver(std::move(*result)); };
        });
    }

    /// If given, Cancel calls it in place of dropping the work, which then ends with what it has.
    std::function<void()> finishesEarly;

    /// Stops the work because nobody wants its result any more.
    void drop();
    bool running() const { return progress_ != nullptr; }
    const QString& title() const { return title_; }
    double fraction() const { return progress_ ? progress_->fraction() : -1; }
    qint64 milliseconds() const { return clock_.elapsed(); }

Q_SIGNALS:
    /// The user cancelled it, or it failed: no result will come.
    void abandoned();

private:
    using Delivery = std::function<void()>;
    void launch(std::function<Delivery(Progress&)> work);

    JobBoard& board_;
    QString title_;
    std::shared_ptr<Progress> progress_;
    QElapsedTimer clock_;
};

} // namespace hopscope
