#pragma once

#include "core/support/finding.h"

#include <QLabel>
#include <QString>

#include <string_view>

// Qt takes text that looks like HTML for HTML, and & in a menu for a shortcut. Text from files goes through these.
namespace hopscope {

inline QString qs(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// `file, line 3: cause`, with whichever parts are known.
inline QString placedText(std::string_view file, const Finding& finding) {
    const QString place = qs(file) + (finding.line > 0 ? QString(", line %1").arg(finding.line) : QString());
    return (place.isEmpty() ? place : place + ": ") + qs(finding.message);
}

inline QString placedText(const InputError& error) {
    return placedText(error.file(), error.finding());
}

inline QString plainTooltip(const QString& text) {
    return text.isEmpty() ? text : "<p style='white-space:pre'>" + text.toHtmlEscaped() + "</p>";
}

inline QString plainMenuText(QString text) {
    return text.replace('&', "&&");
}

/// `role` picks a style from the theme: "muted", "heading" or "title".
inline QLabel* plainLabel(const QString& text = {}, const char* role = "") {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setProperty("role", role);
    return label;
}

/// A plain label that wraps, and never widens its parent.
inline QLabel* paragraph(const QString& text = {}, const char* role = "") {
    QLabel* label = plainLabel(text, role);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    return label;
}

} // namespace hopscope
