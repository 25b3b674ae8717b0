#include "app/shell/window_memory.h"

#include "app/shell/main_window.h"
#include "app/shell/time_panel.h"
#include "app/workspaces/workspace.h"
#include "core/support/text.h"
#include "widgets/plots/timeline_view.h"

#include <QFileInfo>
#include <QSettings>

namespace hopscope {
namespace {

constexpr int mostRememberedViews = 50;

NodeId nodeWithId(const Nodes& nodes, const QVariant& id, NodeId otherwise) {
    const NodeId node = nodeWithIdentifier(nodes, id.toString().toStdString());
    return node.valid() ? node : otherwise;
}

QList<ValueField*> viewFields(const MainWindow& window) {
    QList<ValueField*> all;
    for (const Workspace* workspace : window.workspaces()) {
        std::ranges::copy_if(workspace->parts.fields, std::back_inserter(all),
                             [box = workspace->ownFields()](const ValueField* field) {
                                 return box != nullptr && box->isAncestorOf(field);
                             });
    }
    return all;
}

/// Empty for a file that has not been seen.
QVariantMap viewOf(const QString& path) {
    const QVariantList views = QSettings().value("views").toList();
    const auto found =
        std::ranges::find(views, path, [](const QVariant& one) { return one.toMap()["path"].toString(); });
    return found == views.end() ? QVariantMap() : found->toMap();
}

} // namespace

void rememberLayout(const MainWindow& window) {
    QSettings settings;
    settings.setValue("geometry", window.saveGeometry());
    settings.setValue("timeline", QSize(window.timelineSizes().at(0), window.timelineSizes().at(1)));
    for (const Workspace* workspace : window.workspaces()) {
        QVariantList panes;
        for (const QSplitter* splitter : workspace->parts.panes) {
            panes.push_back(splitter->saveState());
        }
        settings.setValue("panes/" + workspace->name.key, panes);
    }
}

void restoreLayout(MainWindow& window) {
    const QSettings settings;
    window.restoreGeometry(settings.value("geometry").toByteArray());
    if (const QSize shares = settings.value("timeline").toSize(); !shares.isEmpty()) {
        window.setTimelineSizes({shares.width(), shares.height()});
    }
    for (const Workspace* workspace : window.workspaces()) {
        const QVariantList panes = settings.value("panes/" + workspace->name.key).toList();
        const QList<QSplitter*>& splitters = workspace->parts.panes;
        for (int i = 0; i < splitters.size() && panes.size() == splitters.size(); ++i) {
            splitters[i]->restoreState(panes[i].toByteArray());
        }
    }
}

void rememberView(MainWindow& window) {
    const Document& document = window.bench().document;
    if (!document.isOnDisk() || !document.query().from.valid()) {
        return;
    }
    const Query& query = document.query();
    const Nodes& nodes = document.nodes();
    QVariantMap view{{"path", document.path()},          {"workspace", window.currentWorkspace()->name.key},
                     {"from", qs(nodes[query.from].id)}, {"to", qs(nodes[query.to].id)},
                     {"at", qint64{query.at.count}},     {"size", qint64{query.size.count}},
                     {"ttl", qint64{query.ttl.count}},   {"cursor", qint64{document.cursor().count}}};
    for (const ChoiceBar* bar : window.currentWorkspace()->parts.bars) {
        view["choice " + bar->key] = bar->remembered ? bar->chosenKey() : QString();
    }
    for (const ValueField* field : viewFields(window)) {
        view["field " + field->key] = field->text();
    }
    if (const Interval zoom = window.timePanel()->timeline()->scene().view;
        window.timePanel()->timeline()->isZoomChosen()) {
        view["zoom"] = QVariantList{qint64{zoom.start.count}, qint64{zoom.end.count}};
    }
    QSettings settings;
    QVariantList views = settings.value("views").toList();
    views.removeIf([&](const QVariant& other) { return other.toMap()["path"] == document.path(); });
    views.prepend(view);
    settings.setValue("views", views.mid(0, mostRememberedViews));
}

OpenRequest withRememberedQuery(OpenRequest request) {
    if (const QVariantMap view = viewOf(QFileInfo(request.path).absoluteFilePath()); !view.empty()) {
        for (const auto& [text, remembered] : {std::pair(&request.from, view["from"].toString()),
                                               {&request.to, view["to"].toString()},
                                               {&request.at, qs(scaledText(view["at"].toLongLong(), 6))},
                                               {&request.size, view["size"].toString()}}) {
            *text = text->isEmpty() ? remembered : *text;
        }
        if (const Duration ttl{view["ttl"].toLongLong()}; ttl.finite()) {
            request.fields.emplace_back("TTL", qs(scaledText(ttl.count, 6)));
        }
    }
    return request;
}

void restoreView(MainWindow& window, const OpenRequest& request, bool keepWorkspace) {
    Document& document = window.bench().document;
    const QVariantMap view = viewOf(document.path());
    if (view.empty()) {
        return;
    }
    const Nodes& nodes = document.nodes();
    document.changeQuery([&](Query& query) {
        query.from = request.from.isEmpty() ? nodeWithId(nodes, view["from"], query.from) : query.from;
        query.to = request.to.isEmpty() ? nodeWithId(nodes, view["to"], query.to) : query.to;
        query.at = request.at.isEmpty() ? Time{view["at"].toLongLong()} : query.at;
        query.size = request.size.isEmpty() ? Bytes{view["size"].toLongLong()} : query.size;
        query.ttl = {view["ttl"].toLongLong()};
    });
    document.setCursor(request.at.isEmpty() ? Time{view["cursor"].toLongLong()} : document.cursor());
    if (const QVariantList zoom = view["zoom"].toList(); zoom.size() == 2 && document.plan() && request.at.isEmpty()) {
        window.timePanel()->timeline()->setView({Time{zoom[0].toLongLong()}, Time{zoom[1].toLongLong()}});
    }
    if (keepWorkspace || !request.workspace.isEmpty() || !window.showWorkspace(view["workspace"].toString())) {
        return;
    }
    for (ChoiceBar* bar : window.currentWorkspace()->parts.bars) {
        // Release 0.1 kept the position of the button, and Routes had no Journey then.
        QStringList former = bar->keys();
        former.removeAll(former.contains("Multigraph") ? "Journey" : "");
        bar->chooseKey(
            view.value("choice " + bar->key, former.value(view.value("bar " + bar->key, -1).toInt())).toString());
    }
    for (ValueField* field : viewFields(window)) {
        if (const QString text = view.value("field " + field->key, field->text()).toString(); text != field->text()) {
            field->enter(text);
        }
    }
}

} // namespace hopscope
