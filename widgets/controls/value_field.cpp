#include "widgets/controls/value_field.h"

#include "widgets/controls/layouts.h"

#include <QCompleter>
#include <QKeyEvent>
#include <QScopedValueRollback>
#include <QStringListModel>
#include <QStyle>

namespace hopscope {

ValueField::ValueField(const Name& name, int width, Apply apply)
    : key(name.key), width_(width), apply_(std::move(apply)) {
    named(this, name);
    fitWidth();
    setMaxLength(2000);
    connect(this, &QLineEdit::textEdited, this, [this] {
        if (live_) {
            submit(false);
        }
    });
    connect(this, &QLineEdit::returnPressed, this, [this] { submit(true); });
    connect(this, &QLineEdit::editingFinished, this, [this] {
        if (live_ && isModified()) {
            submit(true);
        }
    });
}

QWidget* captioned(const QString& caption, QWidget* field) {
    QLabel* label = plainLabel(caption, "muted");
    label->setBuddy(field);
    label->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Preferred);
    QFrame* row = rowOf({label, field}, {10, 0, 0, 0}, 6);
    const auto fit = [row] {
        row->layout()->invalidate();
        row->setMaximumWidth(row->layout()->maximumSize().width());
    };
    fit();
    if (const auto* value = qobject_cast<ValueField*>(field)) {
        QObject::connect(value, &ValueField::widthChanged, row, fit);
    }
    return row;
}

void ValueField::fitWidth() {
    const int needed = std::min(fontMetrics().horizontalAdvance(text()) + 22, widestText + 22);
    setMinimumWidth(std::max(width_ * 2 / 3, needed));
    setMaximumWidth(std::max(width_, needed));
    Q_EMIT widthChanged();
}

void ValueField::showValue(const QString& value) {
    const bool changed = std::exchange(value_, value) != value;
    if (!applying_ && (changed || !isModified())) {
        beforeEdit_ = value;
        setText(value);
        setCursorPosition(0);
        fitWidth();
        setInvalid(false);
    }
}

void ValueField::complete(const QStringList& choices) {
    if (completer() == nullptr) {
        auto* offers = new QCompleter(this);
        offers->setModel(new QStringListModel(offers));
        offers->setCaseSensitivity(Qt::CaseInsensitive);
        offers->setFilterMode(Qt::MatchContains);
        setCompleter(offers);
        connect(offers, qOverload<const QString&>(&QCompleter::activated), this, [this] { submit(true); });
    }
    static_cast<QStringListModel*>(completer()->model())->setStringList(choices);
}

void ValueField::submit(bool final) {
    try {
        const QScopedValueRollback guard(applying_, true);
        apply_(text().trimmed().toStdString());
    } catch (const InputError& error) {
        if (final && completer() != nullptr) {
            // The one choice that fits is what was meant.
            completer()->setCompletionPrefix(text().trimmed());
            if (completer()->completionCount() == 1 && !text().isEmpty() &&
                completer()->currentCompletion() != text()) {
                return enter(completer()->currentCompletion());
            }
        }
        if (final) {
            revert();
            setInvalid(true);
            Q_EMIT complained(accessibleName() + ": " + error.what() + ".");
        }
        return;
    }
    setInvalid(false);
    if (final && live_) {
        setText(beforeEdit_ = value_);
        fitWidth();
    }
}

/// The start of the text may have been valid, and applied as it was typed.
void ValueField::revert() {
    if (value_ != beforeEdit_) {
        const QScopedValueRollback guard(applying_, true);
        apply_(beforeEdit_.toStdString());
    }
}

void ValueField::enter(const QString& typed) {
    setText(typed);
    submit(true);
}

void ValueField::setInvalid(bool invalid) {
    if (property("invalid").toBool() != invalid) {
        setProperty("invalid", invalid);
        style()->polish(this);
        if (!invalid) {
            Q_EMIT complained({});
        }
    }
}

void ValueField::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Escape) {
        return QLineEdit::keyPressEvent(event);
    }
    revert();
    setText(value_);
    setInvalid(false);
    parentWidget()->setFocus(); // Gives Space and the arrows back to the player.
}

} // namespace hopscope
