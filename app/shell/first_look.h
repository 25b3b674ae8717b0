#pragma once

#include "app/session/file_opener.h"
#include "app/workspaces/routes/route_answer.h"

#include <QFrame>

namespace hopscope {

class JourneyView;
class MapView;
class RouteInspector;

/// The best route of a vast file, found on a stretch of it and shown while the whole is read. The stretch never
/// becomes the document, so that it cannot be saved in the file's place.
class FirstLook : public QFrame {
    Q_OBJECT

public:
    explicit FirstLook(JobBoard& jobs);

    /// Calls `then` once there is a route to show, or at once for any other file.
    void precede(const OpenRequest& request, const std::function<void()>& then);
    /// Lets go of the stretch. Gives the query that was shown, if one was.
    std::optional<Query> end();

Q_SIGNALS:
    void shown();

private:
    struct Look {
        RouteAnswer answer;
        Interval span;
        std::size_t allContacts = 0;
    };

    static std::optional<Look> lookAt(const OpenRequest& request, Progress& progress);
    void present();
    void pickEnd(const Item& item, Qt::KeyboardModifiers keys);

    QLabel* title_;
    QLabel* note_;
    MapView* map_;
    JourneyView* journey_;
    RouteInspector* inspector_;
    std::optional<Look> look_;
    Job reading_;
    Job routing_;
};

} // namespace hopscope
