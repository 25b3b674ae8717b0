#include "app/session/jobs.h"

#include "widgets/base/plain_text.h"

#include <QFutureWatcher>
#include <QtConcurrentRun>

namespace hopscope {

JobBoard::JobBoard() {
    // More threads than cores, so that a quick job never queues behind slow ones.
    pool_.setMaxThreadCount(QThread::idealThreadCount() + 6);
}

void JobBoard::cancelAll() {
    for (Job* job : std::vector(running_)) {
        if (job->finishesEarly) {
            job->finishesEarly();
        } else {
            job->drop();
            Q_EMIT job->abandoned();
        }
    }
}

void Job::drop() {
    if (const auto progress = std::exchange(progress_, nullptr)) {
        progress->cancel();
        std::erase(board_.running_, this);
        Q_EMIT board_.changed();
    }
}

void Job::launch(std::function<Delivery(Progress&)> work) {
    drop();
    progress_ = std::make_shared<Progress>();
    clock_.start();
    board_.running_.push_back(this);
    Q_EMIT board_.changed();

    const auto failure = [this](const InputError& error) -> Delivery {
        return [this, error] {
            Q_EMIT abandoned();
            Q_EMIT board_.failed(error);
        };
    };
    auto* watcher = new QFutureWatcher<Delivery>(this);
    connect(watcher, &QFutureWatcherBase::finished, this, [this, watcher, ticket = progress_] {
        watcher->deleteLater();
        if (ticket == progress_) {
            drop();
            watcher->result()();
        }
    });
    watcher->setFuture(
        QtConcurrent::run(&board_.pool_, [work = std::move(work), failure, ticket = progress_]() -> Delivery {
            try {
                ticket->check();
                return work(*ticket);
            } catch (const Cancelled&) {
                return {};
            } catch (const InputError& error) {
                return failure(error);
            } catch (const std::bad_alloc&) {
                return failure(refusal("memory", tr("there is not enough memory for this")));
            } catch (const std::exception& error) {
                return failure({"failed", error.what()});
            }
        }));
}

} // namespace hopscope
