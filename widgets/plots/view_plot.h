#pragma once

#include "core/temporal/views.h"
#include "widgets/plots/plot.h"

class QCPItemStraightLine;

namespace hopscope {

/// How far one temporal view lags, against time, with direct and indirect stretches told apart.
class ViewPlot : public Plot {
    Q_OBJECT

public:
    ViewPlot();

    void setView(SharedPlan plan, std::vector<ViewPiece> pieces, Interval dates);
    void setTime(Time cursor);
    const std::vector<ViewPiece>& pieces() const { return pieces_; }

    void fit() override;

protected:
    void restyle() override;

private:
    std::vector<ViewPiece> pieces_;
    double longest_ = 1;
    Interval dates_{{}, Time::seconds(1)};
    QCPItemStraightLine* cursor_;
};

} // namespace hopscope
