#include "core/schedule/one_antenna.h"

#include <deque>
#include <numeric>

namespace hopscope {
namespace {

struct CellPass {
    std::int32_t offer = -1;
    std::int32_t start = 0;
};

/// A cell that divides all the times loses nothing to rounding.
std::pair<std::int64_t, bool> cellFor(const Openings& openings, Duration gap, const std::vector<Offer>& offers,
                                      std::size_t cells) {
    std::int64_t common = gap.count;
    for (const Offer& offer : offers) {
        const Opening& opening = openings.all[offer.opening];
        for (const Duration span : {offer.span.start - openings.horizon.start, offer.span.length(), opening.least,
                                    std::min(opening.most, offer.span.length())}) {
            common = std::gcd(common, span.count);
        }
    }
    const std::int64_t finest = openings.horizon.length().count / static_cast<std::int64_t>(cells) + 1;
    return {std::max(common, finest), common >= finest};
}

/// `best[c]` is the most that passes which end by cell c are worth.
double sweepCells(const Openings& openings, std::int64_t cell, std::int64_t gap, bool outward,
                  const std::vector<Offer>& offers, std::vector<CellPass>* last) {
    struct Active {
        std::int32_t offer;
        std::int64_t first, end, least, most;
        std::deque<std::pair<std::int64_t, double>> starts; ///< Falling in worth.
    };
    const auto cellsOf = [cell](Duration span, bool up) { return (span.count + (up ? cell - 1 : 0)) / cell; };
    std::vector<Active> waiting;
    for (const Offer& offer : offers) {
        const Opening& opening = openings.all[offer.opening];
        waiting.push_back({static_cast<std::int32_t>(waiting.size()),
                           cellsOf(offer.span.start - openings.horizon.start, !outward),
                           cellsOf(offer.span.end - openings.horizon.start, outward),
                           std::max<std::int64_t>(1, cellsOf(opening.least, !outward)),
                           cellsOf(std::min(opening.most, offer.span.length()), outward) + (outward ? 1 : 0)});
    }
    std::ranges::sort(waiting, std::greater(), &Active::first);
    std::vector<double> best(static_cast<std::size_t>(cellsOf(openings.horizon.length(), true)) + 1);
    if (last != nullptr) {
        last->assign(best.size(), {});
    }
    std::vector<Active> active;
    for (std::int64_t end = 1; end < std::ssize(best); ++end) {
        for (; !waiting.empty() && waiting.back().first < end; waiting.pop_back()) {
            active.push_back(std::move(waiting.back()));
        }
        std::erase_if(active, [end](const Active& one) { return one.end < end; });
        best[end] = best[end - 1];
        for (Active& one : active) {
            const double worth = offers[one.offer].worth * Duration{cell}.inSeconds();
            if (const std::int64_t start = end - one.least; start >= one.first) {
                const double before = (start >= gap ? best[start - gap] : 0) - worth * static_cast<double>(start);
                while (!one.starts.empty() && one.starts.back().second < before) {
                    one.starts.pop_back();
                }
                one.starts.emplace_back(start, before);
            }
            while (!one.starts.empty() && one.starts.front().first < end - one.most) {
                one.starts.pop_front();
            }
            if (const double value =
                    one.starts.empty() ? 0 : one.starts.front().second + worth * static_cast<double>(end);
                value > best[end] * (1 + 1e-12)) {
                best[end] = value;
                if (last != nullptr) {
                    (*last)[end] = {one.offer, static_cast<std::int32_t>(one.starts.front().first)};
                }
            }
        }
    }
    return best.back();
}

} // namespace

std::vector<TimedPass> bestPassesOf(const Openings& openings, Duration gap, const std::vector<Offer>& offers,
                                    std::size_t cells) {
    const std::int64_t cell = cellFor(openings, gap, offers, cells).first;
    const std::int64_t rest = (gap.count + cell - 1) / cell;
    std::vector<CellPass> last;
    sweepCells(openings, cell, rest, false, offers, &last);
    std::vector<TimedPass> passes;
    for (std::int64_t end = std::ssize(last) - 1; end > 0;) {
        if (const CellPass pass = last[end]; pass.offer < 0) {
            --end;
        } else {
            passes.push_back({offers[pass.offer].opening,
                              {openings.horizon.start + Duration{pass.start * cell},
                               openings.horizon.start + Duration{end * cell}}});
            end = pass.start - rest;
        }
    }
    return passes;
}

double mostWorthOf(const Openings& openings, Duration gap, const std::vector<Offer>& offers, std::size_t cells) {
    const auto [cell, exact] = cellFor(openings, gap, offers, cells);
    return !exact && gap.count < cell
               ? std::numeric_limits<double>::infinity()
               : sweepCells(openings, cell, gap.count / cell - (exact ? 0 : 1), !exact, offers, nullptr);
}

} // namespace hopscope
