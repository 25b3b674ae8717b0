// A-SABR's own format: a stream of words, in which line breaks mean nothing.
#include "core/formats/format.h"
#include "core/plan/plan_builder.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/text_decoding.h"
#include "core/text/text_file.h"

namespace hopscope {
namespace {

bool startsAsabrEntry(std::string_view word) {
    return std::ranges::any_of(std::array{"node", "enode", "vnode", "contact"},
                               [word](const char* keyword) { return equalsIgnoringCase(word, keyword); });
}

/// Reads one entry, from its keyword up to the next.
class AsabrEntry {
public:
    AsabrEntry(const std::vector<std::string_view>& words, std::size_t line, PlanBuilder& builder, FindingLog& log)
        : rest_(words), line_(line), builder_(builder), log_(log) {}

    void read() {
        const std::string keyword = lowered(take("keyword"));
        if (keyword == "contact") {
            return contact();
        }
        if (keyword == "vnode") {
            return log_.warn("unread-line", line_, "virtual nodes have no contacts, and are not read");
        }
        const NodeId node = builder_.nodes.intern(requireWhole(take("number"), "the node", 0, mostNodes));
        builder_.nodes[node].name = take("name").substr(0, longestName);
        leaveRest();
    }

private:
    struct Segment {
        Interval span;
        std::string_view value;
    };

    std::string_view take(const std::string& what) {
        if (rest_.empty()) {
            throw InputError("bad-command", "the entry ends before its " + what);
        }
        return std::exchange(rest_, rest_.subspan(1)).front();
    }
    Time time(const char* what) { return Time{} + parseSeconds(take(what), what); }
    bool numberFollows() const { return !rest_.empty() && parseReal(rest_.front()); }

    NodeId declaredNode(const char* what) {
        const std::string_view id = take(what);
        if (!builder_.nodes.find(id).valid()) {
            throw InputError("unknown-node", "the node " + inQuotes(id) + " has not been declared");
        }
        return builder_.nodes.find(id);
    }

    void leaveRest() {
        if (!rest_.empty()) {
            log_.warn("unread-part", line_,
                      "the manager's further parameters, from " + inQuotes(rest_.front()) + " on, are not read");
        }
    }

    void contact() {
        Contact whole{.from = declaredNode("sender"),
                      .to = declaredNode("receiver"),
                      .start = time("start"),
                      .end = time("end"),
                      .line = static_cast<std::uint32_t>(line_)};
        const auto segmentsFollow = [this] {
            return !rest_.empty() &&
                   (equalsIgnoringCase(rest_.front(), "rate") || equalsIgnoringCase(rest_.front(), "delay"));
        };
        if (!numberFollows() && !segmentsFollow()) {
            take("rate"); // The manager's marker.
        }
        std::vector<Segment> rates;
        std::vector<Segment> delays;
        while (segmentsFollow()) {
            for (auto& segments = equalsIgnoringCase(take("rate"), "rate") ? rates : delays; numberFollows();) {
                segments.push_back({{time("segment's start"), time("segment's end")}, take("segment's value")});
            }
        }
        if (rates.empty() && delays.empty()) {
            whole.rate = parseRateNumber(take("rate"), 8);
            whole.owlt = parseLightTime(take("delay"));
            builder_.add(whole);
        } else {
            addPieces(whole, rates, delays);
        }
        leaveRest();
    }

    /// One contact for each stretch of one rate and one delay.
    void addPieces(const Contact& whole, std::span<const Segment> rates, std::span<const Segment> delays) {
        for (Contact piece = whole; piece.start < whole.end; piece.start = piece.end) {
            for (auto* segments : {&rates, &delays}) {
                while (!segments->empty() && segments->front().span.end <= piece.start) {
                    *segments = segments->subspan(1);
                }
                if (segments->empty() || segments->front().span.start > piece.start) {
                    throw InputError("bad-command", std::string("the ") + (segments == &rates ? "rate" : "delay") +
                                                        " segments, in order, do not cover the contact");
                }
            }
            piece.end = std::min({whole.end, rates.front().span.end, delays.front().span.end});
            piece.rate = parseRateNumber(rates.front().value, 8);
            piece.owlt = parseLightTime(delays.front().value);
            builder_.add(piece);
        }
    }

    std::span<const std::string_view> rest_;
    std::size_t line_;
    PlanBuilder& builder_;
    FindingLog& log_;
};

bool looksLikeAsabr(std::string_view text) {
    const auto words = firstWords(text);
    return words.size() > 2 && equalsIgnoringCase(words[0], "node") && parseWhole(words[1]);
}

Plan readAsabr(const Reading& reading) {
    PlanBuilder builder;
    std::vector<std::string_view> entry;
    std::size_t entryLine = 1;
    const auto finishEntry = [&] {
        if (!entry.empty()) {
            atLine(entryLine, [&] { AsabrEntry(entry, entryLine, builder, reading.log).read(); });
        }
        entry.clear();
    };
    const std::string text = plainSigns(reading.text); // Its commas make decoding take it for a table.
    forEachLine(text, reading.progress, [&](std::string_view line, std::size_t number) {
        constexpr std::string_view gaps = " \t\v\f[],";
        line = line.substr(0, line.find('#'));
        for (std::size_t start = line.find_first_not_of(gaps); start != std::string_view::npos;
             start = line.find_first_not_of(gaps, start)) {
            const std::string_view word = line.substr(start, line.find_first_of(gaps, start) - start);
            start += word.size();
            const bool isName = entry.size() == 2 && !equalsIgnoringCase(entry[0], "contact");
            if (startsAsabrEntry(word) && !isName) {
                finishEntry();
                entryLine = number;
            } else if (entry.empty()) {
                throw InputError("bad-command",
                                 "an entry starts with node, enode, vnode or contact, not " + inQuotes(word));
            }
            entry.push_back(word);
        }
    });
    finishEntry();
    return std::move(builder).finish();
}

} // namespace

Format asabrFormat() {
    return {"asabr", "A-SABR", looksLikeAsabr, readAsabr};
}

} // namespace hopscope
