#pragma once

#include "app/workspaces/circuits/candidates.h"
#include "app/workspaces/graph_workspace.h"

namespace hopscope {

class LimitsForm;
class ReservationsPage;
class StepPanel;

/// Which routes meet my limits and differ from each other?
class CircuitsWorkspace : public GraphWorkspace {
    Q_OBJECT

public:
    explicit CircuitsWorkspace(Workbench& bench);

    QWidget* ownFields() const override;
    void preferSteps() override;

protected:
    void startOver() override;
    void reset() override;
    void solve() override;
    void forget() override;

private:
    QWidget* buildCandidatePane();
    QWidget* buildInspector();
    void compare();
    void playDfp();
    void protect();
    void present();
    void pick(int candidate);
    void showPick();
    void showReserved(bool shown);
    void assign(int Candidates::* role);
    void reservePicks();

    LimitsForm* form_;
    Choices<CircuitAlgorithm>* algorithms_;
    Choices<Separation>* separation_;
    Pages* pages_;
    QToolButton* stepping_;
    GraphView* view_;
    RowTable* table_;
    RowTable* stops_;
    QLabel* summary_;
    QLabel* reason_;
    StepPanel* stepPanel_;
    QStackedWidget* lower_ = nullptr;
    HeatMap* overlaps_;
    RowTable* comparison_;
    QWidget* comparisonPage_ = nullptr;
    ReservationsPage* reservations_;
    bool showsReserved_ = false; ///< On the canvas, in place of the candidates.
    QList<QToolButton*> buttons_;
    Job job_;
    Job compareJob_;
    Job protectJob_;
    std::optional<Candidates> candidates_;
};

} // namespace hopscope
