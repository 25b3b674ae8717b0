#include "core/orbits/orbit_plan.h"

#include "core/plan/plan_builder.h"
#include "core/support/parallel.h"
#include "core/support/random.h"
#include "core/support/text.h"
#include "core/text/calendar.h"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <utility>

namespace hopscope {
namespace {

/// Satellites times minutes, at 64 bytes each.
constexpr double mostTrackSamples = 60e6;

/// So many satellites are compared with each other one in turn, since their tracks stay in the cache together.
constexpr std::size_t tile = 8;

struct Flown {
    const Satellite* satellite;
    Track track;
    NodeId node;
};

/// In the catalogue's order, which a sample has shuffled, until there are enough.
std::vector<Flown> fly(const Catalogue& catalogue, Utc start, const OrbitOptions& options, OrbitPlan& made,
                       Progress& progress) {
    const std::size_t wanted =
        std::min(options.sample.value_or(catalogue.satellites.size()), catalogue.satellites.size());
    if (static_cast<double>(wanted) * options.span.inSeconds() / Track::step > mostTrackSamples) {
        throw InputError(
            "limit",
            "satellites times minutes come to more than the limit of 60 million; take a sample, or a shorter span");
    }
    std::vector<Flown> flown;
    for (std::span<const Satellite> rest = catalogue.satellites; flown.size() < wanted && !rest.empty();) {
        std::vector<std::optional<Track>> tracks(std::min(wanted - flown.size(), rest.size()));
        const auto tooOld = [&](std::size_t i) {
            return std::max(start - rest[i].epoch, rest[i].epoch - start) > uselessAfter;
        };
        inParallel(tracks.size(), usualThreads(), [&](std::size_t i, std::size_t /*worker*/) {
            progress.check();
            tracks[i] = tooOld(i) ? std::nullopt
                                  : Track::of(Sgp4(parseElements(rest[i].lines)), start, options.span, options.rules);
        });
        for (std::size_t i = 0; i < tracks.size(); ++i) {
            if (tracks[i]) {
                flown.push_back({&rest[i], std::move(*tracks[i])});
            } else {
                made.skipped.push_back({Severity::Warning, "skipped", rest[i].line,
                                        inQuotes(rest[i].name.empty() ? rest[i].id : rest[i].name) + " is skipped: " +
                                            (tooOld(i) ? "its elements are over ten years from the start"
                                                       : "it has decayed by then, or its elements make no orbit")});
            }
        }
        rest = rest.subspan(tracks.size());
    }
    return flown;
}

/// Where a flat map has it, so that the plan needs no layout.
Point mapPlace(Vector3 place) {
    return {std::round(std::atan2(place.y, place.x) / oneDegree * 100) / 100,
            std::round(-std::asin(place.z / place.length()) / oneDegree * 100) / 100};
}

/// Returns the stations' nodes.
std::vector<NodeId> addNodes(Plan& plan, std::vector<Flown>& flown, const std::vector<Station>& stations) {
    NodeTable table;
    for (Flown& one : flown) {
        one.node = table.intern(one.satellite->id);
        table[one.node] = {one.satellite->id,   one.satellite->name, "satellite", mapPlace(one.track.at(0)), {},
                           one.satellite->lines};
    }
    std::vector<NodeId> grounds;
    for (const Station& station : stations) {
        if (table.find(station.name).valid()) {
            throw InputError("bad-node", "the station " + inQuotes(station.name) +
                                             " has the name of another, or a satellite's number");
        }
        table[grounds.emplace_back(table.intern(station.name))] = {
            station.name, {}, "ground", Point{station.site.longitude, 0 - station.site.latitude}, station.site};
    }
    NodeTable::Sorted sorted = std::move(table).finish();
    plan.nodes = std::move(sorted.nodes);
    for (Flown& one : flown) {
        one.node = sorted.renumbered[one.node];
    }
    std::ranges::sort(flown, {}, &Flown::node);
    std::ranges::transform(grounds, grounds.begin(), [&](NodeId node) { return sorted.renumbered[node]; });
    return grounds;
}

void addContacts(Plan& plan, const std::vector<Flown>& flown, const std::vector<NodeId>& grounds,
                 const OrbitOptions& options, Progress& progress) {
    std::vector<std::vector<std::pair<NodeId, Pass>>> passes(flown.size());
    std::atomic<std::size_t> total = 0;
    inParallel((flown.size() + tile - 1) / tile, usualThreads(), [&](std::size_t item, std::size_t /*worker*/) {
        const std::size_t first = item * tile;
        const std::size_t last = std::min(first + tile, flown.size());
        progress.report(first * (2 * flown.size() - first), flown.size() * flown.size());
        SightFinder finder(options.span, options.rules);
        const auto keep = [&](std::size_t own, NodeId other, const std::vector<Pass>& found) {
            for (const Pass& pass : found) {
                passes[own].emplace_back(other, pass);
            }
        };
        for (std::size_t other = first + 1; other < flown.size() && options.rules.maxRange != 0.0; ++other) {
            progress.check();
            for (std::size_t own = first; own < std::min(last, other); ++own) {
                keep(own, flown[other].node, finder.between(flown[own].track, flown[other].track));
            }
        }
        for (std::size_t own = first; own < last; ++own) {
            for (std::size_t station = 0; station < grounds.size(); ++station) {
                progress.check();
                keep(own, grounds[station],
                     finder.fromGround(options.stations[station].site, flown[own].track,
                                       options.stations[station].minElevation));
            }
            total += 2 * passes[own].size();
        }
        if (total > mostContacts) {
            throw InputError("limit", "there would be more contacts than the limit of " + grouped(mostContacts) +
                                          "; take a sample, a shorter span or a range");
        }
    });
    plan.contacts.reserve(total);
    for (std::size_t own = 0; own < flown.size(); ++own) {
        for (const auto& [other, pass] : std::exchange(passes[own], {})) {
            const Rate rate = plan.nodes[other].site ? options.groundRate : options.spaceRate;
            plan.contacts.push_back({flown[own].node, other, pass.span.start, pass.span.end, rate, pass.owlt});
            plan.contacts.push_back({other, flown[own].node, pass.span.start, pass.span.end, rate, pass.owlt});
        }
    }
}

} // namespace

std::vector<Station> paperStations() {
    return {{"Albany", {42.6526, -73.7562, 60}},
            {"Glenn", {41.4125, -81.8625, 240}},
            {"Berkeley", {37.8719, -122.2585, 90}},
            {"Guam", {13.4443, 144.7937, 100}}};
}

OrbitPlan planFromOrbits(Catalogue catalogue, const OrbitOptions& options, Progress& progress) {
    if (catalogue.satellites.empty()) {
        throw InputError("bad-elements", "no satellite can be used; " + catalogue.skipped.at(0).message,
                         catalogue.skipped.at(0).line);
    }
    if (options.span < Duration::seconds(1) || options.span > Duration::seconds(std::int64_t{366} * 86'400)) {
        throw InputError("limit", "the span must be from a second to a year");
    }
    const Utc start = options.start.value_or(Utc{
        std::ranges::max(catalogue.satellites, {}, &Satellite::epoch).epoch.count / Utc::perSecond * Utc::perSecond});
    if (options.sample) {
        Random(options.seed).shuffle(catalogue.satellites);
    }
    OrbitPlan made{{.epoch = start}, std::move(catalogue.skipped)};
    std::vector<Flown> flown = fly(catalogue, start, options, made, progress);
    std::ranges::stable_sort(made.skipped, {}, &Finding::line);
    if (flown.empty()) {
        throw InputError("bad-elements",
                         "no satellite can be propagated to " + isoText(start) + "; " + made.skipped.at(0).message,
                         made.skipped.at(0).line);
    }
    const auto stale = [&](const Flown& one) {
        return std::max(start + options.span - one.satellite->epoch, one.satellite->epoch - start) > staleAfter;
    };
    if (const auto count = static_cast<std::size_t>(std::ranges::count_if(flown, stale)); count > 0) {
        made.warnings.push_back({Severity::Warning, "stale-elements",
                                 std::ranges::find_if(flown, stale)->satellite->line,
                                 "the elements of " + counted(count, "satellite") +
                                     " are over 14 days from the plan, so passes may be far off"});
    }
    const auto falls = [&](const Flown& one) { return one.track.lasts() < options.span.inSeconds(); };
    if (const auto first = std::ranges::find_if(flown, falls); first != flown.end()) {
        made.warnings.push_back(
            {Severity::Warning, "decays", first->satellite->line,
             fmt::format("{} lost to decay or below the atmosphere's {} km, such as {}, which has no contact after {}",
                         counted(static_cast<std::size_t>(std::ranges::count_if(flown, falls)), "satellite is",
                                 "satellites are"),
                         options.rules.atmosphere, inQuotes(first->satellite->id),
                         isoText(start + Duration::seconds(static_cast<std::int64_t>(first->track.lasts()))))});
    }
    addContacts(made.plan, flown, addNodes(made.plan, flown, options.stations), options, progress);
    made.plan.description =
        counted(flown.size(), "satellite") + " and " + counted(options.stations.size(), "station") +
        (std::ranges::any_of(options.stations, [](const Station& one) { return one.minElevation.has_value(); })
             ? ", above each one's least elevation."
             : fmt::format(", above {}° of elevation.", options.rules.minElevation));
    return made;
}

} // namespace hopscope
