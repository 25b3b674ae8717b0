#include "tests/support/slow_simulation.h"

#include <functional>
#include <list>
#include <set>

namespace hopscope::test {
namespace {

using Second = std::int64_t;

Second secondOf(Time time) {
    return time.finite() ? time.count / 1'000'000 : 1'000'000'000;
}

struct Copy {
    enum class Is { Queued, Sending, Flying, Waiting };

    std::size_t stream = 0;
    Bundle bundle;
    Is is = Is::Waiting;
    std::vector<NodeId> been;
    bool turned = false;
    std::vector<ContactId> route;
    int ticket = 0; ///< Its place in line.
    Second departed = 0;
    Second due = 0;
};

struct Booking {
    const Copy* owner;
    NodeId node;
    ContactId contact;
    int priority;
    Second seconds;
};

class SlowSimulator {
public:
    SlowSimulator(const Plan& plan, const Plan& actual, const Load& load, const SimulationOptions& options)
        : plan_(plan), actual_(actual), load_(load), options_(options),
          figures_{std::vector<SlowFigures::Stream>(load.streams.size()), std::vector<Bytes>(plan.nodes.size()),
                   std::vector<Bytes>(plan.contacts.size())} {}

    SlowFigures run() {
        for (now_ = 0; now_ <= secondOf(load_.until); ++now_) {
            made_ = 0;
            while (step()) {
            }
            for (Copy* copy : select([&](const Copy& one) {
                     return isStill(one) && expiry(one) <= now_ && now_ < secondOf(load_.until);
                 })) {
                end(*copy, 2);
            }
        }
        for (Copy* copy : select([](const Copy&) { return true; })) {
            end(*copy, 4);
        }
        return figures_;
    }

private:
    static bool isStill(const Copy& copy) { return copy.is == Copy::Is::Queued || copy.is == Copy::Is::Waiting; }
    static Second expiry(const Copy& copy) { return secondOf(copy.bundle.at + copy.bundle.ttl); }
    Second light(ContactId id) const { return plan_.contacts[id].owlt.count / 1'000'000; }
    Second seconds(const Copy& copy, ContactId id) const {
        const Rate rate = plan_.contacts[id].rate;
        return rate == Rate::unlimited() || copy.bundle.size.count == 0 ? 0
               : rate.millibits == 0                                    ? 2'000'000'000
                                     : copy.bundle.size.count * 8000 / rate.millibits;
    }

    /// By priority, and then in line.
    std::vector<Copy*> select(const std::function<bool(const Copy&)>& wanted) {
        std::vector<Copy*> found;
        for (Copy& copy : copies_) {
            if (wanted(copy)) {
                found.push_back(&copy);
            }
        }
        std::ranges::sort(found, {}, [](const Copy* copy) { return std::pair(-copy->bundle.priority, copy->ticket); });
        return found;
    }
    std::vector<Copy*> on(ContactId id, Copy::Is is) {
        return select([&](const Copy& copy) { return copy.is == is && copy.route[0] == id; });
    }

    bool isUp(ContactId id, Second second) const {
        const Contact& planned = plan_.contacts[id];
        return std::ranges::any_of(actual_.contacts, [&](const Contact& one) {
            return one.from == planned.from && one.to == planned.to && one.type == planned.type &&
                   one.interval().contains(Time::seconds(second));
        });
    }

    Second lineEnd(ContactId id, int priority) const {
        Second free = std::max(now_, secondOf(plan_.contacts[id].start));
        for (const Copy& copy : copies_) {
            if (copy.is == Copy::Is::Sending && copy.route[0] == id) {
                free += copy.due - now_;
            } else if (copy.is == Copy::Is::Queued && copy.route[0] == id && copy.bundle.priority >= priority) {
                free += seconds(copy, id);
            }
        }
        return free;
    }

    bool mayTake(const Copy& copy, ContactId id, bool first) const {
        const Contact& contact = plan_.contacts[id];
        Second booked = seconds(copy, id);
        for (const Booking& one : bookings_) {
            booked += one.node == copy.been.back() && one.contact == id && one.priority >= copy.bundle.priority
                          ? one.seconds
                          : 0;
        }
        return (first ? !down_.contains(id) : booked <= secondOf(contact.end) - secondOf(contact.start)) &&
               std::ranges::count(options_.conditions.closed, id) +
                       std::ranges::count(options_.conditions.avoid, contact.from) +
                       std::ranges::count(options_.conditions.avoid, contact.to) ==
                   0 &&
               std::ranges::all_of(load_.streams[StreamId(copy.stream)].exits, [&](const Stream::Exit& exit) {
                   return exit.node != contact.from || std::ranges::count(exit.types, contact.type) > 0;
               });
    }

    using Step = std::tuple<NodeId, Time, std::int64_t, Duration, std::int64_t, ContactId>;
    using Rank = std::tuple<Second, std::size_t, std::vector<Step>>;

    void explore(const Copy& copy, std::vector<NodeId>& nodes, std::vector<Step>& path, Second ready,
                 std::optional<Rank>& best) const {
        if (nodes.back() == copy.bundle.to) {
            if (const Rank rank{ready, path.size(), path}; ready <= expiry(copy) && (!best || rank < *best)) {
                best = rank;
            }
            return;
        }
        for (const ContactId id : plan_.contacts.ids()) {
            const Contact& contact = plan_.contacts[id];
            if (contact.from != nodes.back() || std::ranges::count(nodes, contact.to) > 0 ||
                !mayTake(copy, id, path.empty())) {
                continue;
            }
            const Second depart =
                path.empty() ? lineEnd(id, copy.bundle.priority) : std::max(ready, secondOf(contact.start));
            if (depart < secondOf(contact.end) && depart + seconds(copy, id) <= secondOf(contact.end)) {
                nodes.push_back(contact.to);
                path.emplace_back(contact.to, contact.start, -contact.end.count, contact.owlt, -contact.rate.millibits,
                                  id);
                explore(copy, nodes, path, depart + seconds(copy, id) + light(id), best);
                nodes.pop_back();
                path.pop_back();
            }
        }
    }

    void decide(Copy& copy) {
        std::optional<Rank> best;
        std::vector<Step> path;
        std::vector<NodeId> nodes = copy.been;
        explore(copy, nodes, path, now_, best);
        if (!best) {
            if (copy.been.size() > 1 && !copy.turned) {
                copy.been = {copy.been.back()};
                copy.turned = true;
                decide(copy);
            }
            return;
        }
        copy.route.clear();
        for (const Step& step : std::get<2>(*best)) {
            const ContactId id = copy.route.emplace_back(std::get<ContactId>(step));
            if (copy.route.size() > 1 && plan_.contacts[id].scheduled()) {
                bookings_.push_back({&copy, copy.been.back(), id, copy.bundle.priority, seconds(copy, id)});
            }
        }
        copy.is = Copy::Is::Queued;
        copy.ticket = ++tickets_;
        const ContactId first = copy.route[0];
        std::vector<Copy*> pushed;
        while (lineEnd(first, 0) > secondOf(plan_.contacts[first].end)) {
            pushed.insert(pushed.begin(), on(first, Copy::Is::Queued).back());
            unbook(*pushed[0]);
        }
        again(pushed);
    }

    void unbook(Copy& copy) {
        std::erase_if(bookings_, [&](const Booking& one) { return one.owner == &copy; });
        copy.is = Copy::Is::Waiting;
    }

    void again(const std::vector<Copy*>& copies, bool afresh = true) {
        std::ranges::for_each(copies, [this](Copy* copy) { unbook(*copy); });
        for (Copy* copy : copies) {
            if (afresh) {
                copy->been = {copy->been.back()};
                copy->turned = false;
            }
            decide(*copy);
        }
    }

    void end(Copy& copy, std::size_t fate) {
        unbook(copy);
        ++figures_.streams[copy.stream].fates.at(fate);
        copies_.remove_if([&](const Copy& one) { return &one == &copy; });
    }

    void reach(Copy& copy, NodeId node) {
        copy.been.push_back(node);
        copy.is = Copy::Is::Waiting;
        Bytes held;
        for (const Copy& one : copies_) {
            held.count += one.is != Copy::Is::Flying && one.been.back() == node ? one.bundle.size.count : 0;
        }
        if (node == copy.bundle.to) {
            figures_.streams[copy.stream].latencies.push_back(Time::seconds(now_) - copy.bundle.at);
            end(copy, 0);
        } else if (options_.buffers.contains(node) && held > options_.buffers.at(node)) {
            end(copy, 3);
        } else {
            figures_.peaks[node.value] = std::max(figures_.peaks[node.value], held);
            decide(copy);
        }
    }

    void finishSending(Copy& copy, ContactId id) {
        figures_.sent[id.value].count += copy.bundle.size.count;
        bool across = isUp(id, copy.departed);
        for (Second second = copy.departed; second < now_; ++second) {
            across = across && isUp(id, second);
        }
        if (!across && options_.reliable) {
            std::vector<Copy*> copies;
            if (!isUp(id, now_) && !isUp(id, std::max(copy.departed, now_ - 1))) {
                down_.insert(id);
                copies = on(id, Copy::Is::Queued);
            }
            copies.insert(copies.begin(), &copy);
            return again(copies);
        }
        for (Booking& one : bookings_) {
            one.owner = one.owner == &copy ? nullptr : one.owner;
        }
        copy.is = Copy::Is::Flying;
        copy.due = now_ + light(id);
        copy.ticket = ++tickets_;
        if (!across) {
            end(copy, 1);
        }
    }

    Copy* firstDue(Copy::Is is) {
        const auto due = select([&](const Copy& copy) { return copy.is == is && copy.due == now_; });
        return due.empty() ? nullptr : std::ranges::min(due, {}, [](const Copy* copy) {
            return std::pair(copy->route[0], copy->ticket);
        });
    }

    /// Does the first thing that is to be done in this second, if there is one.
    bool step() {
        if (Copy* copy = firstDue(Copy::Is::Sending)) {
            finishSending(*copy, copy->route[0]);
            return true;
        }
        for (const ContactId id : std::set(down_)) {
            if (isUp(id, now_) && Time::seconds(now_) < plan_.contacts[id].end) {
                down_.erase(id);
                auto copies = select(
                    [&](const Copy& copy) { return isStill(copy) && copy.been.back() == plan_.contacts[id].from; });
                std::ranges::sort(copies, {}, [](const Copy* copy) {
                    return std::tuple(-copy->bundle.priority, copy->bundle.at, copy->stream);
                });
                again(copies, false);
                return true;
            }
        }
        if (Copy* copy = firstDue(Copy::Is::Flying)) {
            reach(*copy, plan_.contacts[copy->route[0]].to);
            return true;
        }
        if (made_ < load_.streams.size()) {
            const Stream& stream = load_.streams[StreamId(made_++)];
            for (std::int64_t i = 0; i < static_cast<std::int64_t>(stream.count); ++i) {
                if (stream.first.at + stream.interval * i == Time::seconds(now_)) {
                    Copy& copy = copies_.emplace_back(Copy{made_ - 1, stream.first});
                    copy.bundle.at = Time::seconds(now_);
                    reach(copy, stream.first.from);
                }
            }
            return true;
        }
        for (const ContactId id : plan_.contacts.ids()) {
            const auto line = on(id, Copy::Is::Queued);
            if (line.empty() || Time::seconds(now_) < plan_.contacts[id].start || !on(id, Copy::Is::Sending).empty()) {
                continue;
            }
            Copy& copy = *line[0];
            copy.departed = now_;
            copy.due = now_ + seconds(copy, id);
            copy.is = Copy::Is::Sending;
            if (Time::seconds(now_) >= plan_.contacts[id].end || copy.due + light(id) > expiry(copy)) {
                again({&copy});
            }
            return true;
        }
        return false;
    }

    const Plan& plan_;
    const Plan& actual_;
    const Load& load_;
    const SimulationOptions& options_;
    SlowFigures figures_;
    std::list<Copy> copies_;
    std::vector<Booking> bookings_;
    std::set<ContactId> down_;
    Second now_ = 0;
    std::size_t made_ = 0;
    int tickets_ = 0;
};

} // namespace

SlowFigures slowSimulation(const Plan& plan, const Plan& actual, const Load& load, const SimulationOptions& options) {
    return SlowSimulator(plan, actual, load, options).run();
}

} // namespace hopscope::test
