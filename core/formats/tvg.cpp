// dtn-tvg-util's time-varying graphs, whose contacts are nested arrays.
#include "core/formats/json_records.h"
#include "core/formats/plan_readers.h"
#include "core/plan/plan_builder.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"

#include <rapidjson/reader.h>

#include <span>
#include <utility>

namespace hopscope {
namespace {

/// A value of any kind. Debian's copy of RapidJSON's own tree does not compile with Clang 19.
struct Json {
    enum class Kind { Other, Scalar, List, Object };
    Kind kind = Kind::Other;
    std::string key;
    std::string text;
    std::vector<Json> items;
};

// NOLINTBEGIN(readability-identifier-naming): RapidJSON calls these by name.
struct TreeBuilder : rapidjson::BaseReaderHandler<rapidjson::UTF8<>, TreeBuilder> {
    Json root;
    std::vector<Json*> open{&root};
    std::string key;

    Json& add(Json::Kind kind) { return open.back()->items.emplace_back(Json{kind, std::exchange(key, {})}); }
    bool Default() {
        add(Json::Kind::Other);
        return true;
    }
    bool String(const char* text, rapidjson::SizeType length, bool /*copy*/) {
        add(Json::Kind::Scalar).text.assign(text, length);
        return true;
    }
    bool Key(const char* text, rapidjson::SizeType length, bool /*copy*/) {
        key.assign(text, length);
        return true;
    }
    bool StartObject() {
        open.push_back(&add(Json::Kind::Object));
        return true;
    }
    bool StartArray() {
        open.push_back(&add(Json::Kind::List));
        return true;
    }
    bool EndObject(rapidjson::SizeType /*count*/) {
        open.pop_back();
        return true;
    }
    bool EndArray(rapidjson::SizeType count) { return EndObject(count); }
};
// NOLINTEND(readability-identifier-naming)

/// Lets the streaming reader find faults of syntax and nesting, with their lines, before a tree is built.
class SyntaxOnly : public JsonRecordSink {
    bool wantsList(std::string_view /*key*/) override { return false; }
    void member(std::string_view /*key*/, JsonValue /*value*/) override {}
    void field(std::string_view /*key*/, JsonValue /*value*/) override {}
    void endRecord(std::size_t /*line*/) override {}
};

std::span<const Json> listOf(const Json& value, std::size_t least = 0) {
    if (value.kind != Json::Kind::List || value.items.size() < least) {
        throw InputError("bad-plan", "a list is missing, or has fewer than " + counted(std::max(least, 1UL), "item"));
    }
    return value.items;
}

const Json& memberOf(const Json& object, std::string_view key) {
    const auto member = std::ranges::find(object.items, key, &Json::key);
    if (member == object.items.end()) {
        throw InputError("bad-plan", "there is no " + inQuotes(key));
    }
    return *member;
}

/// Numbers keep their digits.
std::string_view scalarOf(const Json& value) {
    if (value.kind != Json::Kind::Scalar) {
        throw InputError("bad-value", "a name or a number is missing");
    }
    return value.text;
}

Time timeOf(const Json& value) {
    return Time{} + parseSeconds(scalarOf(value), "the time");
}

/// Segments are [from, rate, ...], and each lasts until the next.
void addSegments(PlanBuilder& builder, const Contact& whole, const Json& list, std::size_t delayPlace) {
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
std::span<const Json> lastPrediction(const Json& list, std::size_t items) {
    return listOf(listOf(list, 1).back(), items);
}

void addTvgContact(PlanBuilder& builder, std::string_view type, const Json& edge, const Json& record) {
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

} // namespace

bool looksLikeTvg(std::string_view text) {
    return trimmed(text).starts_with('{') && text.substr(0, 4096).find("\"source\"") == std::string_view::npos &&
           text.find("\"vertices\"") != std::string_view::npos && text.find("\"edges\"") != std::string_view::npos;
}

Plan readTvg(const Reading& reading) {
    SyntaxOnly syntax;
    readJsonRecords(reading.text, syntax, reading.progress);
    TreeBuilder tree;
    rapidjson::StringStream stream(reading.text.c_str());
    rapidjson::Reader().Parse<rapidjson::kParseNumbersAsStringsFlag>(stream, tree);
    const Json& root = tree.root.items.at(0);
    PlanBuilder builder;
    for (const Json& vertex : memberOf(root, "vertices").items) {
        vertex.key.empty() ? void() : void(builder.nodes.intern(vertex.key));
    }
    const std::string_view type =
        std::ranges::count(root.items, "contact_type", &Json::key) > 0 ? scalarOf(memberOf(root, "contact_type")) : "";
    std::size_t number = 0;
    for (const Json& edge : listOf(memberOf(root, "edges"))) {
        reading.progress.check();
        ++number;
        try {
            for (const Json& record : listOf(memberOf(edge, "contacts"))) {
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

} // namespace hopscope
