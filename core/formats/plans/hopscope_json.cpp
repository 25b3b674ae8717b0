// Hopscope's own format, described in docs/formats.md.
#include "core/formats/format.h"
#include "core/formats/plans/flow_records.h"
#include "core/formats/plans/plan_writers.h"
#include "core/plan/plan_builder.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/calendar.h"
#include "core/text/json_records.h"

#include <fmt/core.h>

#include <array>
#include <map>

namespace hopscope {
namespace {

constexpr std::string_view ownFormatTag = "hopscope-plan";
constexpr int ownFormatVersion = 2;

constexpr std::array<std::string_view, 14> ownTopKeys{"format",      "version",  "contacts",   "nodes",   "epoch",
                                                      "description", "bundles",  "link_types", "actual",  "visibility",
                                                      "flows",       "policies", "mission",    "schedule"};
constexpr std::array<std::string_view, 8> ownContactKeys{"from",     "to",   "start",      "end",
                                                         "rate_bps", "owlt", "confidence", "type"};
constexpr std::array<std::string_view, 10> ownNodeKeys{"id",       "x",         "y",          "name", "type",
                                                       "latitude", "longitude", "altitude_m", "tle",  "ipn"};

class HopscopeSink : public JsonRecordSink {
public:
    explicit HopscopeSink(const Reading& reading) : log_(reading.log), parts_(reading.parts) {
        builder_.plan.contacts.reserve(estimateRecords(reading.text));
    }

    bool wantsList(std::string_view key) override {
        if (!note(ownTopKeys, top_, key)) {
            warnOfStrayKeys(0);
        }
        static const std::map<std::string_view, List> lists{
            {"contacts", List::Contacts}, {"actual", List::Contacts},  {"visibility", List::Contacts},
            {"nodes", List::Nodes},       {"bundles", List::Bundles},  {"link_types", List::Types},
            {"flows", List::Flows},       {"policies", List::Policies}};
        list_ = lists.contains(key) ? lists.at(key) : List::Contacts;
        filled_ = key == "actual" ? &actual_.emplace() : key == "visibility" ? &visibility_.emplace() : &builder_;
        return lists.contains(key);
    }

    bool wantsTree(std::string_view key) override { return key == "mission" || key == "schedule"; }

    void tree(JsonTree&& member) override {
        auto& part = member.key == "mission" ? parts_.mission : parts_.rules;
        part = std::make_shared<const JsonTree>(std::move(member));
    }

    void member(std::string_view key, JsonValue value) override {
        if (wantsTree(key) && !value.null()) {
            throw InputError("bad-value", inQuotes(key) + " must be an object");
        }
        if (key == "format" && value.text != ownFormatTag) {
            throw InputError("bad-plan", fmt::format("the format is {}, not '{}'", inQuotes(value.text), ownFormatTag));
        }
        if (key == "version") {
            requireVersion(value, ownFormatVersion);
        }
        if (key == "epoch" && !value.null()) {
            builder_.plan.epoch = requireUtc(value.text);
        } else if (key == "description" && !value.null()) {
            builder_.plan.description = value.scalar(key);
        }
    }

    void field(std::string_view key, JsonValue value) override {
        // A table with gaps is exported with nulls.
        if (list_ == List::Nodes && !value.null() && note(ownNodeKeys, seen_, key)) {
            nodeField(key, value);
        } else if (list_ == List::Contacts && note(ownContactKeys, seen_, key)) {
            contactField(key, value);
        } else if (list_ == List::Bundles && !value.null() && note(ownBundleKeys, seen_, key)) {
            const auto cell = static_cast<std::size_t>(std::ranges::find(ownBundleKeys, key) - ownBundleKeys.begin());
            (cell < bundle_.cells.size() ? bundle_.cells[cell] : bundle_.fault) = value.scalar(key);
        } else if (list_ >= List::Types) {
            record_.items.push_back({value.kind, std::string(key), std::string(value.text)});
        }
    }

    void item(std::string_view /*key*/, JsonValue value) override {
        if (list_ >= List::Types) {
            record_.items.back().items.push_back({value.kind, {}, std::string(value.text)});
        }
    }

    void endRecord(std::size_t line) override {
        if (list_ >= List::Types) {
            endSmallRecord(line);
        } else if (list_ == List::Nodes) {
            endNode();
        } else if (list_ == List::Bundles) {
            parts_.bundles.push_back(std::exchange(bundle_, {0, std::vector<std::string>(6)}));
        } else {
            require(ownContactKeys, 4, seen_, "contact");
            contact_.line = static_cast<std::uint32_t>(line);
            filled_->add(contact_);
        }
        warnOfStrayKeys(line);
        contact_ = {};
        node_ = {};
        seen_ = {};
    }

    Plan finish() && {
        atLine(1, [this] { require(ownTopKeys, 3, top_, "file"); });
        // A node list that leaves a node out usually means a typing slip in a contact.
        const std::size_t listedNodes = static_cast<std::size_t>(std::count(declared_.begin(), declared_.end(), true));
        declared_.resize(builder_.nodes.size());
        for (const Contact& contact : builder_.plan.contacts) {
            for (const NodeId node : {contact.from, contact.to}) {
                if (listedNodes > 0 && !declared_[node]) {
                    declared_[node] = true;
                    log_.warn("undeclared-node", contact.line,
                              "the node " + inQuotes(builder_.nodes[node].id) + " is not in the list of nodes");
                }
            }
        }
        for (const auto& [other, part] : {std::pair(&actual_, &parts_.actual), {&visibility_, &parts_.visibility}}) {
            if (*other) {
                *part = std::make_shared<const Plan>(std::move(**other).finish());
                for (const Node& node : (*part)->nodes) {
                    builder_.nodes.intern(node.id);
                }
            }
        }
        return std::move(builder_).finish();
    }

private:
    template <class Keys>
    bool note(const Keys& keys, SeenKeys& seen, std::string_view key) {
        const auto known = std::ranges::find(keys, key);
        if (known == keys.end()) {
            strayKeys_.emplace_back(key);
            return false;
        }
        seen.add(static_cast<unsigned>(known - keys.begin()), key);
        return true;
    }

    template <class Keys>
    static void require(const Keys& keys, unsigned count, const SeenKeys& seen, std::string_view record) {
        for (unsigned key = 0; key < count; ++key) {
            seen.require(key, keys[key], record);
        }
    }

    void warnOfStrayKeys(std::size_t line) {
        for (const std::string& key : std::exchange(strayKeys_, {})) {
            log_.warnOfKey(key, line, "this format");
        }
    }

    void contactField(std::string_view key, JsonValue value) {
        if (key == "from" || key == "to") {
            (key == "from" ? contact_.from : contact_.to) = filled_->nodes.intern(value.scalar(key));
        } else if (key == "start") {
            contact_.start = Time{} + parseSeconds(value.scalar(key), key);
        } else if (key == "end") {
            contact_.end = value.null() ? Time::infinite() : Time{} + parseSeconds(value.scalar(key), key);
        } else if (key == "rate_bps") {
            contact_.rate = value.null() ? Rate::unlimited() : parseRateNumber(value.scalar(key), 1);
        } else if (key == "owlt") {
            contact_.owlt = parseLightTime(value.scalar(key));
        } else if (key == "type") {
            contact_.type = filled_->plan.typeNamed(value.null() ? "" : value.scalar(key));
        } else if (!value.null()) {
            contact_.confidence = parseConfidence(value.scalar(key));
        }
    }

    void nodeField(std::string_view key, JsonValue value) {
        const std::string_view text = value.scalar(key);
        if (key == "latitude" || key == "longitude" || key == "altitude_m") {
            const double most = key == "latitude" ? 90 : key == "longitude" ? 360 : 1e6;
            node_.site = node_.site.value_or(Site{});
            (key == "latitude"    ? node_.site->latitude
             : key == "longitude" ? node_.site->longitude
                                  : node_.site->altitude) = requireReal(text, key, -most, most);
        } else if (key == "ipn") {
            node_.ipn = requireWhole(text, key, 0, std::numeric_limits<std::uint64_t>::max());
        } else if (key == "x" || key == "y") {
            node_.position = node_.position.value_or(Point{});
            (key == "x" ? node_.position->x : node_.position->y) = requireReal(text, key);
        } else if (text.size() > longestName) {
            throw InputError("limit", fmt::format("the node's {} is longer than the limit of {}", key,
                                                  counted(longestName, "byte")));
        } else {
            (key == "id" ? node_.id : key == "name" ? node_.name : key == "tle" ? node_.orbit : node_.type) = text;
        }
    }

    void endSmallRecord(std::size_t line) {
        record_.line = line;
        for (JsonTree& member : record_.items) {
            member.line = line;
        }
        if (list_ == List::Types) {
            builder_.plan.typeNamed(memberText(record_, "name"));
        } else if (list_ == List::Flows) {
            parts_.flows.push_back(flowOf(record_, log_, parts_.flows.size()));
        } else {
            parts_.policies.push_back(policyOf(record_, log_));
        }
        record_.items.clear();
    }

    void endNode() {
        require(ownNodeKeys, node_.position ? 3 : 1, seen_, "node");
        for (const unsigned key : {5U, 6U}) {
            if (node_.site) {
                seen_.require(key, ownNodeKeys.at(key), "node");
            }
        }
        const NodeId id = builder_.nodes.intern(node_.id);
        declared_.resize(builder_.nodes.size());
        if (declared_[id]) {
            throw InputError("bad-node", "the node " + inQuotes(node_.id) + " is listed twice");
        }
        declared_[id] = true;
        builder_.nodes[id] = std::move(node_);
    }

    FindingLog& log_;
    ScenarioParts& parts_;
    PlanBuilder builder_;
    std::optional<PlanBuilder> actual_;
    std::optional<PlanBuilder> visibility_;
    PlanBuilder* filled_ = &builder_;
    JsonTree record_{JsonValue::Kind::Object};
    IdVector<NodeId, bool> declared_;
    SeenKeys top_;
    SeenKeys seen_;
    enum class List { Contacts, Nodes, Bundles, Types, Flows, Policies } list_ = List::Contacts;
    CsvRow bundle_{0, std::vector<std::string>(6)};
    Contact contact_;
    Node node_;
    std::vector<std::string> strayKeys_;
};

bool looksLikeHopscope(std::string_view text) {
    return hasFormatTag(text, ownFormatTag);
}

Plan readHopscope(const Reading& reading) {
    HopscopeSink sink(reading);
    readJsonRecords(reading.text, sink, reading.progress);
    return std::move(sink).finish();
}

} // namespace

Format hopscopeFormat() {
    return {"hopscope", "Hopscope JSON", looksLikeHopscope, readHopscope, "json"};
}

} // namespace hopscope
