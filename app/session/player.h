#pragma once

#include "app/session/document.h"

#include <QElapsedTimer>
#include <QTimer>

#include <functional>

namespace hopscope {

/// What happens as time passes.
struct TimeScript {
    std::vector<Time> events; ///< In order. Stepping stops at each, and playing lingers between them.
    std::function<QString(Time)> sentence;

    static TimeScript saying(const QString& text) {
        return {{}, [text](Time) { return QString(text); }};
    }
};

/// The steps of any algorithm.
struct StepScript {
    int count = 0;
    std::function<void(int step)> show; ///< Must depend on the step alone, so that going back repeats going forward.
    std::function<QString(int step)> sentence;
    std::function<Time(int step)> timeOf; ///< Optional, and never decreasing. It ties the steps to the cursor.
    std::function<std::optional<int>(const Item&)> stepOf; ///< Optional: the step that settles an item.
};

/// The one player: it moves the cursor through time, or a workspace through an algorithm's steps.
class Player : public QObject {
    Q_OBJECT

public:
    explicit Player(Document& document);

    void follow(TimeScript script);
    void follow(StepScript script, int step = 0);
    /// Nothing to play, for this reason.
    void idle(const QString& sentence);

    bool playing() const { return timer_.isActive(); }
    void play();
    void pause();
    void setSpeed(double speed);
    double speed() const { return speed_; }

    void forward();
    void back();
    void toFirst();
    void toLast();
    /// Moves the cursor, or goes to the last step at or before this time.
    void seek(Time time);

    /// A step, or a fraction of the plan's time, from 0 to lastPosition.
    int position() const;
    int lastPosition() const;
    void goTo(int position);
    /// The step that settles the item, if the script has one.
    std::optional<int> stepOf(const Item& item) const { return steps_.stepOf ? steps_.stepOf(item) : std::nullopt; }
    bool settles() const { return static_cast<bool>(steps_.stepOf); }
    bool stepping() const { return steps_.count > 0; }
    QString where() const;
    QString sentence() const;

Q_SIGNALS:
    void changed();

private:
    void advance();
    void showStep(int step);
    Interval span() const;
    Time eventAfter(Time time) const;
    Time eventBefore(Time time) const;

    Document& document_;
    TimeScript time_;
    StepScript steps_;
    int step_ = 0;
    double speed_ = 1;
    double sinceStep_ = 0;
    QTimer timer_;
    QElapsedTimer clock_;
};

} // namespace hopscope
