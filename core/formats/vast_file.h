#pragma once

#include "core/formats/plan_source.h"
#include "core/plan/stretch.h"
#include "core/plan/wording.h"

namespace hopscope {

/// A compact file with so many contacts that it pays to keep only a stretch of them. Each reading goes through the
/// whole file, and checks it. It refuses nothing: what it cannot vouch for is left to the reader of whole plans.
class VastFile {
public:
    struct Sizes {
        std::size_t leastContacts = vastPlan;
        std::size_t pieceBytes = 2U << 20U; ///< What a thread reads at once.
    };

    /// None for any other file.
    static std::optional<VastFile> at(const std::string& path, const ReadOptions& options, const Sizes& sizes);

    /// Everything but the contacts.
    const PlanSource& head() const { return head_; }
    std::size_t contactCount() const { return announced_; }

    /// It also has the contacts that fix the plan's horizon. None if the file is damaged, if it has contacts that call
    /// for a warning, or if the stretch has too many of them to save much.
    std::optional<PlanStretch> read(Interval span, Progress& progress = Progress::ignored()) const;
    /// Offers a short stretch, and then a long one, and says whether one sufficed. `startOf` is asked again once the
    /// horizon is known, since a clock reading depends on it.
    bool offerStretches(const std::function<Time(const Wording&)>& startOf,
                        const std::function<bool(PlanStretch)>& suffices,
                        Progress& progress = Progress::ignored()) const;

private:
    struct Piece;

    void readPiece(std::string_view rows, Interval span, Piece& piece) const;
    std::optional<PlanStretch> join(std::vector<Piece>& pieces, Interval span) const;

    std::shared_ptr<std::FILE> file_; ///< Kept open, so that a file that is replaced meanwhile is not half read.
    PlanSource head_;
    std::size_t announced_ = 0;
    bool typed_ = false;
    std::size_t headLines_ = 0;
    std::size_t firstRow_ = 0;
    std::size_t size_ = 0;
    std::size_t pieceBytes_ = 0;
};

} // namespace hopscope
