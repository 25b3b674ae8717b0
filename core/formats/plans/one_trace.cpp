// The ONE simulator's event traces: `TIME CONN A B up|down`.
#include "core/formats/format.h"
#include "core/plan/plan_builder.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "core/text/text_file.h"

#include <map>

namespace hopscope {
namespace {

bool isMessageEvent(std::string_view word) {
    return std::ranges::count(std::array<std::string_view, 6>{"c", "s", "de", "a", "dr", "r"}, lowered(word)) > 0;
}

class TraceReader {
public:
    explicit TraceReader(FindingLog& log) : log_(log) {}

    void read(std::string_view line, std::size_t number) {
        const auto words = splitWords(line.substr(0, line.find('#')));
        if (words.empty()) {
            return;
        }
        if (words.size() > 2 && isMessageEvent(words[1])) {
            return log_.warn("unread-line", number, "message events are not part of a plan, and are skipped");
        }
        const bool up = words.size() > 4 && equalsIgnoringCase(words[4], "up");
        if (words.size() < 5 || words.size() > 6 || !equalsIgnoringCase(words[1], "conn") ||
            (!up && !equalsIgnoringCase(words[4], "down"))) {
            throw InputError("bad-line", "a link event is 'TIME CONN A B up' or 'down'");
        }
        const Time time = Time{} + parseSeconds(words[0], "the time");
        const NodeId a = host(words[2]);
        const NodeId b = host(words[3]);
        const std::tuple link(std::min(a, b), std::max(a, b), words.size() == 6 ? words[5] : "");
        const auto known = open_.find(link);
        if (up == (known != open_.end())) {
            log_.warn("repeated-event", number, "this link is up or down already, so the event changes nothing");
        } else if (up) {
            Contact contact{
                .from = a, .to = b, .start = time, .end = Time::infinite(), .line = static_cast<std::uint32_t>(number)};
            open_[link] = builder_.add(contact);
            std::swap(contact.from, contact.to);
            builder_.add(contact);
        } else {
            builder_.plan.contacts[known->second].end = builder_.plan.contacts[known->second.next()].end = time;
            open_.erase(known);
        }
    }

    Plan finish() && {
        for (const auto& [link, contact] : open_) {
            log_.warn("open-link", builder_.plan.contacts[contact].line,
                      "this link never goes down, so it lasts for ever");
        }
        return std::move(builder_).finish();
    }

private:
    /// The simulator throws away what comes before the number.
    NodeId host(std::string_view word) {
        const auto number = parseWhole(word.substr(std::min(word.find_first_of("0123456789"), word.size())));
        if (!number) {
            throw InputError("bad-node", "the host " + inQuotes(word) + " does not end in a number");
        }
        return builder_.nodes.intern(*number);
    }

    FindingLog& log_;
    PlanBuilder builder_;
    std::map<std::tuple<NodeId, NodeId, std::string_view>, ContactId> open_; ///< By ends and interface.
};

bool looksLikeOneTrace(std::string_view text) {
    const auto words = firstWords(text);
    return words.size() > 3 && parseReal(words[0]) &&
           (equalsIgnoringCase(words[1], "conn") || isMessageEvent(words[1]));
}

Plan readOneTrace(const Reading& reading) {
    TraceReader reader(reading.log);
    forEachLine(reading.text, reading.progress,
                [&](std::string_view line, std::size_t number) { reader.read(line, number); });
    return std::move(reader).finish();
}

} // namespace

Format oneFormat() {
    return {"one", "The ONE", looksLikeOneTrace, readOneTrace};
}

} // namespace hopscope
