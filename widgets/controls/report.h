#pragma once

#include "widgets/controls/data_table.h"

#include <QImage>

namespace hopscope {

/// A page of sentences, tables and pictures, to be saved as one file. All that it is given stays text.
class Report {
public:
    explicit Report(const QString& title);

    void addHeading(const QString& text);
    void addParagraph(const QString& text);
    void addTable(const TableCells& cells);
    /// Drawn at twice its size. `text` stands in for it where it cannot be seen.
    void addPicture(const QImage& image, const QString& text);

    /// The bytes of a file with the suffix html, htm or pdf, or nothing for any other.
    QByteArray encoded(const QString& suffix) const;

private:
    QString title_;
    QString body_;
};

} // namespace hopscope
