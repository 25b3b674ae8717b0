#include "app/session/player.h"

#include <cmath>

namespace hopscope {
namespace {

constexpr int timePositions = 10'000;
// In seconds of the wall clock, at speed 1:
constexpr double wholePlanTakes = 30;
constexpr double shortestScene = 1;
constexpr double stepTakes = 1.4;

} // namespace

Player::Player(Document& document) : document_(document) {
    timer_.setInterval(16);
    connect(&timer_, &QTimer::timeout, this, &Player::advance);
    connect(&document_, &Document::cursorChanged, this, &Player::changed);
    connect(&document_, &Document::planChanged, this, [this] { idle({}); });
}

void Player::follow(TimeScript script) {
    if (stepping()) {
        pause();
    }
    steps_ = {};
    time_ = std::move(script);
    Q_EMIT changed();
}

void Player::follow(StepScript script, int step) {
    timer_.stop();
    time_ = {};
    steps_ = std::move(script);
    showStep(step);
}

void Player::idle(const QString& sentence) {
    timer_.stop();
    follow(TimeScript::saying(sentence));
}

void Player::showStep(int step) {
    if (stepping()) {
        step_ = std::clamp(step, 0, steps_.count - 1);
        steps_.show(step_);
        document_.setCursor(steps_.timeOf ? steps_.timeOf(step_) : document_.cursor());
    }
    Q_EMIT changed();
}

Interval Player::span() const {
    const Interval horizon = document_.plan() ? document_.plan()->words.horizon() : Interval{{}, Time::seconds(1)};
    return time_.events.empty()
               ? horizon
               : Interval{std::min(horizon.start, time_.events.front()), std::max(horizon.end, time_.events.back())};
}

Time Player::eventAfter(Time time) const {
    const auto next = std::ranges::upper_bound(time_.events, time);
    return next == time_.events.end() ? span().end : *next;
}

Time Player::eventBefore(Time time) const {
    const auto next = std::ranges::lower_bound(time_.events, time);
    return next == time_.events.begin() ? span().start : *(next - 1);
}

void Player::play() {
    if (!stepping() && document_.network() != nullptr) {
        return;
    }
    if (stepping() ? step_ == lastPosition() : document_.cursor() >= span().end) {
        toFirst();
    }
    sinceStep_ = 0;
    clock_.start();
    timer_.start();
    Q_EMIT changed();
}

void Player::pause() {
    timer_.stop();
    Q_EMIT changed();
}

void Player::setSpeed(double speed) {
    speed_ = speed;
    Q_EMIT changed();
}

void Player::advance() {
    const double seconds = static_cast<double>(std::min<qint64>(clock_.restart(), 100)) / 1000 * speed_;
    if (stepping()) {
        sinceStep_ += seconds;
        if (const int due = static_cast<int>(sinceStep_ / stepTakes); due > 0) {
            sinceStep_ -= due * stepTakes;
            showStep(step_ + due);
        }
    } else {
        // A hop of a second in a plan of a day would pass unseen at an even pace.
        const Time now = document_.cursor();
        const Time next = eventAfter(now);
        const double pace = std::min(span().length().inSeconds() / wholePlanTakes,
                                     (next - eventBefore(now + tick)).inSeconds() / shortestScene);
        document_.setCursor(
            std::min(next, now + Duration{std::llround(std::ceil(pace * seconds * Duration::perSecond))}));
    }
    if (stepping() ? step_ == lastPosition() : document_.cursor() >= span().end) {
        pause();
    }
}

void Player::forward() {
    pause();
    const Time now = document_.cursor();
    const bool amongEvents = !time_.events.empty() && now < time_.events.back();
    if (stepping()) {
        showStep(step_ + 1);
    } else {
        seek(amongEvents ? eventAfter(now) : std::min(span().end, now + Duration{span().length().count / 100}));
    }
}

void Player::back() {
    pause();
    const Time now = document_.cursor();
    const Time shifted = std::max(span().start, now - Duration{span().length().count / 100});
    const bool amongEvents = !time_.events.empty() && now > time_.events.front() && shifted <= time_.events.back();
    if (stepping()) {
        showStep(step_ - 1);
    } else {
        seek(amongEvents ? eventBefore(now) : shifted);
    }
}

void Player::toFirst() {
    pause();
    if (stepping()) {
        showStep(0);
    } else {
        seek(time_.events.empty() ? span().start : time_.events.front());
    }
}

void Player::toLast() {
    pause();
    if (stepping()) {
        showStep(lastPosition());
    } else {
        seek(time_.events.empty() ? span().end : time_.events.back());
    }
}

void Player::seek(Time time) {
    if (!stepping() || !steps_.timeOf) {
        return document_.setCursor(time);
    }
    int last = 0;
    for (int beyond = steps_.count; beyond - last > 1;) {
        const int middle = last + (beyond - last) / 2;
        (steps_.timeOf(middle) <= time ? last : beyond) = middle;
    }
    if (last != step_) {
        showStep(last);
    }
}

int Player::position() const {
    const double share = (document_.cursor() - span().start).inSeconds() / span().length().inSeconds();
    return stepping() ? step_ : static_cast<int>(std::lround(std::clamp(share, 0.0, 1.0) * timePositions));
}

int Player::lastPosition() const {
    return stepping() ? steps_.count - 1 : timePositions;
}

void Player::goTo(int position) {
    pause();
    if (stepping()) {
        showStep(position);
    } else {
        seek(span().start +
             Duration{static_cast<std::int64_t>(__int128_t{span().length().count} * position / timePositions)});
    }
}

QString Player::where() const {
    if (stepping()) {
        return filled(tr("Step %1 of %2"), grouped(static_cast<unsigned>(step_) + 1),
                      grouped(static_cast<unsigned>(steps_.count)));
    }
    if (!document_.plan()) {
        return {};
    }
    // While it runs, six decimals would be a blur.
    const Time shown = playing() ? Time{document_.cursor().count / 10'000 * 10'000} : document_.cursor();
    return qs(document_.plan()->words.time(shown));
}

QString Player::sentence() const {
    return stepping() ? steps_.sentence(step_) : time_.sentence ? time_.sentence(document_.cursor()) : QString();
}

} // namespace hopscope
