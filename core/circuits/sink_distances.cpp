#include "core/circuits/sink_distances.h"

#include <bit>

namespace hopscope {
namespace {

using Word = std::uint64_t;
constexpr std::size_t wordBits = 64;

/// Finds the states from which a node or an edge leads into a set of states.
class Preimages {
public:
    explicit Preimages(const StateGraph& states)
        : states_(states), words_((states.stateCount() + wordBits - 1) / wordBits) {
        for (const StateGraph::Counter& counter : states.counters()) {
            Masks& masks = masks_.emplace_back(Masks{std::vector<Word>(words_), std::vector<Word>(words_)});
            for (std::size_t state = 0; state < states.stateCount(); ++state) {
                const bool atTop = counter.of(State(state)) == counter.top;
                (atTop ? masks.stays : masks.rises)[state / wordBits] |= Word{!atTop || counter.saturates}
                                                                         << state % wordBits;
            }
        }
    }

    std::size_t words() const { return words_; }

    void undo(Kind kind, Word* set) const {
        for (const std::size_t i : states_.countersMovedBy(kind)) {
            const std::size_t skip = states_.counters()[i].stride / wordBits;
            const std::size_t shift = states_.counters()[i].stride % wordBits;
            for (std::size_t w = 0; w < words_; ++w) {
                const Word low = w + skip < words_ ? set[w + skip] >> shift : 0;
                const Word high = shift > 0 && w + skip + 1 < words_ ? set[w + skip + 1] << (wordBits - shift) : 0;
                set[w] = ((low | high) & masks_[i].rises[w]) | (set[w] & masks_[i].stays[w]);
            }
        }
    }

private:
    struct Masks {
        std::vector<Word> rises;
        std::vector<Word> stays;
    };

    const StateGraph& states_;
    std::size_t words_;
    std::vector<Masks> masks_;
};

} // namespace

SinkDistances::SinkDistances(const StateGraph& states, Progress& progress)
    : stateCount_(states.stateCount()), distances_(states.adjacency().nodeCount() * stateCount_, far),
      least_(states.adjacency().nodeCount(), far) {
    const Preimages preimages(states);
    const std::size_t words = preimages.words();
    std::vector<Word> known(least_.size() * words);
    std::vector<Word> layer(known.size());
    std::vector<Word> offered(known.size());
    std::vector<Word> byKind(states.kindCount() * words);
    IdVector<Kind, bool> prepared;
    std::vector<NodeId> touched{states.limits().to};
    IdVector<NodeId, std::uint8_t> isTouched(least_.size());
    for (std::size_t state = 0; state < stateCount_; ++state) {
        offered[touched[0].value * words + state / wordBits] |= Word{states.accepts(State(state))} << state % wordBits;
    }

    for (std::uint16_t distance = 0; !touched.empty(); ++distance) {
        progress.check();
        std::vector<NodeId> active;
        std::size_t size = 0;
        for (const NodeId node : std::exchange(touched, {})) {
            const std::size_t before = size;
            for (std::size_t w = 0, at = node.value * words; w < words; ++w, ++at) {
                layer[at] = std::exchange(offered[at], 0) & ~known[at];
                known[at] |= layer[at];
                for (Word left = layer[at]; left != 0; left &= left - 1, ++size) {
                    distances_[node.value * stateCount_ + w * wordBits +
                               static_cast<std::size_t>(std::countr_zero(left))] = distance;
                }
            }
            isTouched[node] = 0;
            if (size > before) {
                least_[node] = std::min(least_[node], distance);
                active.push_back(node);
            }
        }
        if (size > 0) {
            layerSizes_.push_back(size);
        }
        for (const NodeId node : distance < states.limits().hops ? active : std::vector<NodeId>{}) {
            Word* const arrived = &layer[node.value * words];
            preimages.undo(states.kindOf(node), arrived);
            prepared.assign(states.kindCount(), false);
            for (const Adjacency::Arc arc : states.adjacency().arcs(node)) {
                const Kind kind = states.kindOf(arc.edge);
                Word* const before = &byKind[kind.value * words];
                if (!prepared[kind]) {
                    prepared[kind] = true;
                    std::copy_n(arrived, words, before);
                    preimages.undo(kind, before);
                }
                Word* const target = &offered[arc.to.value * words];
                for (std::size_t w = 0; w < words; ++w) {
                    target[w] |= before[w];
                }
                if (std::exchange(isTouched[arc.to], 1) == 0) {
                    touched.push_back(arc.to);
                }
            }
        }
    }
}

} // namespace hopscope
