// The time-variant routes of one hardy node: `PATTERN via NEIGHBOUR` or `PATTERN drop`, and then named fields.
#include "core/formats/format.h"
#include "core/plan/plan_builder.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/calendar.h"
#include "core/text/cron.h"
#include "core/text/text_file.h"

#include <algorithm>
#include <chrono>
#include <map>

namespace hopscope {
namespace {

constexpr Duration recurringSpan = Duration::seconds(30LL * 86'400);
constexpr std::size_t mostRecurrences = 2'000'000;

struct HardyRoute {
    std::size_t line = 0;
    std::string_view neighbour;
    std::map<std::string, std::string_view> fields;

    std::optional<Utc> date(const char* key) const {
        return fields.contains(key) ? std::optional(atLine(line, [&] { return requireUtc(fields.at(key)); }))
                                    : std::nullopt;
    }
};

bool looksLikeHardy(std::string_view text) {
    const auto words = firstWords(text);
    return words.size() > 1 &&
           (words[0].starts_with("ipn:") || words[0].starts_with("dtn:") || words[0].starts_with("*:")) &&
           (words[1] == "via" || words[1] == "drop");
}

std::vector<HardyRoute> hardyRoutes(const Reading& reading) {
    std::vector<HardyRoute> routes;
    forEachLine(reading.text, reading.progress, [&](std::string_view line, std::size_t number) {
        const auto words = quotedWords(line);
        if (words.size() > 1 && words[1] == "drop") {
            return reading.log.warn("unread-line", number, "a rule to drop bundles is no contact, and is skipped");
        }
        if (!words.empty() && (words.size() % 2 == 0 || words.size() < 3 || words[1] != "via")) {
            throw InputError("bad-line", "a route is 'PATTERN via NEIGHBOUR', and then fields that each have a value");
        }
        HardyRoute route{number, words.empty() ? "" : words[2]};
        for (std::size_t i = 3; i < words.size(); i += 2) {
            if (std::ranges::count(splitWords("start end cron duration until bandwidth delay priority"), words[i]) ==
                    0 ||
                !route.fields.emplace(words[i], words[i + 1]).second) {
                throw InputError("bad-line", "the field " + inQuotes(words[i]) + " is unknown, or comes twice");
            }
        }
        if (route.fields.contains("cron") != route.fields.contains("duration")) {
            throw InputError("bad-line", "cron and duration go together");
        }
        if (!words.empty()) {
            routes.push_back(std::move(route));
        }
    });
    return routes;
}

/// `ipn:2.0` is node 2, `ipn:2.1.0` node 2.1, and `dtn://gateway/` gateway.
std::string_view nodeOfEid(std::string_view eid) {
    if (eid.starts_with("dtn://")) {
        return eid.substr(6, eid.find('/', 6) - 6);
    }
    eid = eid.starts_with("ipn:") ? eid.substr(4, eid.rfind('.') - 4) : eid;
    return eid.starts_with("0.") ? eid.substr(2) : eid;
}

Plan readHardy(const Reading& reading) {
    const std::vector<HardyRoute> routes = hardyRoutes(reading);
    const auto earliest = [&](const char* key) {
        Utc first = Utc::infinite();
        std::ranges::for_each(
            routes, [&](const HardyRoute& route) { first = std::min(first, route.date(key).value_or(first)); });
        return first;
    };
    const auto recurring =
        std::ranges::find_if(routes, [](const HardyRoute& route) { return route.fields.contains("cron"); });
    Utc origin = reading.options.loadTime.value_or(earliest("start"));
    origin = origin.finite() ? origin : std::min(earliest("end"), earliest("until")) - recurringSpan;
    PlanBuilder builder;
    if (origin.finite() || recurring != routes.end()) {
        origin = origin.finite() ? origin
                                 : Utc::seconds(std::chrono::system_clock::to_time_t(std::chrono::system_clock::now()));
        builder.plan.epoch = origin = origin - timeOfDay(origin);
    }
    const std::string local = reading.options.table.from.empty() ? "local" : reading.options.table.from;
    for (const HardyRoute& route : routes) {
        reading.progress.check();
        atLine(route.line, [&] {
            const auto since = [&](Utc date) { return Time{} + (date - origin); };
            const auto start = route.date("start");
            const auto end = route.date("end");
            Contact contact{builder.nodes.intern(local),
                            builder.nodes.intern(nodeOfEid(route.neighbour)),
                            start ? since(*start) : Time{},
                            end ? since(*end) : Time::infinite(),
                            route.fields.contains("bandwidth") ? parseRate(lowered(route.fields.at("bandwidth")))
                                                               : Rate::unlimited(),
                            route.fields.contains("delay") ? parseDuration(route.fields.at("delay")) : Duration{},
                            1,
                            static_cast<std::uint32_t>(route.line)};
            if (!route.fields.contains("cron")) {
                builder.add(contact);
                return;
            }
            const Duration length = parseDuration(route.fields.at("duration"));
            const Utc last = std::min(origin + recurringSpan, route.date("until").value_or(Utc::infinite()));
            for (const Utc time : Cron(route.fields.at("cron"))
                                      .times(start.value_or(origin) < origin ? origin : start.value_or(origin), last,
                                             mostRecurrences + 1)) {
                contact.start = since(time);
                contact.end = contact.start + length;
                if (builder.add(contact).value >= mostRecurrences) {
                    throw InputError("limit", "the recurring routes make more contacts than the limit of " +
                                                  grouped(mostRecurrences));
                }
            }
        });
    }
    reading.log.warn("one-node", routes.empty() ? 0 : routes.front().line,
                     "these are the routes of one node, here " + inQuotes(local) +
                         ", to its neighbours; their patterns and priorities are not read");
    if (recurring != routes.end()) {
        reading.log.warn("recurring", recurring->line,
                         "recurring routes are laid out for 30 days from " + dateText(origin) +
                             "; --load-time picks another day");
    }
    return std::move(builder).finish();
}

} // namespace

Format hardyFormat() {
    return {"hardy", "hardy routes", looksLikeHardy, readHardy};
}

} // namespace hopscope
