// Each condition is a smooth margin that is positive while it holds. The margin is sampled, and its roots are found
// on the cubic through each four samples.
#include "core/orbits/visibility.h"

#include "core/orbits/cubic.h"

namespace hopscope {
namespace {

/// Elevation changes faster than anything between satellites does.
constexpr double groundStep = 10;
/// Looks within a step, where a margin comes near 0. That is at most 5 s apart.
constexpr int closeLooks = 12;

std::size_t samplesFor(double seconds, double step) {
    return static_cast<std::size_t>(std::ceil(seconds / step)) + 3;
}

} // namespace

std::optional<Track> Track::of(const Sgp4& orbit, Utc start, Duration span, const SightRules& rules) {
    Track track;
    const std::size_t count = samplesFor(span.inSeconds(), step);
    track.places_.reserve(count);
    for (auto& values : track.bearings_) {
        values.resize(count);
    }
    for (std::size_t i = 0; i < count; ++i) {
        const Utc instant =
            start + Duration::seconds(static_cast<std::int64_t>(step)) * (static_cast<std::int64_t>(i) - 1);
        const auto inertial = orbit.at(instant);
        if (!inertial && i < 2) {
            return std::nullopt;
        }
        const Vector3 place = inertial ? earthFixed(*inertial, siderealAngle(instant)) : track.places_.back();
        const double radius = place.length();
        const double seconds = (static_cast<double>(i) - 1) * step;
        if (!inertial) {
            // The cubic of the step before already needs this sample.
            track.lasts_ = std::min(track.lasts_, std::max(0.0, seconds - 2 * step));
        } else if (const double depth = earthRadius + rules.atmosphere - radius; depth > 0 && i > 0) {
            const double fall = track.places_.back().length() - radius;
            track.lasts_ = std::min(track.lasts_, std::max(0.0, seconds - step * (fall > depth ? depth / fall : 1)));
        }
        track.places_.push_back(place);
        const double horizon = std::min(1.0, (earthRadius + rules.atmosphere) / radius);
        const std::array bearing{place.x / radius, place.y / radius, place.z / radius, horizon,
                                 std::sqrt(1 - horizon * horizon)};
        for (std::size_t part = 0; part < bearing.size(); ++part) {
            track.bearings_.at(part)[i] = bearing.at(part);
        }
    }
    return track;
}

Vector3 Track::at(double seconds) const {
    const double first = std::clamp(std::floor(seconds / step), 0.0, static_cast<double>(places_.size() - 4));
    return Cubic(&places_[static_cast<std::size_t>(first)])(seconds / step - first);
}

void SightFinder::findPositive(double step, Stretches& found) const {
    found.clear();
    bool positive = margins_[1] > 0;
    if (positive) {
        found.emplace_back(0, seconds_);
    }
    for (std::size_t i = 0; i + 3 < margins_.size(); ++i) {
        const double* v = &margins_[i];
        // The cubic strays from its chord by under an eighth of the greater second difference, so this is ample.
        const double bend = (std::abs(v[0] - 2 * v[1] + v[2]) + std::abs(v[1] - 2 * v[2] + v[3])) / 4;
        if (std::min(v[1], v[2]) > bend || std::max(v[1], v[2]) < -bend) {
            continue;
        }
        const Cubic margin(v);
        double before = v[1];
        for (int look = 1; look <= closeLooks; ++look) {
            const double value = look == closeLooks ? v[2] : margin(static_cast<double>(look) / closeLooks);
            if ((value > 0) != positive) {
                // Over so short a stretch the margin is straight.
                const double time = step * (static_cast<double>(i) + (look - value / (value - before)) / closeLooks);
                positive = !positive;
                if (time < seconds_) {
                    if (positive) {
                        found.emplace_back(time, seconds_);
                    } else {
                        found.back().second = time;
                    }
                }
            }
            before = value;
        }
    }
}

template <class Distance>
const std::vector<Pass>& SightFinder::passesOf(const Stretches& stretches, double until, Distance distanceAt) {
    const auto timeOf = [](double seconds) { return Time{std::llround(seconds * 1000) * 1000}; };
    passes_.clear();
    for (const auto& [start, last] : stretches) {
        const double end = std::max(start, std::min(last, until));
        double farthest = 0;
        // A short pass is farthest at an end. A long one may be so anywhere.
        for (int part = 0, parts = 1 + static_cast<int>((end - start) / 300); part <= parts; ++part) {
            farthest = std::max(farthest, distanceAt(std::lerp(start, end, static_cast<double>(part) / parts)));
        }
        if (timeOf(start) < timeOf(end)) {
            passes_.push_back({{timeOf(start), timeOf(end)}, {std::llround(farthest / lightKilometres * 1e6)}});
        }
    }
    return passes_;
}

const std::vector<Pass>& SightFinder::between(const Track& a, const Track& b) {
    const auto& [ax, ay, az, aCos, aSin] = a.bearings_;
    const auto& [bx, by, bz, bCos, bSin] = b.bearings_;
    margins_.resize(a.samples());
    // They see each other while the angle between them is less than the sum of their angles to the horizon.
    for (std::size_t i = 0; i < margins_.size(); ++i) {
        margins_[i] = ax[i] * bx[i] + ay[i] * by[i] + az[i] * bz[i] - aCos[i] * bCos[i] + aSin[i] * bSin[i];
    }
    findPositive(Track::step, clear_);
    if (rules_.maxRange && !clear_.empty()) {
        for (std::size_t i = 0; i < margins_.size(); ++i) {
            const Vector3 apart = a.places_[i] - b.places_[i];
            margins_[i] = *rules_.maxRange * *rules_.maxRange - apart.dot(apart);
        }
        findPositive(Track::step, near_);
        Stretches both;
        for (auto one = clear_.begin(), other = near_.begin(); one != clear_.end() && other != near_.end();
             ++(one->second < other->second ? one : other)) {
            if (std::max(one->first, other->first) < std::min(one->second, other->second)) {
                both.emplace_back(std::max(one->first, other->first), std::min(one->second, other->second));
            }
        }
        clear_ = std::move(both);
    }
    return passesOf(clear_, std::min(a.lasts(), b.lasts()),
                    [&](double seconds) { return (a.at(seconds) - b.at(seconds)).length(); });
}

const std::vector<Pass>& SightFinder::fromGround(const Site& site, const Track& satellite,
                                                 std::optional<double> minElevation) {
    const Vector3 place = placeOfSite(site);
    const Vector3 up = zenithOf(site);
    const double least = std::sin(minElevation.value_or(rules_.minElevation) * oneDegree);
    margins_.resize(samplesFor(seconds_, groundStep));
    for (std::size_t i = 0; i < margins_.size(); ++i) {
        const Vector3 sight = satellite.at((static_cast<double>(i) - 1) * groundStep) - place;
        margins_[i] = sight.dot(up) - least * sight.length();
    }
    findPositive(groundStep, clear_);
    return passesOf(clear_, satellite.lasts(),
                    [&](double seconds) { return (satellite.at(seconds) - place).length(); });
}

} // namespace hopscope
