#pragma once

#include "app/session/workbench.h"
#include "core/circuits/circuits.h"

class QComboBox;

namespace hopscope {

/// The limits and DFP's options. The ends, and what to avoid, are the document's.
class LimitsForm : public QFrame {
    Q_OBJECT

public:
    explicit LimitsForm(Workbench& bench, ViewParts& parts);

    /// Hops, Paths and Rate, for the query bar.
    QWidget* queryFields() const { return queryFields_; }
    void focusRate() const { rate_->setFocus(); }
    Limits limits() const;
    const CircuitOptions& options() const { return options_; }
    /// Back to the defaults, for another file.
    void startOver();
    /// For nodes that are numbered anew.
    void reset();

Q_SIGNALS:
    void changed();

private:
    ValueField* addField(const Name& name, int width, const QString& help,
                         const std::function<void(const std::string&)>& apply, const std::function<QString()>& text);
    template <class Number>
    ValueField* addNumber(const Name& name, const QString& help, Number& value, std::uint64_t least,
                          std::uint64_t most);
    QComboBox* attributeChooser(const Name& name, const QString& placeholder,
                                void (Graph::*retype)(const std::string&));
    void showValues();
    void showTypes();
    void editBound(int row, int column, const QString& text);
    void load(const QString& path);

    Document& document_;
    ViewParts& parts_;
    Job job_;
    Limits limits_;
    CircuitOptions options_;
    std::vector<std::pair<ValueField*, std::function<QString()>>> fields_;
    struct BoundRow {
        bool nodes;
        TypeBound bound;
        std::size_t count;
    };
    std::vector<BoundRow> boundRows_;
    QWidget* queryFields_;
    QWidget* rate_ = nullptr;
    RowTable* bounds_;
    QLabel* boundsHelp_;
    QToolButton* simple_;
    QComboBox* nodeAttribute_;
    QComboBox* edgeAttribute_;
    QWidget* attributes_;
};

} // namespace hopscope
