#include "app/shell/query_bar.h"

#include "core/plan/quantities.h"

#include <QRegularExpression>

namespace hopscope {
namespace {

/// Completion filters its whole list at each key, so it is not offered past this.
constexpr std::size_t mostCompletions = 20'000;

} // namespace

QueryBar::QueryBar(Workbench& bench) : parts{bench.messages}, document_(bench.document) {
    setProperty("role", "query");
    QBoxLayout* row = arrange(this, QBoxLayout::LeftToRight, {}, {4, 4, 14, 9}, 4);
    const auto nodeOf = [this](const std::string& text) { return findNode(document_.nodes(), text); };
    from_ = addField(TR_NAME("F&rom"), 132, tr("The source. Clicking a node sets it too."),
                     [nodeOf](Query& query, const std::string& text) { query.from = nodeOf(text); });
    QToolButton* swap = toolButton(TR_NAME("Swap From and To"), themedIcon("swap"));
    row->addWidget(swap);
    to_ = addField(TR_NAME("&To"), 132, tr("The destination. Shift+clicking a node sets it too."),
                   [nodeOf](Query& query, const std::string& text) { query.to = nodeOf(text); });
    at_ = addField(TR_NAME("&At"), 140, tr("When the bundle is ready: 90, 1h30m, 01:30:00 or a UTC date."),
                   [this](Query& query, const std::string& text) { query.at = document_.plan()->words.parse(text); });
    size_ =
        addField(TR_NAME("&Bundle"), 96, tr("The bundle's size: 50000 or 40 MB."),
                 [](Query& query, const std::string& text) { query.size = text.empty() ? Bytes{} : parseSize(text); });
    size_->setPlaceholderText("0 B");
    ttl_ = addField(TR_NAME("TT&L"), 92, tr("The bundle's time to live: 90 or 1h30m."),
                    [](Query& query, const std::string& text) {
                        query.ttl = text.empty() ? Duration::infinite() : parseDuration(text);
                    });
    ttl_->setPlaceholderText(tr("forever"));
    row->addStretch(1);

    find_ = parts.add(new ValueField(TR_NAME("Find"), 156, [this](const std::string& text) { find(text); }));
    find_->setPlaceholderText(tr("Find   Ctrl+F"));
    find_->setToolTip(tr("A node's name or number, or two of them with > between"));
    find_->applyOnEnterOnly();
    find_->setMinimumWidth(104);
    row->addWidget(find_, 100);

    connect(swap, &QToolButton::clicked, this,
            [this] { document_.changeQuery([](Query& query) { std::swap(query.from, query.to); }); });
    connect(&document_, &Document::planChanged, this, &QueryBar::offerNodes);
    connect(&document_, &Document::queryChanged, this, &QueryBar::showQuery);
}

ValueField* QueryBar::addField(const Name& label, int width, const QString& help,
                               const std::function<void(Query&, const std::string&)>& change) {
    auto* field = parts.add(new ValueField({QString(label.key).remove('&'), QString(label.text).remove('&')}, width,
                                           [this, change](const std::string& text) {
                                               document_.changeQuery([&](Query& query) { change(query, text); });
                                           }));
    field->setToolTip(help);
    static_cast<QBoxLayout*>(layout())->addWidget(captioned(label.text, field), 100);
    return field;
}

void QueryBar::addOwnFields(QWidget* box, const QList<ValueField*>& fields) {
    auto* row = static_cast<QBoxLayout*>(layout());
    box->setMaximumWidth(box->layout()->maximumSize().width());
    row->insertWidget(row->count() - 2, box, 100);
    for (ValueField* field : fields) {
        if (box->isAncestorOf(field)) {
            setTabOrder(find_->previousInFocusChain(), field);
        }
    }
}

void QueryBar::showFields(bool at, bool bundle) {
    at_->parentWidget()->setVisible(at);
    size_->parentWidget()->setVisible(bundle);
    ttl_->parentWidget()->setVisible(bundle);
}

void QueryBar::offerNodes() {
    const Nodes& nodes = document_.nodes();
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
    const Query& query = document_.query();
    for (const auto& [field, node] : {std::pair(from_, query.from), {to_, query.to}}) {
        const QString name = node.valid() ? qs(findableText(document_.nodes(), node)) : QString();
        field->showValue(field->fontMetrics().horizontalAdvance(name) > ValueField::widestText
                             ? qs(document_.nodes()[node].id)
                             : name);
    }
    at_->showValue(document_.plan() ? qs(document_.plan()->words.exact(query.at)) : QString());
    size_->showValue(query.size == Bytes{} ? QString() : qs(exactSizeText(query.size)));
    ttl_->showValue(query.ttl.finite() ? qs(exactDurationText(query.ttl)) : QString());
}

void QueryBar::focusFind() {
    find_->setFocus();
    find_->selectAll();
}

void QueryBar::find(const std::string& text) {
    static const QRegularExpression arrow(R"(\s*(?:<?-?>|→|↔|›)\s*)");
    const QStringList ends = qs(text).split(arrow);
    if (ends.size() != 2 || std::ranges::count(document_.nodes(), text, &Node::label) > 0) {
        return document_.select(text.empty() ? Item{} : Item{.node = findNode(document_.nodes(), text)});
    }
    const NodeId one = findNode(document_.nodes(), ends[0].toStdString());
    const NodeId other = findNode(document_.nodes(), ends[1].toStdString());
    for (const Adjacency::Arc arc :
         document_.network() != nullptr ? document_.graph()->adjacency.arcs(one) : std::span<const Adjacency::Arc>{}) {
        if (arc.to == other) {
            return document_.select({.edge = arc.edge});
        }
    }
    const SharedPlan source = document_.plan();
    const LinkId forth = source ? source->index.findLink(one, other) : LinkId{};
    const LinkId link = forth.valid() || !source ? forth : source->index.findLink(other, one);
    if (!link.valid()) {
        throw refusal("unknown-link",
                      filled(tr("there is no link between %1 and %2"), printable(document_.nodes()[one].label()),
                             printable(document_.nodes()[other].label())));
    }
    document_.select({.link = link});
}

} // namespace hopscope
