#include "core/orbits/geometry.h"

#include "core/orbits/cubic.h"
#include "core/text/calendar.h"

#include <fmt/format.h>

namespace hopscope {
namespace {

/// The Moon's place, which bends most, is then true to 20 m.
constexpr double poseStep = 4 * 3600;
/// Past the span, for signals that are still on their way.
constexpr double poseReserve = 2 * 86'400;

Duration durationOfSeconds(double seconds) {
    return {std::llround(seconds * 1e6)};
}

} // namespace

Geometry::Geometry(Mission mission, Progress& progress)
    : mission_(std::move(mission)), start_(tdbOf(mission_.start)), nodes_(mission_.nodes.size()) {
    tdbOf(mission_.start + mission_.span);
    const auto count = static_cast<int>((mission_.span.inSeconds() + poseReserve) / poseStep) + 4;
    for (int i = 0; i < count; ++i) {
        progress.check();
        for (const Body body : allBodies) {
            const Pose pose = poseOf(body, start_ + durationOfSeconds((i - 1) * poseStep));
            Samples& samples = bodies_.at(static_cast<std::size_t>(body));
            samples.places.push_back(pose.place);
            samples.equators.push_back(pose.equator);
            samples.meridians.push_back(pose.meridian);
        }
    }
    for (const MissionNodeId node : nodes_.ids()) {
        requireUntil(node, mission_.span.inSeconds());
        inNode(mission_.nodes[node].id, mission_.nodes[node].line, [&] { prepare(node, progress); });
    }
}

void Geometry::prepare(MissionNodeId id, Progress& progress) {
    const MissionNode& node = mission_.nodes[id];
    const BodyFacts& body = factsOf(node.body);
    const auto warn = [&](const char* code, const std::string& text) {
        warnings_.push_back({Severity::Warning, code, node.line, "node " + inQuotes(node.id) + ": " + text});
    };
    if (const auto* site = std::get_if<Site>(&node.where)) {
        const Vector3 place = placeOfSite(node.body, *site);
        nodes_[id] = {Place{node.body, place, zenithOf(*site)}, 1.01 * body.spin * place.length()};
    } else if (const auto* kepler = std::get_if<KeplerElements>(&node.where)) {
        if (const double lowest = kepler->axis * (1 - kepler->eccentricity); lowest <= body.radius) {
            throw InputError("inside-body", fmt::format("its orbit goes inside {}: it comes within {:.0f} km of the "
                                                        "centre, and the radius is {:.0f} km; 'a_km' is no altitude",
                                                        body.name, lowest, body.radius));
        }
        const KeplerOrbit orbit(node.body, *kepler);
        nodes_[id] = {orbit, orbit.topSpeed()};
    } else if (const auto* elements = std::get_if<Elements>(&node.where)) {
        const Duration age =
            std::max(mission_.start + mission_.span - elements->epoch, elements->epoch - mission_.start);
        if (age > uselessAfter) {
            throw InputError("bad-elements", "its elements are over ten years from the plan");
        }
        if (age > staleAfter) {
            warn("stale-elements", "its elements are over 14 days from the plan, so passes may be far off");
        }
        nodes_[id].path = Sgp4(*elements);
        survey(id, progress);
    } else if (const auto* table = std::get_if<std::shared_ptr<const Ephemeris>>(&node.where)) {
        const double step = (*table)->widestStep() / oneDegree;
        const std::string coarse = step > 50 ? fmt::format("it turns {:.0f}° from one row to the next", step) : "";
        try {
            survey(id, progress);
        } catch (const InputError& error) {
            throw InputError(error.finding().code,
                             error.what() + (coarse.empty() ? "" : "; rows may be missing, since " + coarse));
        }
        if (!coarse.empty()) {
            warn("coarse-ephemeris", coarse + ", so passes may be far off");
        }
    }
}

/// Finds the top speed of a path that has no formula for it, and whether it meets the ground.
void Geometry::survey(MissionNodeId node, Progress& progress) {
    const double span = mission_.span.inSeconds();
    for (double seconds = 0;;) {
        progress.check();
        const Place place = placeOf(node, seconds);
        const BodyFacts& body = factsOf(place.centre);
        const double distance = place.offset.length();
        // A lander's table ends on the ground, which may lie below the ellipsoid.
        if (!(distance > body.polarRadius - 25 && distance < 3e10)) {
            const std::string when = isoText(mission_.start + Duration::seconds(std::llround(seconds)));
            throw distance < body.polarRadius
                ? InputError("inside-body", fmt::format("its orbit goes inside {}, at {}", body.name, when))
                : InputError("limit", "it is over 200 au away at " + when);
        }
        const Place near = placeOf(node, seconds + (seconds + 0.5 < span ? 0.5 : -0.5));
        const double speed = near.centre == place.centre ? 2 * (near.offset - place.offset).length() : 0;
        if (speed > 1000) {
            throw InputError("limit", "it moves at over 1,000 km/s; the table may be in metres, or jump");
        }
        nodes_[node].topSpeed = std::max(nodes_[node].topSpeed, 1.2 * speed + 0.001);
        if (seconds >= span) {
            return;
        }
        seconds = std::min(span, seconds + std::clamp(0.05 * distance / (speed + 1e-9), 10.0, 600.0));
    }
}

void Geometry::requireUntil(MissionNodeId id, double seconds) const {
    const MissionNode& node = mission_.nodes[id];
    if (const auto* table = std::get_if<std::shared_ptr<const Ephemeris>>(&node.where)) {
        inNode(node.id, node.line, [&] { (*table)->requireCover(start_, start_ + durationOfSeconds(seconds)); });
    }
}

std::pair<std::size_t, double> Geometry::sampleAt(double seconds) const {
    const double first =
        std::clamp(std::floor(seconds / poseStep), 0.0, static_cast<double>(bodies_[0].places.size() - 4));
    return {static_cast<std::size_t>(first), seconds / poseStep - first};
}

Vector3 Geometry::centreOf(Body body, double seconds) const {
    if (body == Body::Earth) {
        return {};
    }
    const auto [first, along] = sampleAt(seconds);
    return Cubic(&samplesOf(body).places[first])(along);
}

Rotation Geometry::toFixed(Body body, double seconds) const {
    const auto [first, along] = sampleAt(seconds);
    const Samples& samples = samplesOf(body);
    Rotation equator = samples.equators[first + 1];
    for (std::size_t row = 0; row < 3; ++row) {
        equator.rows[row] = equator.rows[row] * (1 - along) + samples.equators[first + 2].rows[row] * along;
    }
    return Rotation::aboutZ(std::lerp(samples.meridians[first + 1], samples.meridians[first + 2], along))
        .after(equator);
}

Geometry::Place Geometry::placeOf(MissionNodeId id, double seconds) const {
    const MissionNode& node = mission_.nodes[id];
    const auto& path = nodes_[id].path;
    if (const auto* orbit = std::get_if<KeplerOrbit>(&path)) {
        return {node.body, orbit->after(seconds)};
    }
    if (const auto* site = std::get_if<Place>(&path)) {
        const Rotation fixed = toFixed(node.body, seconds);
        return {node.body, fixed.undo(site->offset), fixed.undo(site->up)};
    }
    if (const auto* orbit = std::get_if<Sgp4>(&path)) {
        const Utc instant = mission_.start + durationOfSeconds(seconds);
        // One that has decayed is at the centre, which the survey reports.
        return {Body::Earth, toFixed(Body::Earth, seconds)
                                 .undo(earthFixed(orbit->at(instant).value_or(Vector3{}), siderealAngle(instant)))};
    }
    const Tdb time = start_ + durationOfSeconds(seconds);
    const Ephemeris::Segment& segment = std::get<std::shared_ptr<const Ephemeris>>(node.where)->segmentAt(time);
    return {segment.centre, segment.at(time)};
}

Vector3 Geometry::whereIs(MissionNodeId node, double seconds) const {
    const Place place = placeOf(node, seconds);
    return centreOf(place.centre, seconds) + place.offset;
}

} // namespace hopscope
