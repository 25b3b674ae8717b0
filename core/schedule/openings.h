#pragma once

#include "core/schedule/rules.h"

#include <span>

namespace hopscope {

using OpeningId = Id<struct OpeningTag>;
using BankId = Id<struct BankTag>;
using PairId = Id<struct PairTag>;

/// An unbroken stretch in which two nodes have a contact, either way. In visibility it is a window, and in a plan a
/// pass.
struct Opening : PassSpan {
    PairId pair;
    std::vector<ContactId> contacts;
    std::vector<BankId> banks; ///< Whose rules hold for it.
    Duration least;            ///< Of a pass in it.
    Duration most = Duration::infinite();
    Duration apart; ///< Two passes that touched would be one, and too long.

    bool usable() const { return least <= std::min(most, span.length()); }
};

/// The antennas that one rule gives one node.
struct Bank {
    NodeId node;
    std::size_t rule = 0;
    std::optional<int> atOnce;
    Duration gap;
    Duration hours;
    std::vector<OpeningId> openings; ///< By start.
};

/// A plan's contacts that have an end, as the rules see them. The plan must outlive it.
struct Openings {
    /// What `rules` bans is left out. Throws InputError past the limit on contacts.
    Openings(const Plan& source, ScheduleRules given);

    /// No opening if none holds all of it.
    OpeningId holding(const PassSpan& pass) const;
    /// Bytes a second from this end, at the most.
    double rateFrom(const Opening& opening, NodeId from) const;
    /// `rule 2 (line 9)`.
    std::string ruleName(std::size_t rule) const;

    const Plan& plan;
    ScheduleRules rules;
    IdVector<OpeningId, Opening> all; ///< By nodes, then start.
    IdVector<BankId, Bank> banks;
    IdVector<PairId, IdRange<OpeningId>> pairs;
    Interval horizon;
    Duration grain; ///< The finest step that a search takes.
};

/// The passes in each opening, in order.
using Chosen = IdVector<OpeningId, std::vector<Interval>>;

/// The chosen parts of the contacts, and those that have no end.
Plan planOfPasses(const Openings& openings, const Chosen& chosen);

} // namespace hopscope
