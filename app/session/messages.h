#pragma once

#include "core/support/finding.h"

#include <QObject>

namespace hopscope {

/// What any part of the window has to tell the user. An empty text withdraws the last of its kind.
class Messages : public QObject {
    Q_OBJECT

public:
    void notice(Severity severity, const QString& text) { Q_EMIT noticed(severity, text); }
    /// What is being done, or just was. It needs no answer, so it goes in the status line.
    void remark(const QString& text) { Q_EMIT remarked(text); }
    /// What is wrong with a field's text.
    void complain(const QString& text) { Q_EMIT complained(text); }

Q_SIGNALS:
    void noticed(hopscope::Severity severity, const QString& text);
    void remarked(const QString& text);
    void complained(const QString& text);
};

} // namespace hopscope
