#pragma once

#include <QFrame>

class QLineEdit;

namespace hopscope {

inline constexpr const char* messageKey = "fp asks for a path, bp grows the tree, and ch answers bp. ndc and nd count "
                                          "and name a level's nodes; ncc and nc, the new ones.";

class TextTable;

/// The deliveries as the paper tabulates them, with a filter.
class MessageLog : public QFrame {
    Q_OBJECT

public:
    MessageLog();
    void setRows(QList<QStringList> rows);
    /// Selects the delivery, if the filter lets it through.
    void markStep(int step);

Q_SIGNALS:
    void stepPicked(int step);
    /// -1 when the pointer leaves.
    void stepHovered(int step);

private:
    void filter();

    QLineEdit* filter_;
    TextTable* table_;
    QList<QStringList> rows_;
    QList<int> shown_;
};

} // namespace hopscope
