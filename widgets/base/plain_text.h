#pragma once

#include "core/support/finding.h"
#include "core/support/text.h"

#include <QCoreApplication>
#include <QLabel>
#include <QString>

#include <string_view>

// Qt takes text that looks like HTML for HTML, and & in a menu for a shortcut. Text from files goes through these.
namespace hopscope {

inline QString qs(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// For code outside a QObject.
inline QString tr(const char* text) {
    return QCoreApplication::translate("hopscope", text);
}

template <class Value>
QString textOf(const Value& value) {
    if constexpr (std::is_arithmetic_v<Value>) {
        return QString::number(value);
    } else if constexpr (std::is_convertible_v<Value, QString>) {
        return value;
    } else {
        return qs(value);
    }
}

/// Fills %1, %2 and so on in one pass, so that a % in a user's name stays text.
template <class... Values>
QString filled(const QString& pattern, const Values&... values) {
    return pattern.arg(textOf(values)...);
}

inline QString counted(std::uint64_t count, const QString& one, const QString& many) {
    return qs(grouped(count)) + " " + (count == 1 ? one : many);
}

inline InputError refusal(const char* code, const QString& cause) {
    return {code, cause.toStdString()};
}

/// `key` is the same in any language, for options, settings and tests. `text` is for people.
struct Name {
    QString key;
    QString text;
};
#define TR_NAME(text) (::hopscope::Name{text, tr(text)})

template <class Widget>
Widget* named(Widget* widget, const Name& name) {
    widget->setObjectName(name.key);
    widget->setAccessibleName(name.text);
    return widget;
}

/// `file, line 3: cause`, with whichever parts are known.
inline QString placedText(std::string_view file, const Finding& finding) {
    const QString place = qs(file) + (finding.line > 0 ? tr(", line %1").arg(finding.line) : QString());
    return (place.isEmpty() ? place : place + ": ") + qs(finding.message);
}

inline QString placedText(const InputError& error) {
    return placedText(error.file(), error.finding());
}

/// With a capital, unless it starts with a file's name, and a full stop.
inline QString sentenceOf(const InputError& error) {
    QString text = placedText(error) + ".";
    text[0] = error.file().empty() ? text[0].toUpper() : text[0];
    return text;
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
