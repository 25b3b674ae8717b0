#include "tests/bench/textbook.h"

#include <set>
#include <unordered_map>

namespace hopscope::test {

Textbook::Textbook(const Plan& plan) {
    for (const NodeId node : plan.nodes.ids()) {
        links_[node];
    }
    for (const Contact& contact : plan.contacts) {
        if (contact.carries()) {
            links_[contact.from][contact.to].push_back(contact);
        }
    }
}

Time Textbook::multigraph(const Query& query) const {
    std::map<NodeId, Time> labels{{query.from, query.at}};
    for (std::set<std::pair<Time, NodeId>> queue{{query.at, query.from}}; !queue.empty();) {
        const auto [now, node] = queue.extract(queue.begin()).value();
        if (node == query.to) {
            return now;
        }
        for (const auto& [next, contacts] : links_.at(node)) {
            Time& label = labels.try_emplace(next, Time::infinite()).first->second;
            for (const Contact& contact : contacts) {
                if (const Time arrival = std::max(now, contact.start) + contact.owlt;
                    now < contact.end && arrival < label) {
                    queue.erase({label, next});
                    queue.emplace(label = arrival, next);
                }
            }
        }
    }
    return Time::infinite();
}

Time Textbook::contactGraph(const Query& query) const {
    const Contact root{.from = query.from, .to = query.from};
    std::unordered_map<const Contact*, Time> labels;
    for (std::set<std::pair<Time, const Contact*>> queue{{query.at, &root}}; !queue.empty();) {
        const auto [now, current] = queue.extract(queue.begin()).value();
        if (current->to == query.to) {
            return now;
        }
        for (const auto& [next, contacts] : links_.at(current->to)) {
            for (const Contact& contact : contacts) {
                if (now >= contact.end) {
                    continue;
                }
                Time& label = labels.try_emplace(&contact, Time::infinite()).first->second;
                if (const Time arrival = std::max(now, contact.start) + contact.owlt; arrival < label) {
                    queue.emplace(label = arrival, &contact);
                }
            }
        }
    }
    return Time::infinite();
}

} // namespace hopscope::test
