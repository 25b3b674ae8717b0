#include "app/workspaces/plan/contact_table.h"

#include "core/text/calendar.h"

#include <QHeaderView>
#include <QScrollBar>

namespace hopscope {
namespace {

constexpr std::array contactColumns{ContactField::Line,  ContactField::From,       ContactField::To,
                                    ContactField::Start, ContactField::End,        ContactField::Rate,
                                    ContactField::Owlt,  ContactField::Confidence, ContactField::Type};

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
        const std::array<std::int64_t, contactColumns.size()> keys{
            id.value,      one.from.value,     one.to.value,   one.start.count,
            one.end.count, one.rate.millibits, one.owlt.count, std::llround(one.confidence * 1e15),
            one.type.value};
        return keys.at(static_cast<std::size_t>(std::max(0, column))) * (order == Qt::AscendingOrder ? 1 : -1);
    };
    std::ranges::stable_sort(only, {}, key);
    return only;
}

} // namespace

ContactTable::ContactTable(JobBoard& jobs) : RowTable(TR_NAME("Contacts"), -1), job_(jobs, tr("Listing contacts")) {
    allowEditing(1, contactColumns.size() - 1);
    setSelectionMode(ExtendedSelection);
    horizontalHeader()->setMinimumSectionSize(44);
    connect(this, &RowTable::edited, this, [this](int row, int column, const QString& text) {
        Q_EMIT fieldEdited(rows_->at(row), contactColumns.at(column), text.trimmed());
    });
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
    job_.start(
        [source = plan_, only = only_, filter = filter_, column = horizontalHeader()->sortIndicatorSection(),
         order = horizontalHeader()->sortIndicatorOrder()](Progress& /*progress*/) {
            return listedContacts(source->plan, only, filter, column, order);
        },
        [this](std::vector<ContactId> rows) {
            const int scroll = verticalScrollBar()->value();
            const QModelIndex current =
                rows.size() == rows_->size() && shown_ != plan_ ? currentIndex() : QModelIndex();
            shown_ = plan_;
            rows_ = std::make_shared<const std::vector<ContactId>>(std::move(rows));
            const auto writer = [this](bool exact) {
                return [exact, source = shown_, ids = rows_](int row, int column) {
                    const Contact& contact = source->plan.contacts[ids->at(row)];
                    const ContactField field = contactColumns.at(column);
                    const QString text = qs(fieldText(*source, contact, field, exact));
                    const bool isNode = field == ContactField::From || field == ContactField::To;
                    return isNode && !exact && source->terse.isTerse()
                               ? cellOfLengths(text, {qs(source->terse.node(field == ContactField::From ? contact.from
                                                                                                        : contact.to))})
                               : text;
                };
            };
            TableRows table;
            table.headings = {tr("Line"), tr("From"),       tr("To"),    tr("Start"),    tr("End"),
                              tr("Rate"), tr("Light time"), tr("Conf."), tr("Link type")};
            table.headings.resize(shown_->plan.linkTypes.empty() ? contactColumns.size() - 1 : contactColumns.size());
            std::tie(table.count, table.text, table.exact) = std::tuple(rows_->size(), writer(false), writer(true));
            clear();
            setRows(table);
            setEditTriggers(DoubleClicked | EditKeyPressed);
            verticalScrollBar()->setValue(scroll);
            setCurrentIndex(model()->index(current.row(), current.column()));
            Q_EMIT listed(rows_->size(), plan_->plan.contacts.size());
        });
}

/// Values are exact, and times are dates where the plan has them, so that the table opens as a plan again.
TableCells ContactTable::cells() const {
    const auto row = [source = shown_, rows = rows_](qsizetype place) {
        const Contact& contact = source->plan.contacts[rows->at(static_cast<std::size_t>(place))];
        QStringList texts;
        for (const ContactField field :
             std::span(contactColumns).first(contactColumns.size() - (source->plan.linkTypes.empty() ? 1 : 0))) {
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
    QStringList headings = RowTable::cells().headings;
    headings.replaceInStrings(tr("Conf."), tr("Confidence"));
    return {headings, model()->rowCount(), row};
}

std::vector<ContactId> ContactTable::chosen() const {
    std::vector<ContactId> contacts;
    for (const QItemSelectionRange& range : shown_ == plan_ ? selectionModel()->selection() : QItemSelection()) {
        contacts.insert(contacts.end(), rows_->begin() + range.top(), rows_->begin() + range.bottom() + 1);
    }
    std::ranges::sort(contacts);
    contacts.erase(std::ranges::unique(contacts).begin(), contacts.end());
    return contacts;
}

void ContactTable::reveal(ContactId contact) {
    const auto row = static_cast<int>(std::ranges::find(*rows_, contact) - rows_->begin());
    if (shown_ == plan_ && row < model()->rowCount() && row != currentIndex().row()) {
        const QSignalBlocker quiet(this);
        setCurrentIndex(model()->index(row, std::max(0, currentIndex().column())));
    }
}

void ContactTable::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    RowTable::currentChanged(current, previous);
    if (current.isValid() && shown_ == plan_) {
        Q_EMIT picked(rows_->at(current.row()));
    }
}

} // namespace hopscope
