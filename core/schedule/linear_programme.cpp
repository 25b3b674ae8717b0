#include "core/schedule/linear_programme.h"

#include <glpk.h>

namespace hopscope {

class LinearProgramme::Solver {
public:
    explicit Solver(const LinearProgramme& given) : problem(glp_create_prob()) {
        glp_term_out(GLP_OFF);
        glp_set_obj_dir(problem, GLP_MAX);
        for (const Column& column : given.columns_) {
            const int number = glp_add_cols(problem, 1);
            glp_set_col_kind(problem, number, column.whole ? GLP_IV : GLP_CV);
            glp_set_col_bnds(problem, number,
                             column.least >= column.most ? GLP_FX
                             : column.most == unlimited  ? GLP_LO
                                                         : GLP_DB,
                             column.least, column.most);
            glp_set_obj_coef(problem, number, column.worth);
        }
        for (const auto& [sum, most] : given.rows_) {
            std::vector<int> numbers{0}; // GLPK counts from 1.
            std::vector<double> factors{0};
            for (const auto& [variable, factor] : sum) {
                numbers.push_back(static_cast<int>(variable.value) + 1);
                factors.push_back(factor);
            }
            const int row = glp_add_rows(problem, 1);
            glp_set_row_bnds(problem, row, GLP_UP, 0, most);
            glp_set_mat_row(problem, row, static_cast<int>(sum.size()), numbers.data(), factors.data());
        }
    }
    Solver(const Solver&) = delete;
    Solver& operator=(const Solver&) = delete;
    ~Solver() { glp_free_env(); } // Each thread has its own.

    /// In slices, since the simplex method has no callback.
    bool relax(const std::function<bool()>& isLate) const {
        if (glp_get_num_rows(problem) == 0 || glp_get_num_cols(problem) == 0) {
            return false;
        }
        glp_smcp options;
        glp_init_smcp(&options);
        options.it_lim = 400;
        glp_scale_prob(problem, GLP_SF_AUTO);
        int outcome = GLP_EITLIM;
        while (outcome == GLP_EITLIM && !isLate()) {
            outcome = glp_simplex(problem, &options);
        }
        return outcome == 0 && glp_get_status(problem) == GLP_OPT;
    }

    glp_prob* const problem;
};

LinearProgramme::Variable LinearProgramme::add(double least, double most, double worth, bool whole) {
    return columns_.add({least, most, worth, whole});
}

void LinearProgramme::requireAtMost(Sum sum, double most) {
    if (!sum.empty()) {
        rows_.emplace_back(std::move(sum), most);
    }
}

std::optional<double> LinearProgramme::relaxedOptimum(const std::function<bool()>& isLate) const {
    const Solver solver(*this);
    return solver.relax(isLate) ? std::optional(glp_get_obj_val(solver.problem)) : std::nullopt;
}

std::optional<IdVector<LinearProgramme::Variable, double>>
LinearProgramme::solve(const std::function<bool()>& isLate) const {
    const Solver solver(*this);
    if (!solver.relax(isLate)) {
        return std::nullopt;
    }
    std::function<bool()> late = isLate;
    glp_iocp options;
    glp_init_iocp(&options);
    options.mip_gap = 0.002;
    options.cb_info = &late;
    options.cb_func = [](glp_tree* tree, void* info) {
        if ((*static_cast<std::function<bool()>*>(info))()) {
            glp_ios_terminate(tree);
        }
    };
    glp_intopt(solver.problem, &options);
    if (const int status = glp_mip_status(solver.problem); status != GLP_OPT && status != GLP_FEAS) {
        return std::nullopt;
    }
    IdVector<Variable, double> values(size());
    for (const Variable variable : values.ids()) {
        values[variable] = glp_mip_col_val(solver.problem, static_cast<int>(variable.value) + 1);
    }
    return values;
}

} // namespace hopscope
