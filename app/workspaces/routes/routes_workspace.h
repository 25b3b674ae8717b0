#pragma once

#include "app/workspaces/routes/route_answer.h"
#include "app/workspaces/workspace.h"

namespace hopscope {

class ChoiceBar;
class NetworkView;
class RouteInspector;

/// How does a bundle get there?
class RoutesWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit RoutesWorkspace(Workbench& bench);

protected:
    void reset() override;
    void refresh() override;
    void leave() override;

private:
    void present(RouteAnswer answer);
    void pick(int route);

    NetworkView* network_;
    RouteInspector* inspector_;
    ChoiceBar* algorithm_;
    Job job_;
    std::optional<RouteAnswer> answer_;
};

} // namespace hopscope
