// dtn-tvg-util's time-varying graphs, whose contacts are nested arrays.
#include "core/formats/format.h"
#include "core/plan/plan_builder.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/json_events.h"

#include <span>
#include <utility>

namespace hopscope {
namespace {

std::span<const JsonTree> listOf(const JsonTree& value, std::size_t least = 0) {
    if (value.kind != JsonValue::Kind::List || value.items.size() < least) {
        throw InputError("bad-plan", "a list is missing, or has fewer than " + counted(std::max(least, 1UL), "item"));
    }
    return value.items;
}

const JsonTree& memberOf(const JsonTree& object, std::string_view key) {
    const JsonTree* member = object.find(key);
    if (member == nullptr) {
        throw InputError("bad-plan", "there is no " + inQuotes(key));
    }
    return *member;
}

/// Numbers keep their digits.
std::string_view scalarOf(const JsonTree& value) {
    if (value.kind != JsonValue::Kind::Number && value.kind != JsonValue::Kind::String) {
        throw InputError("bad-value", "a name or a number is missing");
    }
    return value.text;
}

Time timeOf(const JsonTree& value) {
    return Time{} + parseSeconds(scalarOf(value), "the time");
}

/// Segments are [from, rate, ...], and each lasts until the next.
void addSegments(PlanBuilder& builder, const Contact& whole, const JsonTree& list, std::size_t delayPlace) {
    const auto segments = listOf(list, 1);
    for (std::size_t i = 0; i < segments.size(); ++i) {
        const auto segment = listOf(segments[i], delayPlace + 1);
        Contact piece = whole;
        piece.start = i == 0 ? whole.start : std::max(whole.start, timeOf(segment[0]));
        piece.end = i + 1 < segments.size() ? std::min(whole.end, timeOf(listOf(segments[i + 1], 1)[0])) : whole.end;
        piece.rate = parseRateNumber(scalarOf(segment[1]), 1);
        piece.owlt = parseLightTime(scalarOf(segment[delayPlace]));
        if (piece.start < piece.end || segments.size() == 1) {
            builder.add(piece);
        }
    }
}

/// Later predictions replace earlier ones.
std::span<const JsonTree> lastPrediction(const JsonTree& list, std::size_t items) {
    return listOf(listOf(list, 1).back(), items);
}

void addTvgContact(PlanBuilder& builder, std::string_view type, const JsonTree& edge, const JsonTree& record) {
    if (type.empty()) {
        const auto ends = listOf(memberOf(edge, "vertices"), 2);
        Contact contact{builder.nodes.intern(scalarOf(ends[0])), builder.nodes.intern(scalarOf(ends[1])),
                        timeOf(listOf(record, 2)[0]), timeOf(listOf(record, 2)[1])};
        builder.add(contact);
        std::swap(contact.from, contact.to);
        builder.add(contact);
        return;
    }
    const auto items = listOf(record, type.ends_with("_v2") ? 5 : 7);
    Contact contact{builder.nodes.intern(scalarOf(items[0])), builder.nodes.intern(scalarOf(items[1])),
                    timeOf(items[2]), timeOf(items[3])};
    if (type == "Contact_v2") {
        return addSegments(builder, contact, items[4], 3);
    }
    if (type == "PredictedContact_v2") {
        contact.confidence = parseConfidence(scalarOf(lastPrediction(items[4], 3)[1]));
        return addSegments(builder, contact, lastPrediction(items[4], 3)[2], 2);
    }
    if (type == "Contact") {
        contact.rate = parseRateNumber(scalarOf(items[4]), 1);
    } else if (type == "PredictedContact") {
        const Rate volume = parseRateNumber(scalarOf(lastPrediction(items[4], 2)[1]), 1);
        const __int128_t rate = contact.interval().empty() ? 0
                                                           : __int128_t{volume.millibits} * Duration::perSecond /
                                                                 contact.interval().length().count;
        contact.rate = {static_cast<std::int64_t>(std::min<__int128_t>(rate, fastestRate.millibits))};
        contact.confidence = parseConfidence(scalarOf(items[5]));
    } else {
        throw InputError("bad-plan", "the contact_type " + inQuotes(type) + " is not known");
    }
    contact.owlt = parseLightTime(scalarOf(items[6]));
    builder.add(contact);
}

bool looksLikeTvg(std::string_view text) {
    return trimmed(text).starts_with('{') && text.substr(0, 4096).find("\"source\"") == std::string_view::npos &&
           text.find("\"vertices\"") != std::string_view::npos && text.find("\"edges\"") != std::string_view::npos;
}

Plan readTvg(const Reading& reading) {
    const JsonTree root = JsonTree::read(reading.text, reading.progress);
    PlanBuilder builder;
    for (const JsonTree& vertex : memberOf(root, "vertices").items) {
        if (!vertex.key.empty()) {
            builder.nodes.intern(vertex.key);
        }
    }
    const std::string_view type = root.find("contact_type") != nullptr ? scalarOf(memberOf(root, "contact_type")) : "";
    std::size_t number = 0;
    for (const JsonTree& edge : listOf(memberOf(root, "edges"))) {
        reading.progress.check();
        ++number;
        try {
            for (const JsonTree& record : listOf(memberOf(edge, "contacts"))) {
                addTvgContact(builder, type, edge, record);
            }
        } catch (const InputError& error) { // These files are one long line.
            throw InputError(error.finding().code, "in edge " + grouped(number) + ", " + error.what());
        }
    }
    Plan plan = std::move(builder).finish();
    assumeUnixTimeIfLate(plan);
    return plan;
}

} // namespace

Format tvgFormat() {
    return {"tvg", "dtn-tvg-util JSON", looksLikeTvg, readTvg};
}

} // namespace hopscope
