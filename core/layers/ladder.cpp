#include "core/layers/ladder.h"

#include "core/support/parallel.h"

namespace hopscope {

Ladder::Ladder(const Layers& layers, std::size_t nodeCount, std::size_t threads, const Progress& progress,
               const Ladder* former)
    : rungs_(nodeCount), heights_(nodeCount) {
    std::vector<std::pair<const ArcLists*, LayerId>> groups;
    for (const auto& cell : layers.back().cells) {
        groups.emplace_back(&cell->kept, LayerId(layers.size() - 1));
    }
    for (std::size_t layer = layers.size() - 1; layer > 0; --layer) {
        for (const auto& cell : layers[LayerId(layer)].cells) {
            groups.emplace_back(&cell->contracted, LayerId(layer - 1));
        }
    }
    for (const auto& [lists, height] : groups) {
        for (const NodeId node : lists->nodes()) {
            rungs_[node] = nodes_.add(node);
            heights_[node] = height;
        }
    }
    for (const auto& [lists, height] : groups) {
        for (const Seat seat : lists->nodes().ids()) {
            for (const LayerArc& arc : lists->arcs(seat)) {
                steps_.push_back({rungs_[arc.to], arc.via, arc.weight});
            }
            first_.push_back(steps_.size());
        }
    }
    const std::size_t top = layers.back().figures().nodes;
    tabled_ = top <= mostTabled ? top : 0;
    if (former != nullptr) {
        table_ = former->table_;
    } else {
        fillTable(threads, progress);
    }
}

void Ladder::fillTable(std::size_t threads, const Progress& progress) {
    auto table = std::make_shared<std::vector<double>>(tabled_ * tabled_, noWay);
    inParallel(tabled_, threads, [&](std::size_t row, std::size_t /*worker*/) {
        progress.check();
        Labels<Rung> labels;
        labels.start(tabled_, Rung(row));
        for (Rung rung = labels.settle(); rung.valid(); rung = labels.settle()) {
            const double distance = (*table)[row * tabled_ + rung.value] = labels[rung];
            for (const Step& step : steps(rung)) {
                labels.offer(step.to, distance + step.weight, rung);
            }
        }
    });
    table_ = std::move(table);
}

const Ladder::Step& Ladder::between(NodeId a, NodeId b) const {
    const Rung lower = std::max(rungs_[a], rungs_[b]);
    return *std::ranges::find(steps(lower), std::min(rungs_[a], rungs_[b]), &Step::to);
}

} // namespace hopscope
