#include "app/session/exporter.h"

#include "app/session/save_dialog.h"
#include "core/editing/conversion.h"
#include "core/editing/ion_readiness.h"
#include "core/formats/graphs/graph_writers.h"
#include "core/schedule/conflicts.h"

#include <QFileDialog>

namespace hopscope {

namespace {

/// Puts first the rules that the plan keeps, but no longer does once it is rounded for the format.
void noteBrokenRules(Converted& converted, Plan plan, const ScenarioParts& parts, const std::string& format) {
    try {
        FindingLog log;
        const ScheduleRules rules = ScheduleRules::readLimits(*parts.rules, plan, log);
        if (!conflictsOf(plan, rules).empty()) {
            return;
        }
        roundContacts(plan, {format == "ion" ? Target::Software::Ion : Target::Software::Hdtn});
        if (const auto conflicts = conflictsOf(plan, rules); !conflicts.empty()) {
            converted.lost.insert(converted.lost.begin(),
                                  tr("In whole seconds, ").toStdString() + conflicts.front().message);
        }
    } catch (const InputError& error) {
        converted.lost.push_back(tr("The schedule's rules cannot be checked: ").toStdString() + error.what());
    }
}

} // namespace

void Exporter::ask(const QString& title, const QString& name, const QString& suffix,
                   const std::function<Make(const QString&)>& maker, const QStringList& filters) {
    QFileDialog* dialog =
        saveDialog(window_, bench_.document, title, "-" + name.toLower().replace(' ', '-'), suffix, filters);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QFileDialog::fileSelected, this, [this, maker](const QString& path) { write(path, maker(path)); });
    dialog->open();
}

void Exporter::write(const QString& path, const Make& make) {
    // One for each export, since a later one must not take the place of an earlier.
    auto* job = new Job(bench_.jobs, tr("Exporting"));
    job->setParent(this);
    connect(job, &Job::abandoned, job, &QObject::deleteLater);
    job->start(
        [make, path](Progress& progress) {
            return inFile(path.toStdString(), [&] {
                Content content = make(progress);
                if (content.files.empty()) {
                    saveFile(path, content.bytes, progress);
                } else {
                    writeScenarioFolder(QFile::encodeName(path).toStdString(), content.files);
                }
                return std::move(content.changes);
            });
        },
        [this, job, path](const std::vector<std::string>& changes) {
            job->deleteLater();
            bench_.messages.remark(filled(tr("Saved %1."), path));
            QStringList lines{filled(tr("Saved %1, with these changes:"), path)};
            for (const std::string& change : changes) {
                lines.push_back(qs(change).left(300) + ".");
            }
            if (!changes.empty()) {
                bench_.messages.notice(Severity::Warning, lines.join('\n'));
            }
        });
}

void Exporter::exportPlan(const std::string& format) {
    const Make make = [source = bench_.document.source(), parts = bench_.document.scenario()->parts,
                       format](Progress& /*progress*/) {
        Converted converted = convertPlan(*source, format, &parts);
        if (parts.rules && (format == "ion" || format == "hdtn")) {
            noteBrokenRules(converted, source->plan(), parts, format);
        }
        for (const std::string& warning : converted.warnings) {
            converted.lost.push_back(warning + tr(". Export as ION, ready to load, sees to that").toStdString());
        }
        return Content{std::move(converted.bytes), std::move(converted.lost), std::move(converted.files)};
    };
    ask(filled(tr("Export as %1"), formatTitle(format)), qs(format), suffixOf(format, bench_.document),
        [make](const QString& /*path*/) { return Make(make); });
}

void Exporter::exportReadyForIon() {
    const Document& document = bench_.document;
    const NodeId from = document.query().from;
    ask(filled(tr("Export as ION, ready to load on %1"), from.valid() ? document.plan()->words.node(from) : ""),
        "ready", "ionrc",
        [source = document.source(), parts = document.scenario()->parts,
         node = nodeWithIdentifier(document.source()->plan().nodes, from.valid() ? document.nodes()[from].id : "")](
            const QString& path) {
            return [=](Progress& progress) {
                if (!node.valid()) {
                    throw refusal("usage", tr("choose the node that is to load it as From"));
                }
                const QString config = path + ".ionconfig";
                Converted converted = readyForIon(*source, node, QFileInfo(config).fileName().toStdString(), &parts);
                if (parts.rules) {
                    noteBrokenRules(converted, source->plan(), parts, "ion");
                }
                if (!converted.config.empty()) {
                    saveFile(config, keepingOtherSettings(QFile::encodeName(config).toStdString(), converted.config),
                             progress);
                }
                return Content{std::move(converted.bytes), std::move(converted.lost)};
            };
        });
}

void Exporter::exportSnapshot() {
    ask(tr("Export the snapshot"), "network", "json", [graph = bench_.document.graph()](const QString& /*path*/) {
        return [graph](Progress& /*progress*/) { return Content{networkText(graph->graph, {})}; };
    });
}

void Exporter::exportPicture(Picture& picture) {
    ask(tr("Export a picture"), picture.accessibleName(), "png",
        [&picture](const QString& path) {
            return [bytes = picture.encoded(QFileInfo(path).suffix())](Progress& /*progress*/) {
                if (bytes.isEmpty()) {
                    throw refusal("usage", tr("a picture's name must end in .png, .svg or .pdf"));
                }
                return Content{bytes.toStdString()};
            };
        },
        {"PNG (*.png)", "SVG (*.svg)", "PDF (*.pdf)"});
}

void Exporter::exportReport(const std::function<QByteArray(const QString&)>& bytes) {
    ask(tr("Export a report"), "report", "html",
        [bytes](const QString& path) {
            return [file = bytes(QFileInfo(path).suffix().toLower())](Progress& /*progress*/) {
                if (file.isEmpty()) {
                    throw refusal("usage", tr("a report's name must end in .html or .pdf"));
                }
                return Content{file.toStdString()};
            };
        },
        {"HTML (*.html)", "PDF (*.pdf)"});
}

void Exporter::exportTable(const DataTable& table) {
    ask(tr("Export a table"), table.accessibleName(), "csv", [cells = table.cells()](const QString& /*path*/) {
        return [cells](Progress& progress) { return Content{cells.delimited(',', progress)}; };
    });
}

} // namespace hopscope
