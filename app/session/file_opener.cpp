#include "app/session/file_opener.h"

#include "core/formats/graph_file.h"
#include "core/formats/plan_writers.h"
#include "core/formats/text_file.h"
#include "core/plan/calendar.h"
#include "core/plan/irregularities.h"
#include "core/plan/quantities.h"
#include "core/routing/showcase.h"
#include "widgets/base/plain_text.h"

#include <QFileInfo>
#include <QSettings>

namespace hopscope {
namespace {

constexpr const char* recentKey = "recentFiles";
constexpr int mostRecent = 8;

struct OpenedFile {
    PlanVersion plan;
    Query query;
    std::vector<Finding> findings;
    std::string format;
    SharedGraph graph;
};

bool isBuiltIn(const QString& path) {
    return path.startsWith(":/");
}

constexpr const char* untitled = ":/Untitled";

std::string bytesOf(const QString& path, Progress& progress) {
    if (QFile file(path); isBuiltIn(path)) {
        return file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : hopscopeText({});
    }
    return readFileBytes(QFile::encodeName(path).toStdString(), progress);
}

NodeId nodeNamed(const Nodes& nodes, const QString& text) {
    return text.isEmpty() ? NodeId{} : findNode(nodes, text.toStdString());
}

OpenedFile loadGraph(const OpenRequest& request, GraphFile file, Progress& progress) {
    const auto data = std::make_shared<const GraphData>(std::move(file.graph), progress);
    const Nodes& nodes = data->graph.nodes;
    Query query{nodeNamed(nodes, request.from), nodeNamed(nodes, request.to)};
    if (!nodes.empty()) {
        // By default the first node, and the last of those that lie farthest from it.
        query.from = query.from.valid() ? query.from : NodeId(0);
        auto hops = data->adjacency.hopsFrom(query.from);
        std::ranges::replace(hops, Adjacency::unreached, 0U);
        query.to =
            query.to.valid()
                ? query.to
                : NodeId(static_cast<std::size_t>(hops.rend() - std::max_element(hops.rbegin(), hops.rend()) - 1));
    }
    return {{{},
             std::make_shared<const PlanData>(Plan{.nodes = nodes, .description = data->graph.description}, progress,
                                              data->positions)},
            query,
            std::move(file.findings),
            file.format,
            data};
}

OpenedFile load(const OpenRequest& request, Progress& progress) {
    std::string bytes = request.make ? "" : bytesOf(request.draft.isEmpty() ? request.path : request.draft, progress);
    if (const std::string text = decodeText(bytes), format = detectGraphFormat(text); !format.empty()) {
        return loadGraph(request, readGraph(text, format, QFile::encodeName(request.path).toStdString(), progress),
                         progress);
    }
    const PlanVersion version = PlanVersion::of(
        request.make ? request.make(progress) : PlanSource::read(std::move(bytes), request.options, progress), nullptr,
        progress);
    const SharedPlan& data = version.data;
    std::vector<Finding> findings = version.source->file.findings;
    if (const auto summary = irregularitiesOf(data->index).summary()) {
        findings.push_back(*summary);
    }
    const Query wanted{.from = nodeNamed(data->plan.nodes, request.from),
                       .to = nodeNamed(data->plan.nodes, request.to),
                       .at = request.at.isEmpty() ? data->words.horizon().start
                                                  : data->words.parse(request.at.toStdString()),
                       .size = request.size.isEmpty() ? Bytes{} : parseSize(request.size.toStdString())};
    return {version, showcaseQuery(data->index, wanted), std::move(findings), version.source->file.format};
}

QString summaryOf(const std::vector<Finding>& findings) {
    constexpr std::size_t mostListed = 6;
    QStringList lines;
    for (const Finding& finding : std::span(findings).first(std::min(findings.size(), mostListed))) {
        QString text = qs(finding.message) + (finding.line > 0 ? QString(". See line %1.").arg(finding.line) : ".");
        text[0] = text[0].toUpper();
        lines.push_back(text);
    }
    return lines.join('\n') + (findings.size() > mostListed
                                   ? QString("\nThe Plan workspace lists %1 more.").arg(findings.size() - mostListed)
                                   : QString());
}

void remember(const QString& path) {
    const QString absolute = QFileInfo(path).absoluteFilePath();
    QStringList recent = FileOpener::recentFiles();
    recent.removeAll(absolute);
    recent.prepend(absolute);
    QSettings().setValue(recentKey, recent.mid(0, mostRecent));
}

} // namespace

const QList<Example>& examples() {
    static const QList<Example> all{
        {"Mars relay",
         "A rover's data waits for an orbiter, then crosses 11 light-minutes to Earth.",
         {":/plans/mars-relay.json", "Rover", "Control", {}, "40 MB", {}, "Routes"}},
        {"Lunar south pole",
         "A rover in a crater reaches Houston through a base, a relay and Gateway.",
         {":/plans/lunar-south-pole.json", "Crater rover", "Houston", {}, "500 MB", {}, "Routes"}},
        {"Three nodes",
         "The example of the multigraph paper: four contacts, and one step that CGR wastes.",
         {.path = ":/plans/three-nodes.json", .workspace = "Compare"}},
        {"Lags in a triangle",
         "The example of the temporal lags paper: a broadcast's tree changes with its date.",
         {.path = ":/plans/lags-triangle.json",
          .from = "a",
          .to = "c",
          .workspace = "Lags",
          .fields = {{"Delay", "1"}, {"Period", "100"}}}},
        {"Metro network",
         "Pick a working and a protection circuit across a city's ring and core.",
         {.path = ":/plans/metro.json",
          .from = "Harbour",
          .to = "Airport",
          .workspace = "Circuits",
          .fields = {{"Rate", "OC-3"}}}},
        {"Roads in layers",
         "Hexagon layers over 300 junctions answer a query from a few dozen of them.",
         {.path = ":/plans/roads.json", .workspace = "Layers"}},
        {"Multipath",
         "The example of the discovery paper: messages find two paths, which share a node.",
         {.path = ":/plans/multipath.json", .from = "s", .to = "d", .workspace = "Multipath"}},
        {"A polar constellation", "Sixty-six satellites carry a bundle from Albany to Guam, on a map.",
         orbitRequest(Walker::parse("86.4:66/6/2@780").catalogue(utcOf(2031, 3, 14)),
                      {.span = Duration::seconds(21'600), .rules = {.maxRange = 4500}})},
        {"A messy ION file",
         "Four slips that make ION load something else, each with its fix.",
         {.path = ":/plans/messy.ionrc", .from = "3", .to = "1", .workspace = "Plan"}},
    };
    return all;
}

OpenRequest newPlan() {
    return {.path = untitled, .workspace = "Plan"};
}

OpenRequest orbitRequest(Catalogue catalogue, const OrbitOptions& options) {
    const auto make = [satellites = std::move(catalogue), options](Progress& progress) {
        OrbitPlan made = planFromOrbits(satellites, options, progress);
        const bool compact = wantsCompact(made.plan);
        PlanSource source = PlanSource::of(std::move(made.plan), compact, progress);
        source.file.findings = made.warnings;
        source.file.findings.insert(source.file.findings.end(), made.skipped.begin(), made.skipped.end());
        // Their lines are the TLE file's, not the plan's.
        for (Finding& finding : source.file.findings) {
            finding.line = 0;
        }
        return source;
    };
    const auto& stations = options.stations;
    return {.path = ":/Constellation",
            .from = stations.size() > 1 ? qs(stations.front().name) : QString(),
            .to = stations.size() > 1 ? qs(stations.back().name) : QString(),
            .workspace = "Routes",
            .make = make,
            .view = "Map"};
}

FileOpener::FileOpener(Workbench& bench) : bench_(bench), job_(bench.jobs, "Opening") {}

void FileOpener::open(const OpenRequest& request) {
    if (mayReplace && !mayReplace()) {
        return;
    }
    last_ = request;
    job_.start(
        [request](Progress& progress) {
            return inFile(request.path.toStdString(), [&] { return load(request, progress); });
        },
        [this, request, path = request.path](OpenedFile file) {
            if (!isBuiltIn(path) && path != "-") {
                remember(path);
            }
            bench_.document.open(path == "-" ? path : QFileInfo(path).absoluteFilePath(),
                                 request.draft.isEmpty() ? file.format : request.savedFormat, std::move(file.plan),
                                 std::move(file.graph), std::move(file.query));
            if (!request.draft.isEmpty() || request.unsaved) {
                bench_.document.undoStack().resetClean();
            }
            Q_EMIT bench_.document.notice(Severity::Warning, summaryOf(file.findings));
            Q_EMIT opened(request);
        });
}

QStringList FileOpener::recentFiles() {
    return QSettings().value(recentKey).toStringList();
}

} // namespace hopscope
