#include "core/orbits/sight_line.h"

namespace hopscope {

// Each condition has a margin, and a bound on how fast that can change. So the sweep strides as far as nothing can
// happen, and creeps only near an edge, which it then halves in on.
namespace {

constexpr double shortestStride = 5;
/// An ephemeris may change its centre, and with that the bounds on speed.
constexpr double longestStride = 1800;
/// Seconds by which light time may change in one contact.
constexpr double mostDrift = 5;

bool isNearEarth(Body body) {
    return body == Body::Earth || body == Body::Moon;
}

/// Kilometres a second, at the most.
double speedBetween(Body a, Body b) {
    return a == b ? 0 : isNearEarth(a) && isNearEarth(b) ? 1.2 : 60;
}

/// How long a direction takes to turn by `angle`, if its far end moves at this share of the distance a second.
double timeToTurn(double angle, double sweep, double spin = 0) {
    return std::abs(angle) / (spin + sweep * (1 + std::abs(angle)));
}

/// In radians. A site sees below the level only as far as its height allows.
double leastElevationOf(const MissionNode& site) {
    const double radius = factsOf(site.body).radius;
    return site.minElevation >= 0
               ? site.minElevation * oneDegree
               : std::max(site.minElevation * oneDegree,
                          -std::acos(radius / (radius + std::max(0.0, std::get<Site>(site.where).altitude / 1000))));
}

double angleBetween(Vector3 a, Vector3 b) {
    return std::atan2(a.cross(b).length(), a.dot(b));
}

} // namespace

SightLine::SightLine(const Geometry& geometry, const MissionLink& link, std::size_t sender)
    : geometry_(geometry), link_(link), nodes_{link.ends.at(sender), link.ends.at(1 - sender)} {}

void SightLine::Look::add(bool holds, double seconds) {
    if (clear) {
        lasts = holds ? std::min(lasts, seconds) : seconds;
        clear = holds;
    } else if (!holds) {
        lasts = std::max(lasts, seconds);
    }
}

SightLine::Ray SightLine::rayAt(double seconds) const {
    Ray ray{{geometry_.placeOf(nodes_[0], seconds), geometry_.placeOf(nodes_[1], seconds)}, {}, Body::Sun, 0};
    const Body from = ray.places[0].centre;
    const Body to = ray.places[1].centre;
    // Light goes straight in a frame that falls freely with both ends.
    ray.frame = from == to ? from : isNearEarth(from) && isNearEarth(to) ? Body::Earth : Body::Sun;
    const auto inFrame = [&](const Geometry::Place& place, double time) {
        return place.centre == ray.frame
                   ? place.offset
                   : geometry_.centreOf(place.centre, time) - geometry_.centreOf(ray.frame, time) + place.offset;
    };
    ray.ends = {inFrame(ray.places[0], seconds), inFrame(ray.places[1], seconds)};
    for (int round = 0; round < 3 && geometry_.mission().atArrival; ++round) {
        const double arrival = seconds + (ray.ends[1] - ray.ends[0]).length() / lightKilometres;
        ray.places[1] = geometry_.placeOf(nodes_[1], arrival);
        ray.ends[1] = inFrame(ray.places[1], arrival);
    }
    ray.length = std::max(1e-6, (ray.ends[1] - ray.ends[0]).length());
    return ray;
}

double SightLine::speedAbout(const Ray& ray, std::size_t end, Body body) const {
    return geometry_.topSpeedOf(nodes_.at(end)) + speedBetween(ray.places.at(end).centre, body);
}

SightLine::Look SightLine::lookAt(double seconds) const {
    const Mission& mission = geometry_.mission();
    const Ray ray = rayAt(seconds);
    const Vector3 along = (ray.ends[1] - ray.ends[0]) * (1 / ray.length);
    const double apart = speedAbout(ray, 0, ray.places[1].centre) + geometry_.topSpeedOf(nodes_[1]);
    Look look;
    std::array<bool, allBodies.size()> standsOn{};
    for (const std::size_t end : {0U, 1U}) {
        if (const MissionNode& node = mission.nodes[nodes_.at(end)]; node.isSite()) {
            const double margin =
                std::asin(std::clamp(along.dot(ray.places.at(end).up) * (end == 0 ? 1 : -1), -1.0, 1.0)) -
                leastElevationOf(node);
            look.add(margin > 0, timeToTurn(margin, apart / ray.length, 1.01 * factsOf(node.body).spin));
            standsOn.at(static_cast<std::size_t>(node.body)) = true;
        }
    }
    if (link_.maxRange) {
        look.add(ray.length < *link_.maxRange, std::abs(ray.length - *link_.maxRange) / apart);
    }
    const auto centreAt = [&](Body body, double time) {
        return geometry_.centreOf(body, time) - geometry_.centreOf(ray.frame, time);
    };
    for (const Body body : allBodies) {
        if (standsOn.at(static_cast<std::size_t>(body))) { // The least elevation speaks for a site's own horizon.
            continue;
        }
        Vector3 centre = centreAt(body, seconds) - ray.ends[0];
        for (int round = 0; round < 2 && mission.atArrival; ++round) {
            centre = centreAt(body, seconds + std::clamp(centre.dot(along), 0.0, ray.length) / lightKilometres) -
                     ray.ends[0];
        }
        const double radius = factsOf(body).radius + (body == Body::Earth ? mission.atmosphere : 0);
        const double margin = (centre - along * std::clamp(centre.dot(along), 0.0, ray.length)).length() - radius;
        // Near one end, the line hardly feels the other move.
        const auto speedNear = [&](std::size_t end, double distance) {
            return speedAbout(ray, end, body) +
                   std::min(1.0, 3 * (distance + radius) / ray.length) * speedAbout(ray, 1 - end, body);
        };
        look.add(margin > 0, std::abs(margin) / std::min(speedNear(0, centre.length()),
                                                         speedNear(1, (centre - along * ray.length).length())));
    }
    if (const double least =
            link_.sunExclusion.value_or(ray.places[0].centre != ray.places[1].centre ? mission.sunExclusion : 0);
        least > 0) {
        const Vector3 earth = centreAt(Body::Earth, seconds);
        const std::size_t home = (ray.ends[0] - earth).length() <= (ray.ends[1] - earth).length() ? 0 : 1;
        const Vector3 sun = centreAt(Body::Sun, seconds) - ray.ends.at(home);
        const double margin = angleBetween(sun, along * (home == 0 ? 1 : -1)) - least * oneDegree;
        look.add(margin > 0, timeToTurn(margin, apart / ray.length + speedAbout(ray, home, Body::Sun) / sun.length()));
    }
    return look;
}

void SightLine::addPass(double start, double end, std::vector<Pass>& passes) const {
    const auto timeOf = [](double seconds) { return Time{std::llround(seconds * 1000) * 1000}; };
    double first = rayAt(start).length / lightKilometres;
    double greatest = first;
    const int parts = 1 + static_cast<int>((end - start) / 300);
    const double whole = start;
    for (int part = 1; part <= parts; ++part) {
        const double time = std::lerp(whole, end, static_cast<double>(part) / parts);
        const double light = rayAt(time).length / lightKilometres;
        greatest = std::max(greatest, light);
        if ((part == parts || std::abs(light - first) > mostDrift) && timeOf(start) < timeOf(time)) {
            passes.push_back({{timeOf(start), timeOf(time)},
                              {std::llround((geometry_.mission().greatestLightTime ? greatest : first) * 1e6)}});
            start = time;
            first = greatest = light;
        }
    }
}

std::vector<Pass> SightLine::passes(Progress& progress) const {
    const double span = geometry_.mission().span.inSeconds();
    if (geometry_.mission().atArrival) {
        try {
            geometry_.requireUntil(
                nodes_[1], span + (geometry_.whereIs(nodes_[0], span) - geometry_.whereIs(nodes_[1], span)).length() /
                                      lightKilometres);
        } catch (const InputError& error) {
            throw InputError(error.finding().code,
                             std::string(error.what()) +
                                 ", which is a light time past the span, since the receiver is taken at arrival",
                             error.finding().line);
        }
    }
    std::vector<Pass> found;
    Look look = lookAt(0);
    double rise = 0;
    for (double seconds = 0; seconds < span;) {
        progress.check();
        const double next = std::min(
            span, seconds + (look.lasts > shortestStride ? std::min(look.lasts, longestStride) : shortestStride));
        const Look later = lookAt(next);
        if (later.clear != look.clear) {
            double before = seconds;
            double edge = next;
            while (edge - before > 2e-4) {
                const double middle = (before + edge) / 2;
                (lookAt(middle).clear == look.clear ? before : edge) = middle;
            }
            if (look.clear) {
                addPass(rise, edge, found);
            }
            rise = edge;
        }
        look = later;
        seconds = next;
    }
    if (look.clear) {
        addPass(rise, span, found);
    }
    return found;
}

} // namespace hopscope
