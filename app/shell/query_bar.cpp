#include "app/shell/query_bar.h"

#include "core/plan/quantities.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/value_field.h"

#include <QRegularExpression>

namespace hopscope {
namespace {

/// Completion filters its whole list at each key, so it is not offered past this.
constexpr std::size_t mostCompletions = 20'000;

} // namespace

QueryBar::QueryBar(Document& document) : document_(document) {
    setProperty("role", "query");
    QBoxLayout* row = arrange(this, QBoxLayout::LeftToRight, {}, {4, 4, 14, 9}, 4);
    const auto nodeOf = [this](const std::string& text) { return findNode(document_.plan()->plan.nodes, text); };
    from_ = addField("F&rom", 132, "The source. Clicking a node sets it too.",
                     [nodeOf](Query& query, const std::string& text) { query.from = nodeOf(text); });
    QToolButton* swap = toolButton("Swap From and To", themedIcon("swap"));
    row->addWidget(swap);
    to_ = addField("&To", 132, "The destination. Shift+clicking a node sets it too.",
                   [nodeOf](Query& query, const std::string& text) { query.to = nodeOf(text); });
    at_ = addField("&At", 140, "When the bundle is ready: 90, 1h30m, 01:30:00 or a UTC date.",
                   [this](Query& query, const std::string& text) { query.at = document_.plan()->words.parse(text); });
    size_ = addField("&Bundle", 96, "The bundle's size: 50000 or 40 MB.", [](Query& query, const std::string& text) {
        query.size = text.empty() ? Bytes{} : parseSize(text);
    });
    size_->setPlaceholderText("0 B");
    ttl_ = addField("TT&L", 92, "The bundle's time to live: 90 or 1h30m.", [](Query& query, const std::string& text) {
        query.ttl = text.empty() ? Duration::infinite() : parseDuration(text);
    });
    ttl_->setPlaceholderText("forever");
    row->addStretch(1);

    find_ = new ValueField("Find", 220, [this](const std::string& text) { find(text); });
    find_->setPlaceholderText("Find a node or link   Ctrl+F");
    find_->setToolTip("A node's name or number, or two of them with > between");
    find_->applyOnEnterOnly();
    find_->setMinimumWidth(200);
    row->addWidget(find_, 100);
    for (const ValueField* field : findChildren<ValueField*>()) {
        connect(field, &ValueField::complained, this,
                [this](const QString& text) { Q_EMIT document_.complaint(text); });
    }
    connect(swap, &QToolButton::clicked, this,
            [this] { document_.changeQuery([](Query& query) { std::swap(query.from, query.to); }); });
    connect(&document_, &Document::opened, this, &QueryBar::offerNodes);
    connect(&document_, &Document::queryChanged, this, &QueryBar::showQuery);
}

ValueField* QueryBar::addField(const QString& label, int width, const QString& help,
                               const std::function<void(Query&, const std::string&)>& change) {
    auto* field = new ValueField(QString(label).remove('&'), width, [this, change](const std::string& text) {
        document_.changeQuery([&](Query& query) { change(query, text); });
    });
    field->setToolTip(help);
    static_cast<QBoxLayout*>(layout())->addWidget(captioned(label, field), 100);
    return field;
}

void QueryBar::addOwnFields(QWidget* fields) {
    auto* row = static_cast<QBoxLayout*>(layout());
    fields->setMaximumWidth(fields->layout()->maximumSize().width());
    row->insertWidget(row->count() - 2, fields, 100);
    for (ValueField* field : fields->findChildren<ValueField*>()) {
        setTabOrder(find_->previousInFocusChain(), field);
    }
}

void QueryBar::showFields(bool at, bool bundle) {
    at_->parentWidget()->setVisible(at);
    size_->parentWidget()->setVisible(bundle);
    ttl_->parentWidget()->setVisible(bundle);
}

void QueryBar::offerNodes() {
    const Nodes& nodes = document_.plan()->plan.nodes;
    QStringList names;
    for (const Node& node : std::span(nodes).first(nodes.size() <= mostCompletions ? nodes.size() : 0)) {
        names.push_back(qs(node.label()));
    }
    for (ValueField* field : {from_, to_, find_}) {
        field->complete(names);
    }
    for (ValueField* field : {from_, to_, at_, size_, ttl_, find_}) {
        field->setText({});
    }
}

void QueryBar::showQuery() {
    const PlanData& source = *document_.plan();
    const Query& query = document_.query();
    from_->showValue(query.from.valid() ? qs(findableText(source.plan.nodes, query.from)) : QString());
    to_->showValue(query.to.valid() ? qs(findableText(source.plan.nodes, query.to)) : QString());
    at_->showValue(qs(source.words.exact(query.at)));
    size_->showValue(query.size == Bytes{} ? QString() : qs(exactSizeText(query.size)));
    ttl_->showValue(query.ttl.finite() ? qs(exactDurationText(query.ttl)) : QString());
}

void QueryBar::focusFind() {
    find_->setFocus();
    find_->selectAll();
}

void QueryBar::find(const std::string& text) {
    static const QRegularExpression arrow(R"(\s*(?:<?-?>|→|↔|›)\s*)");
    const PlanData& source = *document_.plan();
    const QStringList ends = qs(text).split(arrow);
    if (ends.size() != 2 || std::ranges::count(source.plan.nodes, text, &Node::label) > 0) {
        return document_.select(text.empty() ? Item{} : Item{.node = findNode(source.plan.nodes, text)});
    }
    const NodeId one = findNode(source.plan.nodes, ends[0].toStdString());
    const NodeId other = findNode(source.plan.nodes, ends[1].toStdString());
    for (const Adjacency::Arc arc :
         document_.isGraphFile() ? document_.graph()->adjacency.arcs(one) : std::span<const Adjacency::Arc>{}) {
        if (arc.to == other) {
            return document_.select({.edge = arc.edge});
        }
    }
    const LinkId link = source.index.findLink(one, other).valid() ? source.index.findLink(one, other)
                                                                  : source.index.findLink(other, one);
    if (!link.valid()) {
        throw InputError("unknown-link",
                         "there is no link between " + source.words.node(one) + " and " + source.words.node(other));
    }
    document_.select({.link = link});
}

} // namespace hopscope
