#pragma once

#include "widgets/base/plain_text.h"

#include <functional>
#include <memory>

namespace hopscope {

/// A cell that is `whole` when it is copied or pointed at, and shows the first of `shown` that fits, or else the last.
inline QString cellOfLengths(const QString& whole, const QStringList& shown) {
    return whole + QChar(0x9c) + shown.join(QChar(0x9c));
}

/// A heading, a value of each row, and how to write that value. Sorting goes by the value.
template <class Row>
struct Column {
    template <class Get, class Format>
    Column(QString title, const Get& get, Format format)
        : heading(std::move(title)),
          text([get, write = std::move(format)](const Row& row) { return textOf(write(std::invoke(get, row))); }),
          less([get](const Row& a, const Row& b) { return std::invoke(get, a) < std::invoke(get, b); }) {}
    template <class Get>
    Column(QString title, const Get& get) : Column(std::move(title), get, std::identity()) {}

    QString heading;
    std::function<QString(const Row&)> text;
    std::function<bool(const Row&, const Row&)> less;
};

/// Rows of any one type, with their columns. It never changes, and any thread may read it, so a column must own what it
/// captures.
struct TableRows {
    TableRows() = default;
    template <class Row>
    TableRows(std::vector<Row> rows, std::type_identity_t<std::vector<Column<Row>>> columns)
        : count(static_cast<int>(rows.size())) {
        std::ranges::transform(columns, std::back_inserter(headings), &Column<Row>::heading);
        const auto all =
            std::make_shared<const std::pair<decltype(rows), decltype(columns)>>(std::move(rows), std::move(columns));
        text = [all](std::size_t row, std::size_t column) { return all->second[column].text(all->first[row]); };
        less = [all](std::size_t a, std::size_t b, std::size_t column) {
            return all->second[column].less(all->first[a], all->first[b]);
        };
    }

    QStringList headings;
    int count = 0;
    std::function<QString(int row, int column)> text;
    std::function<bool(int a, int b, int column)> less;
    std::function<QString(int row, int column)> exact; ///< If given, what an editor starts with.
    std::function<int(int row)> swatch; ///< If given, each row starts with this one of the theme's series.
};

} // namespace hopscope
