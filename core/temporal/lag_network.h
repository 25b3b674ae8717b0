#pragma once

#include "core/plan/contact_index.h"
#include "core/routing/route.h"
#include "core/temporal/stretches.h"

namespace hopscope {

/// Work on all pairs of nodes is refused past this many.
inline constexpr std::size_t mostLagNodes = 3000;

struct LagOptions {
    /// The one delay of "Measuring Temporal Lags in Delay-Tolerant Networks", whose links are two-way. Without it,
    /// the plan's own directions and light times hold. Zero is for plans whose contacts are all instants.
    std::optional<Duration> zeta;
    /// The plan's first stretch of this length repeats for ever.
    std::optional<Duration> period;
    std::vector<NodeId> avoid;
    std::vector<ContactId> closed;

    bool operator==(const LagOptions&) const = default;
};

/// A plan under the assumptions of LagOptions, as contacts for the central algorithms and as stretches for the
/// distributed ones. The source must outlive it.
class LagNetwork {
public:
    /// Throws InputError for options that make no sense, or that would repeat the plan past a limit.
    LagNetwork(const ContactIndex& source, LagOptions options, Progress& progress = Progress::ignored());
    LagNetwork(const LagNetwork&) = delete;
    LagNetwork& operator=(const LagNetwork&) = delete;

    const LagOptions& options() const { return options_; }
    bool instantaneous() const { return options_.zeta == Duration{}; }
    std::size_t nodeCount() const { return source_.nodeCount(); }
    /// Throws InputError if there are too many nodes for work on all pairs.
    void requireAllPairs() const;

    /// With a period, it holds enough repeats for any message of the first period to spread.
    const ContactIndex& index() const { return index_ ? *index_ : source_; }
    /// With ζ only. With a period they are one cycle.
    const std::vector<Stretch>& stretches() const { return stretches_; }
    /// What was assumed of the plan, in sentences.
    const std::vector<std::string>& assumptions() const { return assumptions_; }

    /// The initiation dates that tables cover: one period, or the plan. The end is finite.
    Interval dates() const { return dates_; }
    /// Whether the trees at the end of those dates stay for ever.
    bool endless() const { return endless_; }
    /// The whole periods to take from a date to bring it into the first.
    Duration repeatsBefore(Time date) const;
    /// The whole periods to take from a time to bring it among the repeats held.
    Duration repeatsBeyond(Time time) const;

    /// The same hop over the source plan's contact, `later` in time.
    Hop inSource(Hop hop, Duration later = {}) const;
    Route inSource(Route route, Duration later = {}) const;

private:
    std::vector<Contact> usableContacts() const;
    void takeStretches(const std::vector<Contact>& usable);
    void checkPeriod(const std::vector<Contact>& usable);
    void repeat(const std::vector<Contact>& cycle, Progress& progress);
    bool spreadsWithinRepeats(Progress& progress) const;

    const ContactIndex& source_;
    LagOptions options_;
    Interval dates_;
    bool endless_ = false;
    std::int64_t repeats_ = 1;
    std::vector<Stretch> stretches_;
    std::vector<std::string> assumptions_;
    std::vector<std::pair<Stretch, ContactId>> instants_; ///< The source's empty contacts, which its index lacks.
    Plan plan_;
    std::optional<ContactIndex> index_;
};

} // namespace hopscope
