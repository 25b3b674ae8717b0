#include "core/checking/ion_replay.h"

#include "core/checking/ion_ranges.h"
#include "core/formats/plans/ion_words.h"
#include "core/plan/node_table.h"
#include "core/support/text.h"
#include "core/text/finding_log.h"
#include "core/text/text_file.h"
#include <algorithm>
#include <chrono>
#include <deque>

namespace hopscope {
namespace {

// Times here count from 1970, as ION's do. It reads a time that it cannot hold as 0.
constexpr Time ionsLastSecond = Time::seconds(largestHdtnNumber);

std::uint64_t asCReads(std::string_view word) {
    return std::strtoull(std::string(word).c_str(), nullptr, 0);
}

/// What one host holds.
struct IonNode {
    /// Region, ends and start. A hypothetical entry starts at 0, and a registration at the last second.
    using Key = std::tuple<std::uint64_t, IonPair, Time>;
    IonRangeTable ranges;
    std::map<Key, Contact> contacts;
    std::uint64_t own = 0;                      ///< 0 if the file does not say. Then it may be any node, of any region.
    std::array<std::uint64_t, 2> regions{1, 0}; ///< Home and outer.
};

class Ionadmin {
public:
    Ionadmin(const PlanSource& source, const Target& target)
        : source_(source), target_(target),
          now_(source.options.loadTime
                   ? Time{source.options.loadTime->count}
                   : Time::seconds(std::chrono::system_clock::to_time_t(std::chrono::system_clock::now()))),
          reference_(now_), node_(source.file.facts.sections.empty() ? &nodeOf(0) : nullptr) {}

    void run(const Words& words, std::uint32_t line) {
        line_ = line;
        if (isSectionMarker(words, "begin") || isSectionMarker(words, "end")) {
            return enterSection();
        }
        if (node_ == nullptr || words.empty()) {
            return;
        }
        const char verb = words[0][0];
        const bool contact = words.size() > 1 && words[1] == "contact";
        const bool range = words.size() > 1 && words[1] == "range";
        if (verb == 'q') {
            node_ = nullptr;
        } else if (verb == '1' && words.size() > 1 && node_->own == 0) {
            node_->own = numberOf(words[1]);
            node_->contacts.emplace(IonNode::Key(1, {node_->own, node_->own}, ionsLastSecond),
                                    Contact{.start = ionsLastSecond, .end = ionsLastSecond});
        } else if (verb == '@' && words.size() > 1) {
            moveReference(words[1]);
        } else if (verb == '^' && words.size() == 2 && asCReads(words[1]) > 0) {
            region_ = asCReads(words[1]);
        } else if (verb == 'a' && (contact || range) && (words.size() == 7 || words.size() == 8)) {
            add(words, contact);
        } else if (verb == 'c' && contact && (words.size() == 6 || words.size() == 7)) {
            change(words);
        } else if (verb == 'd' && (contact || range) && words.size() == 5) {
            remove(words, contact);
        }
    }

    IonReplay finish() && {
        const Time origin = source_.plan().epoch ? Time{source_.plan().epoch->count} : now_;
        IonReplay replay{.refusals = std::move(log_).finish()};
        for (auto& [host, node] : nodes_) {
            node.ranges.seal();
            for (auto [key, contact] : node.contacts) {
                const IonRange* range = node.ranges.find(std::get<IonPair>(key), contact.start);
                if (range != nullptr && contact.line > 0) {
                    contact.owlt = range->owlt;
                    contact.start = Time{} + (contact.start - origin);
                    contact.end = contact.end == ionsLastSecond ? Time::infinite() : Time{} + (contact.end - origin);
                    replay.contacts.push_back({std::get<IonPair>(key), contact});
                }
            }
        }
        std::ranges::sort(replay.contacts, {}, [](const IonReplay::Held& held) { return held.contact.line; });
        return replay;
    }

private:
    IonNode& nodeOf(std::size_t host) {
        return nodes_.try_emplace(host, IonNode{IonRangeTable(target_)}).first->second;
    }

    void enterSection() {
        const SourceFacts& facts = source_.file.facts;
        const auto section = std::ranges::lower_bound(facts.sections, line_, {}, &IonSection::firstLine);
        const bool runs = section != facts.sections.end() && section->firstLine == line_ &&
                          (!source_.options.host || source_.options.host == facts.hosts[section->host]);
        node_ = runs ? &nodeOf(section->host) : nullptr;
        // As in the plan, a section that nothing else dates counts from the date of the one before.
        reference_ = dated_ && !source_.options.loadTime ? reference_ : now_;
        region_ = 1;
        adrift_ = false;
    }

    std::uint64_t numberOf(std::string_view word) const {
        return !target_.hasNarrowRates() && word.find('.') != std::string_view::npos ? nodeNumber(word).value_or(0)
                                                                                     : asCReads(word);
    }

    Rate rateOf(std::string_view word) const {
        const std::uint64_t bytes = asCReads(word) & (target_.hasNarrowRates() ? 0xffff'ffffU : ~0ULL);
        return Rate::bitsPerSecond(8 *
                                   static_cast<std::int64_t>(std::min<std::uint64_t>(bytes, 1'000'000'000'000'000)));
    }

    Time timeOf(std::string_view word) const {
        const Time time = word.starts_with('+')
                              ? reference_ + Duration::seconds(static_cast<std::int64_t>(
                                                 std::min<std::uint64_t>(asCReads(word.substr(1)), 1ULL << 32)))
                              : Time{dateAsIonReadsIt(word).value_or(Utc{}).count};
        return time < Time{} || time > ionsLastSecond ? Time{} : time;
    }

    void moveReference(std::string_view word) {
        reference_ = word == "0" ? now_ : timeOf(word);
        if (!word.starts_with('+')) {
            dated_ = dateAsIonReadsIt(word).has_value();
            adrift_ = false;
        }
        adrift_ = adrift_ || (reference_ == Time{} && dateAsIonReadsIt(word) != Utc{});
    }

    void add(const Words& words, bool isContact) {
        const IonPair nodes(numberOf(words[4]), numberOf(words[5]));
        const double confidence = words.size() == 8 ? std::strtod(std::string(words[7]).c_str(), nullptr) : 1;
        if (nodes.first == 0 || nodes.second == 0 || !(confidence >= 0 && confidence <= 1)) {
            return;
        }
        const auto time = [&](std::string_view word) {
            return isContact && word == "-1" ? ionsLastSecond : timeOf(word);
        };
        const Interval span{time(words[2]), time(words[3])};
        if (span.end == Time{} && !adrift_ &&
            (words[3] == "-1" || (words[3].starts_with('+') && !source_.plan().epoch))) {
            log_.warn("refused-end", line_, "ION refuses a range that ends at -1, and any end after 19 January 2038");
        }
        if (!isContact) {
            if (span.start > Time{} && !span.empty()) {
                node_->ranges.add(ranges_.emplace_back(
                    IonRange{nodes, span,
                             Duration::seconds(static_cast<std::int64_t>(asCReads(words[6]) & 0xffff'ffffU)), line_}));
            }
        } else if (span.start == ionsLastSecond) {
            enrol(nodes);
        } else if (span.start == Time{}) {
            if (nodes.first != nodes.second && inOwnRegion() &&
                (node_->own == 0 || node_->own == nodes.first || node_->own == nodes.second)) {
                node_->contacts.emplace(IonNode::Key(region_, nodes, {}), Contact{.end = ionsLastSecond});
            }
        } else if (!span.empty() && (rateOf(words[6]).millibits > 0 || !target_.refusesZeroRate())) {
            // One that an unread reference time puts in 1970 is held until the node's clock purges it.
            const bool purged = adrift_ && words[3].starts_with('+');
            if (purged) {
                log_.warn("bad-reference", line_,
                          "ION cannot read the '@' line before this, so it counts from 1970, and the contact is over");
            }
            schedule(nodes, {.start = span.start,
                             .end = span.end,
                             .rate = rateOf(words[6]),
                             .confidence = confidence,
                             .line = purged ? 0 : line_});
        }
    }

    bool inOwnRegion() const { return node_->own == 0 || std::ranges::count(node_->regions, region_) > 0; }

    /// A node that registers itself joins the region, and leaves its outer one.
    void enrol(IonPair nodes) {
        const IonNode::Key key(region_, nodes, ionsLastSecond);
        if (nodes.first != nodes.second || node_->contacts.contains(key)) {
            return;
        }
        if (auto& [home, outer] = node_->regions; nodes.first == node_->own) {
            node_->contacts.erase(node_->contacts.lower_bound({outer, {}, Time::never()}),
                                  node_->contacts.lower_bound({outer + 1, {}, Time::never()}));
            outer = std::min(home, region_);
            home = std::max(home, region_);
        }
        if (inOwnRegion()) {
            node_->contacts.emplace(key, Contact{.start = ionsLastSecond, .end = ionsLastSecond});
        }
    }

    void schedule(IonPair nodes, const Contact& contact) {
        if (!inOwnRegion()) {
            return log_.warn("foreign-region", line_,
                             "ION refuses this contact, since the node has not registered in its region");
        }
        const auto clashes = [&](auto other) {
            const Duration slack = target_.dropsTouching() ? Duration{} : Duration{1};
            return other != node_->contacts.end() &&
                   other->first == IonNode::Key(region_, nodes, other->second.start) &&
                   other->second.start + slack <= contact.end && contact.start + slack <= other->second.end;
        };
        const auto next = node_->contacts.lower_bound({region_, nodes, contact.start});
        if (node_->contacts.contains({region_, nodes, {}}) ||
            (contact.end == ionsLastSecond && clashes(node_->contacts.find({region_, nodes, ionsLastSecond})))) {
            log_.warn("blocked", line_,
                      "ION drops this contact, since it overlaps a hypothetical or registration entry of its nodes");
        } else if (!clashes(next) && (next == node_->contacts.begin() || !clashes(std::prev(next)))) {
            node_->contacts.emplace_hint(next, IonNode::Key(region_, nodes, contact.start), contact);
        }
    }

    void change(const Words& words) {
        const auto found = node_->contacts.find({region_, {numberOf(words[3]), numberOf(words[4])}, timeOf(words[2])});
        const double confidence = words.size() == 7 ? std::strtod(std::string(words[6]).c_str(), nullptr) : -1;
        if (found != node_->contacts.end() && confidence <= 1) {
            found->second.rate = rateOf(words[5]);
            found->second.confidence = confidence < 0 ? found->second.confidence : confidence;
        }
    }

    void remove(const Words& words, bool isContact) {
        const IonPair nodes(numberOf(words[3]), numberOf(words[4]));
        const auto start = words[2].starts_with('*') ? std::nullopt : std::optional(timeOf(words[2]));
        if (start == Time{} && words[2] != "0") {
            return;
        }
        if (!isContact) {
            node_->ranges.remove(nodes, start);
        } else if (start) {
            node_->contacts.erase({region_, nodes, *start});
        } else if (!node_->contacts.contains({region_, nodes, {}})) { // A hypothetical entry shields its pair.
            node_->contacts.erase(node_->contacts.lower_bound({region_, nodes, {}}),
                                  node_->contacts.upper_bound({region_, nodes, ionsLastSecond}));
        }
    }

    const PlanSource& source_;
    Target target_;
    Time now_;
    Time reference_;
    std::deque<IonRange> ranges_;
    std::map<std::size_t, IonNode> nodes_;
    IonNode* node_; ///< Null where no command is run.
    FindingLog log_;
    std::uint64_t region_ = 1;
    std::uint32_t line_ = 0;
    bool dated_ = false;
    bool adrift_ = false; ///< The reference time could not be read.
};

} // namespace

bool ionMayRefuse(std::string_view text) {
    bool may = false;
    forEachLine(text, Progress::ignored(), [&](std::string_view line, std::size_t /*number*/) {
        // An offset of nine digits may reach past 2038.
        const auto isPlain = [](std::string_view time) {
            return time.starts_with('+') ? time.size() < 10
                                         : time.size() > 4 && time[4] == '/' && time > "1971" && time < "2038";
        };
        const Words words = may ? Words{} : splitWords(line);
        may = may || (!words.empty() &&
                      (words[0][0] == '^' ||
                       (words[0][0] == '@' && (words.size() < 2 || words[1][0] == '+' || !dateAsIonReadsIt(words[1]) ||
                                               !isPlain(words[1]))) ||
                       (words[0][0] == 'a' && words.size() > 3 && !(isPlain(words[2]) && isPlain(words[3])))));
    });
    return may;
}

IonReplay replayIon(const PlanSource& source, const Target& target, const std::vector<std::uint32_t>& spoilt,
                    Progress& progress) {
    Ionadmin ionadmin(source, target);
    forEachLine(source.text, progress, [&](std::string_view line, std::size_t number) {
        if (!std::ranges::binary_search(spoilt, number)) {
            ionadmin.run(splitWords(line), static_cast<std::uint32_t>(number));
        }
    });
    return std::move(ionadmin).finish();
}

} // namespace hopscope
