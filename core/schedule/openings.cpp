#include "core/schedule/openings.h"

#include "core/support/text.h"

#include <algorithm>

namespace hopscope {
namespace {

constexpr std::size_t mostScheduledContacts = 10'000'000;

std::vector<Opening> joinedContacts(const Plan& plan) {
    std::vector<std::pair<PassSpan, ContactId>> sorted;
    for (const ContactId id : plan.contacts.ids()) {
        if (const Contact& one = plan.contacts[id]; one.carries() && one.scheduled()) {
            sorted.emplace_back(PassSpan{std::min(one.from, one.to), std::max(one.from, one.to), one.interval()}, id);
        }
    }
    std::ranges::sort(sorted);
    std::vector<Opening> joined;
    for (const auto& [pass, id] : sorted) {
        if (joined.empty() || joined.back().a != pass.a || joined.back().b != pass.b ||
            joined.back().span.end < pass.span.start) {
            joined.push_back({pass});
        }
        joined.back().span.end = std::max(joined.back().span.end, pass.span.end);
        joined.back().contacts.push_back(id);
    }
    return joined;
}

} // namespace

Openings::Openings(const Plan& source, ScheduleRules given)
    : plan(source), rules(std::move(given)), horizon{Time::infinite(), Time::never()} {
    if (plan.contacts.size() > mostScheduledContacts) {
        throw InputError("limit", "a schedule takes up to " + grouped(mostScheduledContacts) + " contacts");
    }
    std::ranges::sort(rules.banned);
    for (Opening& opening : joinedContacts(plan)) {
        horizon = {std::min(horizon.start, opening.span.start), std::max(horizon.end, opening.span.end)};
        for (const PassSpan& ban :
             std::ranges::equal_range(rules.banned, std::pair(opening.a, opening.b), {},
                                      [](const PassSpan& one) { return std::pair(one.a, one.b); })) {
            if (!opening.span.within(ban.span).empty()) {
                if (opening.span.start < ban.span.start) {
                    all.emplace_back(opening).span.end = ban.span.start;
                }
                opening.span.start = ban.span.end;
            }
        }
        if (!opening.span.empty()) {
            all.push_back(std::move(opening));
        }
    }
    horizon = horizon.empty() ? Interval{} : horizon;
    grain = horizon.length() >= Duration::seconds(3600) ? Duration::seconds(1) : Duration{10'000};

    IdVector<NodeId, std::vector<BankId>> banksAt(plan.nodes.size());
    for (std::size_t rule = 0; rule < rules.rules.size(); ++rule) {
        const AntennaRule& one = rules.rules[rule];
        for (const NodeId node : one.nodes) {
            banksAt[node].push_back(banks.add({node, rule, one.atOnce, one.gap, one.hours}));
        }
    }
    for (const OpeningId id : all.ids()) {
        Opening& opening = all[id];
        if (pairs.empty() || all[pairs.back().first].a != opening.a || all[pairs.back().first].b != opening.b) {
            pairs.push_back({id, id});
        }
        pairs.back().last = id.next();
        opening.pair = PairId(pairs.size() - 1);
        for (const NodeId node : {opening.a, opening.b}) {
            for (const BankId bank : banksAt[node]) {
                const AntennaRule& rule = rules.rules[banks[bank].rule];
                if (rule.types.empty() || std::ranges::any_of(opening.contacts, [&](ContactId contact) {
                        return std::ranges::count(rule.types, plan.typeOf(plan.contacts[contact])) > 0;
                    })) {
                    opening.banks.push_back(bank);
                    banks[bank].openings.push_back(id);
                    opening.least = std::max(opening.least, rule.minPass);
                    opening.most = std::min({opening.most, rule.maxPass, rule.atOnce == 0 ? Duration{} : opening.most});
                }
            }
        }
        opening.apart = opening.most.finite()
                            ? std::clamp(Duration{opening.most.count / 1000}, Duration{1000}, Duration::seconds(1))
                            : Duration{};
        std::ranges::for_each(opening.banks,
                              [&](BankId bank) { opening.most = std::min(opening.most, banks[bank].hours); });
        opening.least = std::max({opening.least, tick, std::min({grain, opening.most, opening.span.length()})});
    }
    for (Bank& bank : banks) {
        std::ranges::stable_sort(bank.openings, {}, [this](OpeningId id) { return all[id].span.start; });
    }
}

OpeningId Openings::holding(const PassSpan& pass) const {
    const auto after = std::ranges::upper_bound(all, PassSpan{pass.a, pass.b, {pass.span.start, Time::infinite()}}, {},
                                                [](const Opening& one) { return PassSpan(one); });
    return after != all.begin() && after[-1].a == pass.a && after[-1].b == pass.b && pass.span.end <= after[-1].span.end
               ? OpeningId(static_cast<std::size_t>(after - all.begin()) - 1)
               : OpeningId{};
}

double Openings::rateFrom(const Opening& opening, NodeId from) const {
    double fastest = 0;
    double sum = 0;
    Time reached = Time::never();
    for (const ContactId id : opening.contacts) {
        if (const Contact& contact = plan.contacts[id]; contact.from == from) {
            sum = (contact.start < reached ? sum : 0) + static_cast<double>(contact.rate.millibits) / 8000;
            fastest = std::max(fastest, sum);
            reached = std::max(reached, contact.end);
        }
    }
    return fastest;
}

std::string Openings::ruleName(std::size_t rule) const {
    const std::size_t line = rules.rules[rule].line;
    return "rule " + std::to_string(rule + 1) + (line > 0 ? " (line " + std::to_string(line) + ")" : "");
}

Plan planOfPasses(const Openings& openings, const Chosen& chosen) {
    const Plan& source = openings.plan;
    Plan plan{source.nodes, {}, source.epoch, source.description, source.linkTypes};
    for (const OpeningId id : chosen.ids()) {
        for (auto pass = chosen[id].begin(); pass != chosen[id].end();) {
            Interval whole = *pass;
            for (++pass; pass != chosen[id].end() && pass->start == whole.end; ++pass) {
                whole.end = pass->end;
            }
            for (const ContactId contact : openings.all[id].contacts) {
                if (const Interval part = whole.within(source.contacts[contact].interval()); !part.empty()) {
                    Contact& made = plan.contacts.emplace_back(source.contacts[contact]);
                    made.start = part.start;
                    made.end = part.end;
                }
            }
        }
    }
    std::ranges::stable_sort(plan.contacts, {}, &Contact::start);
    std::ranges::copy_if(source.contacts, std::back_inserter(plan.contacts),
                         [](const Contact& one) { return !one.scheduled(); });
    return plan;
}

} // namespace hopscope
