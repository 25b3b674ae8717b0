#include "app/session/document.h"

namespace hopscope {

void Document::open(QString path, SharedPlan plan, Query query) {
    path_ = std::move(path);
    plan_ = std::move(plan);
    query_ = std::move(query);
    cursor_ = query_.at;
    selection_ = hover_ = {};
    marks_ = {};
    Q_EMIT selectionChanged(selection_);
    Q_EMIT hoverChanged(hover_);
    Q_EMIT opened();
    Q_EMIT cursorChanged(cursor_);
    Q_EMIT queryChanged();
}

void Document::setQuery(Query query) {
    if (query != query_) {
        const bool moved = query.at != query_.at;
        query_ = std::move(query);
        setCursor(moved ? query_.at : cursor_);
        Q_EMIT queryChanged();
    }
}

void Document::switchEverythingOn() {
    changeQuery([](Query& query) {
        query.avoid.clear();
        query.closed.clear();
    });
}

void Document::setCursor(Time cursor) {
    if (std::exchange(cursor_, cursor) != cursor) {
        Q_EMIT cursorChanged(cursor_);
    }
}

void Document::select(const Item& item) {
    if (std::exchange(selection_, item) != item) {
        Q_EMIT selectionChanged(selection_);
    }
}

void Document::setHover(const Item& item) {
    if (std::exchange(hover_, item) != item) {
        Q_EMIT hoverChanged(hover_);
    }
}

void Document::setMarks(Marks marks) {
    marks_ = std::move(marks);
    Q_EMIT marksChanged();
}

} // namespace hopscope
