#include "app/workspaces/plan/contact_table.h"

#include "core/plan/calendar.h"
#include "core/support/text.h"
#include "widgets/base/plain_text.h"

#include <QHeaderView>
#include <QScrollBar>

namespace hopscope {
namespace {

constexpr std::array contactHeadings{"Line", "From", "To", "Start", "End", "Rate", "Light time", "Confidence"};

std::vector<ContactId> listedContacts(const Plan& plan, std::vector<ContactId> only, const QString& filter, int column,
                                      Qt::SortOrder order) {
    const auto matching = [&](const QString& start) {
        IdVector<NodeId, bool> matches;
        const auto named = [&](const Node& node) {
            return qs(node.id) == start || qs(node.label()).compare(start, Qt::CaseInsensitive) == 0;
        };
        const bool exact = std::ranges::any_of(plan.nodes, named);
        for (const Node& node : plan.nodes) {
            matches.push_back(exact ? named(node) : qs(node.label()).startsWith(start, Qt::CaseInsensitive));
        }
        return matches;
    };
    const auto first = matching(filter.section('>', 0, 0).trimmed());
    const auto second = matching(filter.section('>', 1).trimmed());
    for (const ContactId id : only.empty() ? plan.contacts.ids() : IdRange<ContactId>{}) {
        only.push_back(id);
    }
    std::erase_if(only, [&, directed = filter.contains('>')](ContactId id) {
        const Contact& contact = plan.contacts[id];
        return directed ? !first[contact.from] || !second[contact.to] : !first[contact.from] && !first[contact.to];
    });
    const auto key = [&](ContactId id) {
        const Contact& one = plan.contacts[id];
        const std::array<std::int64_t, contactHeadings.size()> keys{
            id.value,      one.from.value,     one.to.value,   one.start.count,
            one.end.count, one.rate.millibits, one.owlt.count, std::llround(one.confidence * 1e15)};
        return keys.at(static_cast<std::size_t>(std::max(0, column))) * (order == Qt::AscendingOrder ? 1 : -1);
    };
    std::ranges::stable_sort(only, {}, key);
    return only;
}

} // namespace

class ContactTable::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::beginResetModel;
    using QAbstractTableModel::endResetModel;
    using QAbstractTableModel::QAbstractTableModel;

    SharedPlan source;
    std::vector<ContactId> rows;

    ContactId contactAt(int row) const { return rows[static_cast<std::size_t>(row)]; }
    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(rows.size());
    }
    int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(contactHeadings.size());
    }
    Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, index.column() > 0);
    }

    QVariant data(const QModelIndex& index, int role) const override {
        return role == Qt::DisplayRole || role == Qt::EditRole
                   ? qs(fieldText(*source, source->plan.contacts[contactAt(index.row())],
                                  static_cast<ContactField>(index.column()), role == Qt::EditRole))
                   : QVariant();
    }

    bool setData(const QModelIndex& index, const QVariant& value, int role) override {
        if (value != data(index, role)) {
            Q_EMIT static_cast<ContactTable*>(parent())->edited(
                contactAt(index.row()), static_cast<ContactField>(index.column()), value.toString().trimmed());
        }
        return true;
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        return role == Qt::DisplayRole && orientation == Qt::Horizontal
                   ? contactHeadings.at(static_cast<std::size_t>(section))
                   : QVariant();
    }
};

ContactTable::ContactTable(JobBoard& jobs)
    : DataTable("Contacts"), model_(new Model(this)), job_(jobs, "Listing contacts") {
    QTableView::setModel(model_);
    setSelectionMode(ExtendedSelection);
    setEditTriggers(DoubleClicked | EditKeyPressed);
    setProperty("role", "editable");
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    horizontalHeader()->setSortIndicator(0, Qt::AscendingOrder);
    horizontalHeader()->setSortIndicatorShown(true);
    connect(horizontalHeader(), &QHeaderView::sortIndicatorChanged, this, &ContactTable::list);
}

void ContactTable::setPlan(SharedPlan plan) {
    if (std::exchange(plan_, std::move(plan)) != plan_) {
        only_.clear();
        list();
    }
}

void ContactTable::setFilter(const QString& filter) {
    filter_ = filter;
    list();
}

void ContactTable::restrictTo(std::vector<ContactId> contacts) {
    if (contacts != only_) {
        only_ = std::move(contacts);
        list();
    }
}

/// The rows of another plan stay in sight until the new ones come, but cannot be used.
void ContactTable::list() {
    if (!plan_) {
        return job_.drop();
    }
    setEditTriggers(NoEditTriggers);
    job_.start([source = plan_, only = only_, filter = filter_, column = horizontalHeader()->sortIndicatorSection(),
                order = horizontalHeader()->sortIndicatorOrder()](
                   Progress& /*progress*/) { return listedContacts(source->plan, only, filter, column, order); },
               [this](std::vector<ContactId> rows) {
                   const int scroll = verticalScrollBar()->value();
                   const QModelIndex current =
                       rows.size() == model_->rows.size() && model_->source != plan_ ? currentIndex() : QModelIndex();
                   model_->beginResetModel();
                   model_->source = plan_;
                   model_->rows = std::move(rows);
                   model_->endResetModel();
                   setEditTriggers(DoubleClicked | EditKeyPressed);
                   verticalScrollBar()->setValue(scroll);
                   setCurrentIndex(model_->index(current.row(), current.column()));
                   Q_EMIT listed(model_->rows.size(), plan_->plan.contacts.size());
               });
}

/// Values are exact, and times are dates where the plan has them, so that the table opens as a plan again.
TableCells ContactTable::cells() const {
    const auto row = [source = model_->source,
                      rows = std::make_shared<const std::vector<ContactId>>(model_->rows)](qsizetype place) {
        const Contact& contact = source->plan.contacts[rows->at(static_cast<std::size_t>(place))];
        QStringList texts;
        for (std::size_t column = 0; column < contactHeadings.size(); ++column) {
            const auto field = static_cast<ContactField>(column);
            const Time time = field == ContactField::Start ? contact.start
                              : field == ContactField::End ? contact.end
                                                           : Time::infinite();
            const bool isNode = field == ContactField::From || field == ContactField::To;
            texts.push_back(qs(isNode ? source->plan.nodes[field == ContactField::From ? contact.from : contact.to].id
                               : !time.finite()     ? fieldText(*source, contact, field, true)
                               : source->plan.epoch ? isoText(*source->plan.epoch + (time - Time{}))
                                                    : scaledText(time.count, 6)));
        }
        return texts;
    };
    return {QStringList(contactHeadings.begin(), contactHeadings.end()), model_->rowCount({}), row};
}

std::vector<ContactId> ContactTable::chosen() const {
    std::vector<ContactId> contacts;
    for (const QItemSelectionRange& range :
         model_->source == plan_ ? selectionModel()->selection() : QItemSelection()) {
        contacts.insert(contacts.end(), model_->rows.begin() + range.top(), model_->rows.begin() + range.bottom() + 1);
    }
    std::ranges::sort(contacts);
    contacts.erase(std::ranges::unique(contacts).begin(), contacts.end());
    return contacts;
}

void ContactTable::reveal(ContactId contact) {
    const auto row = static_cast<int>(std::ranges::find(model_->rows, contact) - model_->rows.begin());
    if (model_->source == plan_ && row < model_->rowCount({}) && row != currentIndex().row()) {
        const QSignalBlocker quiet(this);
        setCurrentIndex(model_->index(row, std::max(0, currentIndex().column())));
    }
}

void ContactTable::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    QTableView::currentChanged(current, previous);
    if (current.isValid() && model_->source == plan_) {
        Q_EMIT picked(model_->contactAt(current.row()));
    }
}

} // namespace hopscope
