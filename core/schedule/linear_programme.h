#pragma once

#include "core/support/id.h"

#include <functional>

#include <optional>
#include <vector>

namespace hopscope {

/// A programme to maximise, for GLPK.
class LinearProgramme {
public:
    using Variable = Id<struct VariableTag>;
    using Sum = std::vector<std::pair<Variable, double>>;
    static constexpr double unlimited = 1e100;

    Variable add(double least, double most, double worth = 0, bool whole = false);
    /// No variable may come twice.
    void requireAtMost(Sum sum, double most);
    std::size_t size() const { return columns_.size(); }

    /// The optimum with every variable free to be a fraction. None if `isLate` ends it first.
    std::optional<double> relaxedOptimum(const std::function<bool()>& isLate) const;
    /// The best values that are found in time.
    std::optional<IdVector<Variable, double>> solve(const std::function<bool()>& isLate) const;

private:
    struct Column {
        double least, most, worth;
        bool whole;
    };
    class Solver;

    IdVector<Variable, Column> columns_;
    std::vector<std::pair<Sum, double>> rows_;
};

} // namespace hopscope
