#pragma once

#include "app/workspaces/lags/lag_scene.h"
#include "app/workspaces/workspace.h"

namespace hopscope {

class LagInspector;
class NetworkView;
class ProtocolPage;
class SpreadView;

/// How stale is each node, and how does a broadcast spread? From is the emitter, To the viewer, and At the
/// initiation date.
class LagsWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit LagsWorkspace(Workbench& bench);

    QWidget* ownFields() const override { return fields_; }
    bool usesBundle() const override { return false; }
    void preferSteps() override;

protected:
    void startOver() override;
    void reset() override {}
    void refresh() override;
    void leave() override;

private:
    enum class View { Spread, Tree, Backbone, Journey, Protocol };

    ValueField* lengthField(const Name& title, const QString& placeholder,
                            std::optional<Duration> LagOptions::* option);
    View view() const { return views_->current(); }
    void adopt(SharedLags model);
    void refreshScene();
    void refreshProtocol();
    void present(LagScene scene);
    void followCursor();
    void markTimeline(Marks marks);
    void say(const QString& text);

    LagOptions options_;
    ValueField* zeta_;
    ValueField* period_;
    QWidget* fields_;
    Choices<View>* views_;
    QLabel* assumptions_;
    NetworkView* network_;
    SpreadView* spread_;
    QStackedWidget* canvases_;
    LagInspector* inspector_;
    ProtocolPage* protocol_;
    QStackedWidget* inspectors_;
    Job modelJob_;
    Job sceneJob_;
    SharedLags model_;
    std::optional<LagScene> scene_;
    Time sceneCursor_;
};

} // namespace hopscope
