// HDTN's contact plans: {"contacts": [{source, dest, startTime, endTime, rateBitsPerSec, owlt}]}.
#include "core/formats/format.h"
#include "core/plan/plan_builder.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/json_records.h"

#include <array>

namespace hopscope {
namespace {

/// Later keys of one meaning are older, and give way to the earlier ones.
enum HdtnKey : unsigned {
    Source,
    Dest,
    StartTime,
    EndTime,
    RateBitsPerSec,
    Owlt,
    OldStart,
    OldEnd,
    RateBps,
    RateMbps,
    Ignored
};

constexpr std::array<std::pair<std::string_view, HdtnKey>, 14> hdtnKeys{{
    {"contact", Ignored},
    {"source", Source},
    {"dest", Dest},
    {"startTime", StartTime},
    {"endTime", EndTime},
    {"rateBitsPerSec", RateBitsPerSec},
    {"owlt", Owlt},
    {"start", OldStart},
    {"end", OldEnd},
    {"rateBps", RateBps},
    {"rate", RateMbps},
    {"flowId", Ignored},
    {"finalDestination", Ignored},
    {"finalDestinationEid", Ignored},
}};

class HdtnSink : public JsonRecordSink {
public:
    explicit HdtnSink(const Reading& reading)
        : log_(reading.log), facts_(reading.facts), literal_(reading.options.literal) {
        builder_.plan.contacts.reserve(estimateRecords(reading.text));
    }

    bool wantsList(std::string_view key) override {
        if (key == "contacts") {
            top_.add(0, key);
        }
        return key == "contacts";
    }

    void member(std::string_view /*key*/, JsonValue /*value*/) override { facts_.otherKeys = true; }

    void field(std::string_view name, JsonValue value) override {
        const auto known = std::ranges::find(hdtnKeys, name, &std::pair<std::string_view, HdtnKey>::first);
        if (known == hdtnKeys.end()) {
            strayKeys_.emplace_back(name);
            facts_.otherKeys = true;
        } else if (known->second == Ignored) {
            facts_.otherKeys =
                facts_.otherKeys || name != "contact" || parseWhole(value.text) != builder_.plan.contacts.size();
        } else {
            seen_.add(known->second, name);
            store(known->second, name, checked(known->second, trimmed(value.scalar(name))));
        }
    }

    void endRecord(std::size_t line) override {
        seen_.require(Source, "source", "contact");
        seen_.require(Dest, "dest", "contact");
        seen_.require(seen_.has(OldStart) ? OldStart : StartTime, "startTime", "contact");
        seen_.require(seen_.has(OldEnd) ? OldEnd : EndTime, "endTime", "contact");
        for (const std::string& key : strayKeys_) {
            log_.warnOfKey(key, line, "HDTN's");
        }
        contact_.line = static_cast<std::uint32_t>(line);
        builder_.add(contact_);
        contact_ = {};
        seen_ = {};
        strayKeys_.clear();
    }

    Plan finish() && {
        if (!top_.has(0)) {
            throw InputError("bad-plan", "the JSON has no 'contacts' list, so it is not a plan that Hopscope reads", 1);
        }
        Plan plan = std::move(builder_).finish();
        assumeUnixTimeIfLate(plan);
        return plan;
    }

private:
    /// Notes where HDTN would read the value otherwise, and for a literal reading returns what it would have.
    std::string_view checked(HdtnKey key, std::string_view text) {
        const bool old = key == OldStart || key == OldEnd || key == RateBps;
        if (!old && std::all_of(text.begin() + (text.starts_with('-') ? 1 : 0), text.end(), isDigit)) {
            return text;
        }
        auto& noted = old ? facts_.oldKeys : facts_.fractions;
        if (const ContactId contact(builder_.plan.contacts.size());
            key > Dest && (noted.empty() || noted.back() != contact)) {
            noted.push_back(contact);
        }
        return literal_ ? "0" : text;
    }

    void store(HdtnKey key, std::string_view name, std::string_view text) {
        if (key == Source || key == Dest) {
            (key == Source ? contact_.from : contact_.to) = builder_.nodes.intern(text);
        } else if (key == StartTime || (key == OldStart && !seen_.has(StartTime))) {
            contact_.start = Time{} + parseSeconds(text, name);
        } else if (key == EndTime || (key == OldEnd && !seen_.has(EndTime))) {
            contact_.end = Time{} + parseSeconds(text, name);
        } else if (key == Owlt) {
            contact_.owlt = parseLightTime(text);
        } else if (key == RateBitsPerSec ||
                   (key >= RateBps && !seen_.has(RateBitsPerSec) && (key == RateBps || !seen_.has(RateBps)))) {
            const Rate rate = parseRateNumber(text, key == RateMbps ? 1'000'000 : 1);
            contact_.rate = rate.millibits == 0 ? Rate::unlimited() : rate;
        }
    }

    FindingLog& log_;
    SourceFacts& facts_;
    bool literal_;
    PlanBuilder builder_;
    SeenKeys top_;
    SeenKeys seen_;
    Contact contact_;
    std::vector<std::string> strayKeys_;
};

bool looksLikeHdtn(std::string_view text) {
    return trimmed(text).starts_with('{') || trimmed(text).starts_with('[') || trimmed(text).starts_with("//") ||
           trimmed(text).starts_with("/*");
}

Plan readHdtn(const Reading& reading) {
    HdtnSink sink(reading);
    readJsonRecords(reading.text, sink, reading.progress);
    return std::move(sink).finish();
}

} // namespace

Format hdtnFormat() {
    return {"hdtn", "HDTN JSON", looksLikeHdtn, readHdtn, "json"};
}

} // namespace hopscope
