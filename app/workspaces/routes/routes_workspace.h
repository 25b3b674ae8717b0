#pragma once

#include "app/workspaces/routes/list_controls.h"
#include "app/workspaces/routes/route_answer.h"
#include "app/workspaces/routes/yen_playback.h"
#include "app/workspaces/search_playback.h"
#include "app/workspaces/workspace.h"

namespace hopscope {

class ContactGraphView;
class JourneyView;
class MapView;
class NetworkView;
class RouteInspector;
class SpaceView;

/// How does a bundle get there, and why not sooner?
class RoutesWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit RoutesWorkspace(Workbench& bench);

    QWidget* ownFields() const override { return controls_.countField(); }
    void preferSteps() override;

protected:
    void startOver() override;
    void reset() override;
    void refresh() override;
    void leave() override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    enum class View { Multigraph, ContactGraph, Journey, Delay, Map, Space };
    enum class Play { Bundle, Search, Yen };

    struct Results {
        RouteAnswer answer;
        std::shared_ptr<const SearchTrace> search;
        std::shared_ptr<const YenTrace> yen;
    };

    View view() const { return views_->current(); }
    Play play() const;
    void present(Results results);
    void presentAnswer(RouteAnswer answer, const QString& heading);
    void presentMessage(const QString& heading, const QString& message);
    void pick(int route);
    void showMarks(Marks marks);
    void playSearch();
    void playYen(const std::shared_ptr<const YenTrace>& yen);

    ListControls controls_;
    Choices<View>* views_;
    Choices<Play>* plays_;
    NetworkView* network_;
    MapView* map_;
    SpaceView* space_;
    JourneyView* journey_;
    ContactGraphView* contactGraph_;
    QWidget* delay_;

    RouteInspector* inspector_;
    StepPanel* stepPanel_;
    RowTable* stepTable_;
    QStackedWidget* canvases_;
    QStackedWidget* inspectors_;
    Job job_;
    std::optional<RouteAnswer> answer_;
    std::shared_ptr<const SearchTrace> search_;
    int picked_ = 0;
    std::optional<Interval> frame_; ///< Of the best route, for its steps.
    std::optional<View> opensOn_;
};

} // namespace hopscope
