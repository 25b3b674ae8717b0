#include "core/formats/orbits/mission_file.h"

#include "core/formats/open.h"
#include "core/formats/plans/flow_records.h"
#include "core/formats/plans/plan_writers.h"
#include "core/orbits/mission_plan.h"
#include "core/plan/node_table.h"
#include "core/plan/quantities.h"
#include "core/text/calendar.h"

#include "core/formats/format.h"
#include "core/text/json_records.h"

#include <filesystem>
#include <fmt/format.h>
#include <set>

namespace hopscope {
namespace {

constexpr std::size_t mostMissionNodes = 5000;

/// A member's number, or `usual` where it is absent.
double numberIn(const JsonTree& record, const char* key, double least, double most, const char* usual = nullptr) {
    return atLine(record.find(key) != nullptr ? record.find(key)->line : record.line,
                  [&] { return requireReal(memberText(record, key, usual), inQuotes(key), least, most); });
}

bool hasValue(const JsonTree& record, const char* key) {
    return record.find(key) != nullptr && !record.find(key)->value().null();
}

/// Whether the member is the second of its two words.
bool choiceIn(const JsonTree& record, const char* key, const char* usual, const char* other) {
    const std::string word = memberText(record, key, usual);
    if (word != usual && word != other) {
        throw InputError("bad-value", fmt::format("'{}' is '{}' or '{}', not {}", key, usual, other, inQuotes(word)),
                         record.find(key)->line);
    }
    return word == other;
}

std::string linesIn(const JsonTree& record, const char* key) {
    std::string text;
    for (const JsonTree& line : itemsOf(record, key)) {
        text += std::string(line.value().scalar(key)) + "\n";
    }
    return text;
}

JsonTree treeOfLines(std::string_view text) {
    JsonTree lines = jsonListOf({});
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find('\n', start), text.size());
        lines.items.push_back(jsonText(std::string(text.substr(start, end - start))));
        start = end + 1;
    }
    return lines;
}

/// The key under which the node has elements or a table, or null.
const char* orbitKeyOf(const JsonTree& node) {
    return hasValue(node, "tle")         ? "tle"
           : hasValue(node, "omm")       ? "omm"
           : hasValue(node, "ephemeris") ? "ephemeris"
                                         : nullptr;
}

bool namesFile(const JsonTree& member) {
    return member.kind == JsonValue::Kind::String && member.text.find('\n') == std::string::npos;
}

void readOrbit(const JsonTree& record, const char* key, MissionNode& node, Progress& progress) {
    const bool named = namesFile(*record.find(key));
    if (named && !hasValue(record, "lines")) {
        throw InputError("unreadable", "the file " + inQuotes(record.find(key)->text) +
                                           " has not been read; make the plan from the mission's own file");
    }
    const std::string wanted = memberText(record, "object", "");
    Catalogue found = inFile(named ? record.find(key)->text : inQuotes(key), [&] {
        return std::get<ElementsFile>(openText({linesIn(record, named ? "lines" : key)}, {},
                                               {.ignoreChecksums = flagOf(record, "ignore_checksums")},
                                               {.scenario = false, .elements = true}, progress))
            .catalogue;
    });
    if (found.satellites.empty() && !found.skipped.empty()) {
        throw InputError("bad-elements", found.skipped.front().message);
    }
    const std::size_t listedObjects = found.satellites.size() + found.ephemerides.size();
    if (!wanted.empty()) {
        std::erase_if(found.satellites,
                      [&](const Satellite& one) { return one.id != wanted && !equalsIgnoringCase(one.name, wanted); });
        std::erase_if(found.ephemerides, [&](const Ephemeris& one) { return !equalsIgnoringCase(one.name, wanted); });
    }
    if (const std::size_t left = found.satellites.size() + found.ephemerides.size(); left != 1) {
        throw InputError("bad-node",
                         "its file has " + counted(listedObjects, "object") +
                             (left == 0 ? ", and no " + inQuotes(wanted) : "; say which, by its name in 'object'"));
    }
    if (found.satellites.empty()) {
        node.body = found.ephemerides.front().segments.front().centre;
        node.where = std::make_shared<const Ephemeris>(std::move(found.ephemerides.front()));
    } else if (node.body == Body::Earth) {
        node.where = parseElements(found.satellites.front().lines);
    } else {
        throw InputError("bad-node", "a TLE or OMM is for an orbit of the Earth only");
    }
}

Site siteIn(const JsonTree& record, Body body) {
    if (body == Body::Sun) {
        throw InputError("bad-node", "a site is on the Earth, the Moon or Mars");
    }
    if (!hasValue(record, "xyz_km")) {
        return {numberIn(record, "latitude", -90, 90), numberIn(record, "longitude", -360, 360),
                numberIn(record, "altitude_m", -30'000, 100'000, "0")};
    }
    const auto parts = itemsOf(record, "xyz_km");
    if (parts.size() != 3) {
        throw InputError("bad-value", "'xyz_km' must be a list of three numbers");
    }
    const auto part = [&](std::size_t i) { return requireReal(parts[i].value().scalar("xyz_km"), "'xyz_km'"); };
    const Site site = siteOfPlace(body, {part(0), part(1), part(2)});
    if (site.altitude < -30'000 || site.altitude > 100'000) {
        throw InputError("bad-node",
                         fmt::format("'xyz_km' is {:.0f} km {} the surface of {}", std::abs(site.altitude) / 1000,
                                     site.altitude < 0 ? "below" : "above", factsOf(body).name));
    }
    return site;
}

KeplerElements keplerIn(const JsonTree& node, FindingLog& log) {
    const JsonTree& record = *node.find("kepler");
    checkKeys(record, {"a_km", "e", "i", "raan", "argp", "anomaly", "j2"}, log);
    if (numberIn(record, "e", 0, 1e9, "0") > 0.9999) {
        throw InputError("bad-node", "its orbit does not close, with 'e' at 1 or more; give it as an ephemeris");
    }
    const auto angle = [&](const char* key) { return numberIn(record, key, -360, 720, "0"); };
    return {numberIn(record, "a_km", 0, 1e10),
            numberIn(record, "e", 0, 1, "0"),
            numberIn(record, "i", 0, 180, "0"),
            angle("raan"),
            angle("argp"),
            angle("anomaly"),
            flagOf(record, "j2") || flagOf(node, "j2")};
}

MissionNode missionNodeOf(const JsonTree& record, FindingLog& log, Progress& progress) {
    checkKeys(record,
              {"id", "name", "ipn", "body", "xyz_km", "latitude", "longitude", "altitude_m", "min_elevation", "kepler",
               "j2", "tle", "omm", "ephemeris", "object", "lines", "ignore_checksums"},
              log);
    MissionNode node{.id = memberText(record, "id"), .name = memberText(record, "name", ""), .line = record.line};
    inNode(node.id, node.line, [&] {
        if (node.id.empty() || std::max(node.id.size(), node.name.size()) > longestName) {
            throw InputError("bad-node", "an identifier has from 1 to 1,000 bytes, and a name no more");
        }
        if (hasValue(record, "ipn")) {
            node.ipn = requireWhole(memberText(record, "ipn"), "'ipn'", 1, std::numeric_limits<std::uint64_t>::max());
        }
        const bool onGround = hasValue(record, "latitude") || hasValue(record, "longitude");
        const std::array given{onGround,
                               hasValue(record, "xyz_km"),
                               hasValue(record, "kepler"),
                               hasValue(record, "tle"),
                               hasValue(record, "omm"),
                               hasValue(record, "ephemeris")};
        if (std::ranges::count(given, true) > 1) {
            throw InputError("bad-node",
                             "it is placed twice; keep one of 'xyz_km', 'latitude', 'kepler', 'tle' and 'ephemeris'");
        }
        const std::string body = memberText(record, "body", given[0] || given[1] || given[2] ? nullptr : "earth");
        node.body = bodyNamed(body)
                        ? *bodyNamed(body)
                        : throw InputError("unknown-centre", "the body " + inQuotes(body) +
                                                                 " is unknown; there are earth, moon and mars");
        node.minElevation = numberIn(record, "min_elevation", -30, 90, "10");
        if (given[0] || given[1]) {
            node.where = siteIn(record, node.body);
        } else if (given[2]) {
            node.where = keplerIn(record, log);
        } else if (const char* key = orbitKeyOf(record)) {
            readOrbit(record, key, node, progress);
        }
    });
    return node;
}

/// A member for each direction, or one for both.
std::array<std::string, 2> bothWays(const JsonTree& record, const char* key) {
    const auto items = itemsOf(record, key);
    if (items.size() > 2) {
        throw InputError("bad-value", inQuotes(key) + " has one value for each direction, or one for both");
    }
    const auto text = [key](const JsonTree& item) {
        return std::string(item.value().null() ? "" : trimmed(item.value().scalar(key)));
    };
    return items.empty() ? std::array<std::string, 2>{} : std::array{text(items.front()), text(items.back())};
}

MissionLink missionLinkOf(const JsonTree& record, const Mission& mission, const NodeTable& names, FindingLog& log) {
    checkKeys(record,
              {"between", "rate_bps", "type", "always", "delay", "extra_delay", "sun_exclusion", "max_range_km"}, log);
    MissionLink link{.types = bothWays(record, "type"), .always = flagOf(record, "always")};
    const auto ends = bothWays(record, "between");
    const auto rates = bothWays(record, "rate_bps");
    if (ends[0] == ends[1] || rates[0].empty() || rates[1].empty()) {
        throw InputError("bad-link", "a link needs two different nodes in 'between', and 'rate_bps'");
    }
    for (const std::size_t end : {0U, 1U}) {
        const NodeId node = names.find(ends.at(end));
        if (!node.valid()) {
            throw InputError("unknown-node",
                             "the link names " + inQuotes(ends.at(end)) + ", which is no node of the mission");
        }
        link.ends.at(end) = MissionNodeId(node.value);
        link.rates.at(end) = parseReal(rates.at(end)) ? parseRateNumber(rates.at(end), 1) : parseRate(rates.at(end));
        if (!link.always && !mission.nodes[link.ends.at(end)].isPlaced()) {
            throw InputError("bad-link", "node " + inQuotes(ends.at(end)) +
                                             " has no site or orbit, so its links must be 'always' up");
        }
    }
    if (!link.always && hasValue(record, "delay")) {
        throw InputError("bad-link", "'delay' goes with 'always'; 'extra_delay' adds to a light time");
    }
    link.delay =
        parseLightTime(memberText(record, "delay", "0")) + parseLightTime(memberText(record, "extra_delay", "0"));
    link.sunExclusion =
        hasValue(record, "sun_exclusion") ? std::optional(numberIn(record, "sun_exclusion", 0, 180)) : std::nullopt;
    link.maxRange =
        hasValue(record, "max_range_km") ? std::optional(numberIn(record, "max_range_km", 0, 1e11)) : std::nullopt;
    return link;
}

Plan readMission(const Reading& reading) {
    JsonTree tree = JsonTree::read(reading.text, reading.progress);
    takeInFiles(tree, reading.path);
    return planOfMissionTree(std::move(tree), reading.parts, reading.log, reading.progress);
}

} // namespace

bool looksLikeMission(std::string_view text) {
    return hasFormatTag(text, "hopscope-mission") && !hasFormatTag(text, "hopscope-plan");
}

Format missionFormat() {
    return {"mission", "Hopscope mission", looksLikeMission, readMission};
}

void takeInFiles(JsonTree& mission, const std::string& path) {
    for (JsonTree& node : memberOf(mission, "nodes", JsonValue::Kind::List).items) {
        if (const char* key = orbitKeyOf(node);
            key != nullptr && namesFile(*node.find(key)) && !hasValue(node, "lines")) {
            const std::filesystem::path file = std::filesystem::path(path).parent_path() / node.find(key)->text;
            inNode(memberText(node, "id"), node.line, [&] {
                if (std::error_code ignored; !std::filesystem::is_regular_file(file, ignored)) {
                    throw InputError("unreadable", "there is no file " + printable(file.string()));
                }
                setMember(node, "lines", treeOfLines(readTextFile(std::filesystem::absolute(file).string()).text));
            });
        }
    }
}

Mission missionOf(const JsonTree& tree, FindingLog& log, Progress& progress) {
    checkKeys(tree,
              {"hopscope-mission", "description", "start", "hours", "nodes", "links", "sun_exclusion", "atmosphere_km",
               "receiver", "light_time", "flows", "schedule"},
              log);
    atLine(tree.line, [&] { requireVersion({JsonValue::Kind::Number, memberText(tree, "hopscope-mission")}, 1); });
    const std::string start = memberText(tree, "start");
    Mission mission{.description = memberText(tree, "description", ""),
                    .start = atLine(tree.find("start")->line, [&] { return requireUtc(start); }),
                    .span = {std::llround(numberIn(tree, "hours", 0.001, 3 * 8784) * 3600e6)},
                    .sunExclusion = numberIn(tree, "sun_exclusion", 0, 180, "0"),
                    .atmosphere = numberIn(tree, "atmosphere_km", 0, 2000, "0"),
                    .atArrival = choiceIn(tree, "receiver", "same-instant", "at-arrival"),
                    .greatestLightTime = choiceIn(tree, "light_time", "start", "greatest")};
    atLine(tree.find("start")->line,
           [&] { return std::pair(tdbOf(mission.start), tdbOf(mission.start + mission.span)); });
    if (itemsOf(tree, "nodes").empty() || itemsOf(tree, "nodes").size() > mostMissionNodes) {
        throw InputError("limit", "a mission has from 1 to " + grouped(mostMissionNodes) + " nodes", tree.line);
    }
    NodeTable names;
    std::set<std::uint64_t> numbers;
    for (const JsonTree& record : itemsOf(tree, "nodes")) {
        const MissionNode& node = mission.nodes.emplace_back(missionNodeOf(record, log, progress));
        if (names.intern(node.id).value + 1 != mission.nodes.size() ||
            (node.ipn && !numbers.insert(*node.ipn).second)) {
            throw InputError("bad-node",
                             "node " + inQuotes(node.id) + " has the identifier or the ipn number of another",
                             node.line);
        }
    }
    for (const JsonTree& record : itemsOf(tree, "links")) {
        mission.links.push_back(atLine(record.line, [&] { return missionLinkOf(record, mission, names, log); }));
    }
    return mission;
}

JsonTree missionOfEphemerides(const Catalogue& catalogue, std::string_view text, const std::string& path,
                              const OrbitOptions& options) {
    const auto number = [](double value) { return JsonTree{JsonValue::Kind::Number, {}, fmt::format("{}", value)}; };
    const auto rate = [](Rate value) { return jsonScalar(scaledText(value.millibits, Rate::decimals)); };
    JsonTree nodes = jsonListOf({});
    JsonTree links = jsonListOf({});
    for (const Station& station : options.stations) {
        nodes.items.push_back(
            jsonObjectOf({{"id", jsonText(station.name)},
                          {"body", jsonText("earth")},
                          {"latitude", number(station.site.latitude)},
                          {"longitude", number(station.site.longitude)},
                          {"altitude_m", number(station.site.altitude)},
                          {"min_elevation", number(station.minElevation.value_or(options.rules.minElevation))}}));
    }
    Tdb first = Tdb::never();
    Tdb last = Tdb::infinite();
    for (const Ephemeris& object : catalogue.ephemerides) {
        for (std::size_t other = 0; other < nodes.items.size(); ++other) {
            if (const bool ground = other < options.stations.size(); ground || options.rules.maxRange != 0.0) {
                links.items.push_back(jsonObjectOf(
                    {{"between", jsonListOf({jsonText(object.name), jsonText(memberText(nodes.items[other], "id"))})},
                     {"rate_bps", rate(ground ? options.groundRate : options.spaceRate)},
                     {"max_range_km",
                      !ground && options.rules.maxRange ? number(*options.rules.maxRange) : JsonTree{}}}));
            }
        }
        nodes.items.push_back(jsonObjectOf({{"id", jsonText(object.name)},
                                            {"ephemeris", jsonText(path)},
                                            {"object", jsonText(object.name)},
                                            {"lines", treeOfLines(text)}}));
        first = std::max(first, object.first());
        last = std::min(last, object.last());
    }
    const Utc start = options.start.value_or(Utc::seconds(std::llround(std::ceil(utcOf(first).inSeconds() - 0.001))));
    const Duration covered = utcOf(last) - start;
    const Duration span =
        options.fitsSpan && covered > Duration::seconds(4) ? std::min(options.span, covered) : options.span;
    return jsonObjectOf({{"hopscope-mission", number(1)},
                         {"start", jsonText(isoText(start))},
                         {"hours", number(span.inSeconds() / 3600)},
                         {"atmosphere_km", number(options.rules.atmosphere)},
                         {"light_time", jsonText("greatest")},
                         {"nodes", nodes},
                         {"links", links}});
}

Plan planOfMissionTree(JsonTree tree, ScenarioParts& parts, FindingLog& log, Progress& progress) {
    MissionPlan made = planOfMission(missionOf(tree, log, progress), progress);
    for (Finding& warning : made.warnings) {
        log.keep(std::move(warning));
    }
    for (const JsonTree& flow : parts.flows.empty() ? itemsOf(tree, "flows") : std::span<const JsonTree>()) {
        parts.flows.push_back(flowOf(flow, log, parts.flows.size()));
    }
    if (const JsonTree* rules = tree.find("schedule");
        !parts.rules && rules != nullptr && rules->kind == JsonValue::Kind::Object) {
        parts.rules = std::make_shared<const JsonTree>(*rules);
    }
    setMember(tree, "flows", {});
    setMember(tree, "schedule", {});
    parts.mission = std::make_shared<const JsonTree>(std::move(tree));
    parts.visibility = std::make_shared<const Plan>(std::move(made.visibility));
    parts.actual.reset();
    return std::move(made.plan);
}

PlanSource scenarioOfMission(JsonTree tree, ScenarioParts parts, Progress& progress) {
    FindingLog log;
    Plan plan = planOfMissionTree(std::move(tree), parts, log, progress);
    const bool compact = wantsCompact(plan);
    PlanSource source = PlanSource::of(std::move(plan), parts, compact, progress);
    for (Finding& finding : std::move(log).finish()) {
        finding.line = 0; // It is the mission's, not the plan's.
        source.file.findings.push_back(std::move(finding));
    }
    return source;
}

} // namespace hopscope
