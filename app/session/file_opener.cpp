#include "app/session/file_opener.h"

#include "app/session/code_page.h"
#include "app/session/column_dialog.h"
#include "core/explain/showcase.h"
#include "core/formats/open.h"
#include "core/formats/plans/ccsds.h"
#include "core/graph/blocks.h"
#include "core/plan/irregularities.h"
#include "core/plan/quantities.h"
#include "core/text/text_file.h"

#include <QDir>
#include <QFileInfo>
#include <QSettings>

namespace hopscope {
namespace {

constexpr const char* recentKey = "recentFiles";
constexpr int mostRecent = 8;

struct OpenedFile {
    Document::Content content;
    Query query;
    std::vector<Finding> findings;
    std::string format;
};

bool isBuiltIn(const QString& path) {
    return path.startsWith(":/");
}

Opened readRequested(const OpenRequest& request, Progress& progress) {
    const QString& path = request.draft.isEmpty() ? request.path : request.draft;
    if (request.make) {
        return request.make(progress);
    }
    if (QFile file(path); isBuiltIn(path) && file.open(QIODevice::ReadOnly)) {
        return openText(decodeText(file.readAll().toStdString()), {}, request.options, {.network = true}, progress);
    }
    const std::string file = QFile::encodeName(path).toStdString();
    const auto read = [&](const ReadOptions& options) {
        return open(file, options, {.network = true}, OriginalBytes::Keep, progress);
    };
    try {
        Opened opened = read(request.options);
        const auto* source = std::get_if<PlanSource>(&opened);
        const auto options =
            source != nullptr && source->file.format == "csv" && request.options.table.columns.empty() && path != "-"
                ? withRememberedColumns(source->text, request.options)
                : std::nullopt;
        return options ? read(*options) : std::move(opened);
    } catch (const InputError& error) {
        const auto options =
            wantsColumns(error) && request.options.table.columns.empty() && path != "-"
                ? withRememberedColumns(readTextFile(file, request.options.codePage, progress).text, request.options)
                : std::nullopt;
        if (!options) {
            throw;
        }
        return read(*options);
    }
}

NodeId nodeNamed(const Nodes& nodes, const QString& text) {
    return text.isEmpty() ? NodeId{} : findNode(nodes, text.toStdString());
}

OpenedFile loadGraph(const OpenRequest& request, GraphFile file, Progress& progress) {
    const auto data = std::make_shared<const GraphData>(std::move(file.graph), progress);
    const Nodes& nodes = data->graph.nodes;
    Query query;
    std::tie(query.from, query.to) =
        showcaseEnds(data->adjacency, nodeNamed(nodes, request.from), nodeNamed(nodes, request.to));
    return {OpenNetwork{data}, query, std::move(file.findings), file.format};
}

OpenedFile load(const OpenRequest& request, Progress& progress) {
    Opened opened = readRequested(request, progress);
    if (auto* file = std::get_if<GraphFile>(&opened)) {
        return loadGraph(request, std::move(*file), progress);
    }
    const PlanVersion version = PlanVersion::of(std::get<PlanSource>(std::move(opened)), nullptr, progress);
    const SharedPlan& data = version.data;
    std::vector<Finding> findings = version.source->file.findings;
    if (version.source->mergesHosts()) { // They repeat each other's contacts, which is no fault.
        findings.push_back(
            {Severity::Warning, "hosts", 0,
             filled(tr("the plans of %1 hosts are shown together. The Plan workspace can show one alone"),
                    version.source->file.facts.hosts.size())
                 .toStdString()});
    } else if (const auto summary = irregularitiesOf(data->index).summary()) {
        findings.push_back(*summary);
    }
    return {OpenScenario{version}, firstQuery(*data, version.source->parts, request), std::move(findings),
            version.source->file.format};
}

QString summaryOf(const std::vector<Finding>& findings) {
    if (findings.size() > 1 && std::ranges::none_of(findings, &std::string::empty, &Finding::file)) {
        return filled(tr("The scenario's files have %1 slips, such as in %2. Plan lists them, each with its fix."),
                      findings.size(), QFileInfo(qs(findings.front().file)).fileName());
    }
    constexpr std::size_t mostListed = 6;
    QStringList lines;
    for (const Finding& finding : std::span(findings).first(std::min(findings.size(), mostListed))) {
        QString text = qs(finding.message) +
                       (!finding.file.empty()
                            ? filled(tr(". See %1, line %2."), QFileInfo(qs(finding.file)).fileName(), finding.line)
                        : finding.line > 0 ? tr(". See line %1.").arg(finding.line)
                                           : ".");
        text[0] = text[0].toUpper();
        lines.push_back(text);
    }
    return lines.join('\n') + (findings.size() > mostListed
                                   ? tr("\nThe Plan workspace lists %1 more.").arg(findings.size() - mostListed)
                                   : QString());
}

/// The flow that says what a scenario is for: a mission's first, or else the one with the most bytes a second.
Flow leadingFlow(const Nodes& nodes, const ScenarioParts& parts) {
    const Flow* leading = nullptr;
    for (const Flow& flow : parts.flows) {
        const NodeId from = nodeOfEndpoint(nodes, flow.source);
        const NodeId to = nodeOfEndpoint(nodes, flow.destination);
        if (from.valid() && to.valid() && from != to &&
            (leading == nullptr || (!parts.mission && flow.bytesASecond() > leading->bytesASecond()))) {
            leading = &flow;
        }
    }
    return leading == nullptr ? Flow{} : *leading;
}

void remember(const QString& path) {
    const QString absolute = QFileInfo(path).absoluteFilePath();
    QStringList recent = FileOpener::recentFiles();
    recent.removeAll(absolute);
    recent.prepend(absolute);
    QSettings().setValue(recentKey, recent.mid(0, mostRecent));
}

} // namespace

Query firstQuery(const PlanData& data, const ScenarioParts& parts, const OpenRequest& request) {
    const Flow flow = request.from.isEmpty() && request.to.isEmpty() ? leadingFlow(data.plan.nodes, parts) : Flow{};
    const auto endOf = [&](const QString& asked, const std::string& usual) {
        return usual.empty() ? nodeNamed(data.plan.nodes, asked) : nodeOfEndpoint(data.plan.nodes, usual);
    };
    const Query wanted{.from = endOf(request.from, flow.source),
                       .to = endOf(request.to, flow.destination),
                       .at = request.at.isEmpty() ? data.words.horizon().start
                                                  : data.words.parse(request.at.toStdString()),
                       .size = request.size.isEmpty() ? Bytes{} : parseSize(request.size.toStdString())};
    return showcaseQuery(data.index, wanted);
}

FileOpener::FileOpener(Workbench& bench) : bench_(bench), job_(bench.jobs, tr("Opening")) {
    connect(&job_, &Job::abandoned, this, &FileOpener::abandoned);
    connect(&bench.document, &Document::saved, this, [this] { remember(bench_.document.path()); });
}

void FileOpener::open(OpenRequest request) {
    if (!request.reloads && mayReplace && !mayReplace([this, request] { open(request); })) {
        return;
    }
    Q_EMIT aboutToOpen();
    // Any file of a scenario stands for all of it.
    if (const auto place = ScenarioPath::of(QFile::encodeName(request.path).toStdString()); !place.folder.empty()) {
        request.path = QDir::cleanPath(QFile::decodeName(place.folder.c_str()));
        request.contacts = place.set == ContactSet::Planned ? request.contacts : place.set;
    }
    request.options.codePage = request.options.codePage.empty() ? chosenCodePage() : request.options.codePage;
    last_ = request;
    job_.drop();
    // A slow file leaves time for edits that nobody has been asked about.
    const auto then = [this, request, edits = bench_.document.revision()] { read(request, edits); };
    precede ? precede(request, then) : then();
}

void FileOpener::read(const OpenRequest& request, std::uint64_t edits) {
    job_.start(
        [request](Progress& progress) {
            return inFile(request.path.toStdString(), [&] { return load(request, progress); });
        },
        [this, request, path = request.path, stamp = stampOf(request.path), edits](OpenedFile file) {
            if (edits != bench_.document.revision() && mayReplace && !mayReplace([this, request] { open(request); })) {
                Q_EMIT abandoned();
                return;
            }
            if (!isBuiltIn(path) && path != "-") {
                remember(path);
            }
            bench_.document.open({path == "-" ? path : QFileInfo(path).absoluteFilePath(),
                                  request.draft.isEmpty() ? file.format : request.savedFormat, stamp},
                                 std::move(file.content), std::move(file.query));
            bench_.document.showContacts(request.contacts);
            if (!request.draft.isEmpty() || request.unsaved) {
                bench_.document.undoStack().resetClean();
            }
            // Notes call for nothing, so they go in the status line.
            const auto notes = std::ranges::stable_partition(
                file.findings, [](const Finding& one) { return one.severity != Severity::Note; });
            if (!notes.empty()) {
                bench_.messages.remark(summaryOf({notes.begin(), notes.end()}).replace('\n', ' '));
            }
            file.findings.erase(notes.begin(), notes.end());
            bench_.messages.notice(request.reloads ? Severity::Note : Severity::Warning,
                                   request.reloads ? reloadedText() : summaryOf(file.findings));
            Q_EMIT opened(request);
        });
}

QStringList FileOpener::recentFiles() {
    return QSettings().value(recentKey).toStringList();
}

} // namespace hopscope
