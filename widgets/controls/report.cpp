#include "widgets/controls/report.h"

#include "widgets/base/theme.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QTextDocument>

namespace hopscope {

Report::Report(const QString& title) : title_(title), body_("<h1>" + title.toHtmlEscaped() + "</h1>\n") {}

void Report::addHeading(const QString& text) {
    body_ += "<h2>" + text.toHtmlEscaped() + "</h2>\n";
}

void Report::addParagraph(const QString& text) {
    body_ += "<p>" + text.toHtmlEscaped() + "</p>\n";
}

void Report::addTable(const TableCells& cells) {
    const auto row = [this](const QStringList& texts, const QString& tag) {
        body_ += "<tr>";
        for (const QString& text : texts) {
            body_ += "<" + tag + " align='left'>" + text.toHtmlEscaped() + "</" + tag + ">";
        }
        body_ += "</tr>";
    };
    body_ += "<table cellspacing='0' cellpadding='4'><thead>";
    row(cells.headings, "th");
    body_ += "</thead>\n";
    for (qsizetype i = 0; i < cells.rows; ++i) {
        row(cells.row(i), "td");
        body_ += '\n';
    }
    body_ += "</table>\n";
}

void Report::addPicture(const QImage& image, const QString& text) {
    QBuffer png;
    image.save(&png, "PNG");
    body_ +=
        QString("<p><img width='%1' alt=\"%2\" src='data:image/png;base64,%3'></p>\n")
            .arg(QString::number(image.width() / 2), text.toHtmlEscaped(), QString::fromLatin1(png.data().toBase64()));
}

QByteArray Report::encoded(const QString& suffix) const {
    const QString html = "<!DOCTYPE html>\n<html><head><meta charset='utf-8'><title>" + title_.toHtmlEscaped() +
                         "</title>\n<style>body { font-family: Inter, sans-serif; font-size: 13px; color: #1c2430; } "
                         "table { border-collapse: collapse; } th { background-color: #eef1f5; } "
                         "td { border-bottom: 1px solid #d9dee5; }</style></head><body>\n" +
                         body_ + "</body></html>\n";
    if (suffix != "pdf") {
        return suffix == "html" || suffix == "htm" ? html.toUtf8() : QByteArray();
    }
    QBuffer pdf;
    pdf.open(QIODevice::WriteOnly);
    QPdfWriter writer(&pdf);
    writer.setTitle(title_);
    writer.setResolution(96);
    writer.setPageLayout({QPageSize(QPageSize::A4), QPageLayout::Landscape, {12, 12, 12, 12}, QPageLayout::Millimeter});
    QTextDocument document;
    document.setDefaultFont(uiFont());
    document.setHtml(html);
    document.setPageSize(QSizeF(writer.width(), writer.height()));
    document.print(&writer);
    return pdf.data();
}

} // namespace hopscope
