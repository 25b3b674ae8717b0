#include "core/orbits/ephemeris.h"

#include "core/support/finding.h"
#include "core/text/calendar.h"

#include <algorithm>

namespace hopscope {
namespace {

/// Tables give times to a millisecond or so.
constexpr Duration coverSlack{2000};

double secondsBetween(Tdb from, Tdb to) {
    return Duration{to.count - from.count}.inSeconds();
}

std::string secondText(Tdb instant) {
    return isoText(Utc::seconds(std::llround(utcOf(instant).inSeconds())));
}

} // namespace

void Ephemeris::Segment::finish() {
    std::ranges::stable_sort(rows, {}, &Row::time);
    if (const auto twice = std::ranges::adjacent_find(
            rows, [](const Row& a, const Row& b) { return a.time == b.time && (a.place - b.place).length() > 0.001; });
        twice != rows.end()) {
        throw InputError("bad-ephemeris", "there are two places for " + secondText(twice->time), line);
    }
    rows.erase(std::ranges::unique(rows, {}, &Row::time).begin(), rows.end());
    if (rows.size() < 2) {
        throw InputError("bad-ephemeris", "an ephemeris needs two rows or more", line);
    }
    first = std::max(first, rows.front().time);
    last = std::min(last, rows.back().time);
    if (first >= last) {
        throw InputError("bad-ephemeris", "no row lies within the usable times", line);
    }
    // Some tools write zeros, or metres a second.
    std::size_t fitting = 0;
    for (std::size_t i = 1; i < rows.size() && rows[i - 1].velocity && rows[i].velocity; ++i) {
        const Vector3 mean = (rows[i].place - rows[i - 1].place) * (1 / secondsBetween(rows[i - 1].time, rows[i].time));
        fitting += (mean - (*rows[i - 1].velocity + *rows[i].velocity) * 0.5).length() <= 0.4 * mean.length() ? 1 : 0;
    }
    if (2 * fitting < rows.size() ||
        !std::ranges::all_of(rows, [](const Row& row) { return row.velocity.has_value(); })) {
        std::ranges::for_each(rows, [](Row& row) { row.velocity.reset(); });
    }
}

/// Newton's form of the polynomial through the nearest eight values: four places with their velocities, or eight
/// places.
Vector3 Ephemeris::Segment::at(Tdb time) const {
    const std::size_t each = rows.front().velocity ? 2 : 1;
    const std::size_t taken = std::min(8 / each, rows.size());
    const auto next = static_cast<std::size_t>(std::ranges::upper_bound(rows, time, {}, &Row::time) - rows.begin());
    const Row* const near = &rows[std::min(next - std::min(next, taken / 2), rows.size() - taken)];
    const std::size_t count = taken * each;
    std::array<double, 8> times{};
    std::array<Vector3, 8> terms;
    for (std::size_t i = 0; i < count; ++i) {
        times[i] = secondsBetween(time, near[i / each].time);
        terms[i] = near[i / each].place;
    }
    for (std::size_t order = 1; order < count; ++order) {
        for (std::size_t i = count - 1; i >= order; --i) {
            terms[i] = times[i] == times[i - order] ? *near[i / each].velocity
                                                    : (terms[i] - terms[i - 1]) * (1 / (times[i] - times[i - order]));
        }
    }
    Vector3 place = terms[count - 1];
    for (std::size_t i = count - 1; i > 0; --i) {
        place = terms[i - 1] - place * times[i - 1];
    }
    return place;
}

const Ephemeris::Segment& Ephemeris::segmentAt(Tdb time) const {
    return *std::ranges::min_element(segments.rbegin(), segments.rend(), {}, [time](const Segment& one) {
        return std::abs(std::clamp(time, one.first, one.last).count - time.count);
    });
}

void Ephemeris::requireCover(Tdb from, Tdb to) const {
    if (first() > from + coverSlack || last() < to - coverSlack) {
        throw InputError("not-covered", "the ephemeris covers " + secondText(first()) + " to " + secondText(last()) +
                                            ", and the plan needs " + secondText(from) + " to " + secondText(to));
    }
    std::vector<std::pair<Tdb, Tdb>> stretches(segments.size());
    std::ranges::transform(segments, stretches.begin(),
                           [](const Segment& one) { return std::pair(one.first, one.last); });
    std::ranges::sort(stretches);
    for (const auto& [start, end] : stretches) {
        if (from < to - coverSlack && start > from + coverSlack) {
            throw InputError("not-covered", "the ephemeris does not cover " + secondText(from) + " to " +
                                                secondText(start) + ", between two of its segments");
        }
        from = std::max(from, end);
    }
}

Tdb Ephemeris::first() const {
    return std::ranges::min_element(segments, {}, &Segment::first)->first;
}

Tdb Ephemeris::last() const {
    return std::ranges::max_element(segments, {}, &Segment::last)->last;
}

double Ephemeris::widestStep() const {
    double widest = 0;
    for (const Segment& segment : segments) {
        for (std::size_t i = 1; i < segment.rows.size(); ++i) {
            const Row& a = segment.rows[i - 1];
            const Row& b = segment.rows[i];
            // Places alone would miss whole turns.
            const double swept = a.velocity ? std::min(a.velocity->length() / a.place.length(),
                                                       b.velocity->length() / b.place.length()) *
                                                  secondsBetween(a.time, b.time)
                                            : 0;
            widest = std::max({widest, swept, std::atan2(a.place.cross(b.place).length(), a.place.dot(b.place))});
        }
    }
    return widest;
}

} // namespace hopscope
