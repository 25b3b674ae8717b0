#include "app/session/exporter.h"

#include "app/session/save_dialog.h"
#include "core/editing/conversion.h"
#include "core/formats/graph_file.h"
#include "core/formats/text_file.h"
#include "widgets/base/picture.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/data_table.h"

#include <QFileDialog>

namespace hopscope {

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
    auto* job = new Job(bench_.jobs, "Exporting");
    job->setParent(this);
    connect(job, &Job::abandoned, job, &QObject::deleteLater);
    job->start(
        [make, file = QFile::encodeName(path).toStdString()](Progress& progress) {
            return inFile(file, [&] {
                Content content = make(progress);
                progress.check();
                writeTextFile(file, content.bytes);
                return std::move(content.changes);
            });
        },
        [this, job, path](const std::vector<std::string>& changes) {
            job->deleteLater();
            Q_EMIT bench_.document.remark("Saved " + path + ".");
            QStringList lines{"Saved " + path + ", with these changes:"};
            for (const std::string& change : changes) {
                lines.push_back(qs(change).left(300) + ".");
            }
            if (!changes.empty()) {
                Q_EMIT bench_.document.notice(Severity::Warning, lines.join('\n'));
            }
        });
}

void Exporter::exportPlan(const std::string& format) {
    const Make make = [source = bench_.document.source(), format](Progress& /*progress*/) {
        Converted converted = convertPlan(*source, format);
        return Content{std::move(converted.bytes), std::move(converted.lost)};
    };
    ask("Export as " + qs(formatTitle(format)), qs(format), suffixOf(format, bench_.document),
        [make](const QString& /*path*/) { return Make(make); });
}

void Exporter::exportSnapshot() {
    ask("Export the snapshot", "network", "json", [graph = bench_.document.graph()](const QString& /*path*/) {
        return [graph](Progress& /*progress*/) { return Content{networkText(graph->graph, {})}; };
    });
}

void Exporter::exportPicture(Picture& picture) {
    ask("Export a picture", picture.accessibleName(), "png",
        [&picture](const QString& path) {
            return [bytes = picture.encoded(QFileInfo(path).suffix())](Progress& /*progress*/) {
                if (bytes.isEmpty()) {
                    throw InputError("usage", "a picture's name must end in .png, .svg or .pdf");
                }
                return Content{bytes.toStdString()};
            };
        },
        {"PNG (*.png)", "SVG (*.svg)", "PDF (*.pdf)"});
}

void Exporter::exportTable(const DataTable& table) {
    ask("Export a table", table.accessibleName(), "csv", [cells = table.cells()](const QString& /*path*/) {
        return [cells](Progress& progress) { return Content{cells.delimited(',', progress)}; };
    });
}

} // namespace hopscope
