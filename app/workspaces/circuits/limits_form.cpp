#include "app/workspaces/circuits/limits_form.h"

#include "app/session/code_page.h"
#include "core/formats/lists/limits_file.h"
#include "core/plan/quantities.h"
#include "core/text/text_file.h"
#include "widgets/controls/file_dialog.h"

#include <QComboBox>
#include <QFile>
#include <QHeaderView>

namespace hopscope {
namespace {

constexpr std::size_t mostTypesListed = 500;
constexpr std::size_t candidatesAtFirst = 5;

} // namespace

template <class Number>
ValueField* LimitsForm::addNumber(const Name& name, const QString& help, Number& value, std::uint64_t least,
                                  std::uint64_t most) {
    return addField(
        name, 56, help,
        [&value, least, most](const std::string& text) {
            value = static_cast<Number>(requireWhole(text, "it", least, most));
        },
        [&value] { return QString::number(value); });
}

LimitsForm::LimitsForm(Workbench& bench, ViewParts& parts)
    : document_(bench.document), parts_(parts), job_(bench.jobs, tr("Reading")),
      bounds_(parts.add(new RowTable(TR_NAME("Type bounds")))), boundsHelp_(paragraph({}, "small")),
      simple_(switchButton(TR_NAME("No repeated node"),
                           tr("Without this, a path may repeat a node to meet a lower bound"))),
      nodeAttribute_(attributeChooser(TR_NAME("Node type by"), tr("Node attribute"), &Graph::typeNodesBy)),
      edgeAttribute_(attributeChooser(TR_NAME("Edge type by"), tr("Edge attribute"), &Graph::typeEdgesBy)) {
    ValueField* hops = addNumber(TR_NAME("Hops"), tr("The hop limit"), limits_.hops, 0, longestCircuit);
    ValueField* paths = addNumber(TR_NAME("Paths"), tr("How many candidates"), limits_.wanted, 1, 100);
    ValueField* rate = addField(
        TR_NAME("Rate"), 104, tr("What each edge must have spare: DS0, DS1, DS3, OC-12 or 10 Gbit/s"),
        [this](const std::string& text) { limits_.rate = text.empty() ? Rate{0} : parseRate(text); },
        [this] { return limits_.rate.millibits == 0 ? QString() : qs(exactRateText(limits_.rate)); });
    rate->setPlaceholderText(tr("any"));
    rate_ = rate;
    queryFields_ =
        rowOf({captioned(tr("Hop&s"), hops), captioned(tr("Paths"), paths), captioned(tr("Rate"), rate)}, {}, 4);
    ValueField* via = addField(
        TR_NAME("Via"), 170, tr("Hubs to pass through, with commas between"),
        [this](const std::string& text) {
            std::vector<NodeId> hubs;
            for (const QString& name : qs(text).split(',', Qt::SkipEmptyParts)) {
                hubs.push_back(findNode(document_.nodes(), name.trimmed().toStdString()));
            }
            limits_.via = hubs;
        },
        [this] {
            QStringList names;
            for (const NodeId hub : limits_.via) {
                const Nodes& nodes = document_.nodes();
                names.push_back(
                    qs(nodes[hub].name.find(',') == std::string::npos ? findableText(nodes, hub) : nodes[hub].id));
            }
            return names.join(", ");
        });
    via->setPlaceholderText(tr("any nodes"));

    bounds_->allowEditing(2, 2);
    bounds_->horizontalHeader()->setMinimumSectionSize(48);
    bounds_->wrapText(12);

    QToolButton* browse = toolButton(TR_NAME("Load limits…"));
    attributes_ =
        rowOf({plainLabel(tr("Type by"), "muted"), nodeAttribute_, edgeAttribute_, nullptr}, {10, 0, 0, 0}, 6);
    arrange(
        this, QBoxLayout::TopToBottom,
        {boundsHelp_, bounds_, attributes_, rowOf({captioned(tr("Via"), via), nullptr, simple_}),
         rowOf({captioned(tr("Tries"),
                          addNumber(TR_NAME("Tries"), tr("DFP's ntries: fruitless tries before it allows a hop more"),
                                    options_.tries, 1, 100'000)),
                captioned(tr("Node cost"), addNumber(TR_NAME("Node cost"),
                                                     tr("DFP's nodecost: higher gives shorter paths that share more"),
                                                     options_.nodeCost, 0, 10'000)),
                captioned(tr("Seed"),
                          addNumber(TR_NAME("Seed"), tr("For the random choices"), options_.seed, 0, 999'999)),
                nullptr}),
         rowOf({browse, nullptr}, {10, 0, 0, 0})},
        {}, 6);

    connect(bounds_, &RowTable::edited, this, &LimitsForm::editBound);
    connect(simple_, &QToolButton::clicked, this, [this](bool checked) {
        limits_.simple = checked;
        Q_EMIT changed();
    });
    connect(browse, &QToolButton::clicked, this,
            [this] { askForFile(this, tr("Load limits"), {}, [this](const QString& path) { load(path); }); });
    connect(&document_, &Document::graphChanged, this, &LimitsForm::showTypes);
}

ValueField* LimitsForm::addField(const Name& name, int width, const QString& help,
                                 const std::function<void(const std::string&)>& apply,
                                 const std::function<QString()>& text) {
    auto* field =
        parts_.add(new ValueField(name, width, [this, apply, place = fields_.size()](const std::string& typed) {
            const std::pair before(limits_, options_);
            apply(typed);
            fields_[place].first->showValue(fields_[place].second());
            if (before != std::pair(limits_, options_)) {
                Q_EMIT changed();
            }
        }));
    field->setToolTip(help);

    fields_.emplace_back(field, text);
    return field;
}

QComboBox* LimitsForm::attributeChooser(const Name& name, const QString& placeholder,
                                        void (Graph::*retype)(const std::string&)) {
    auto* chooser = new QComboBox;
    named(chooser, name);
    chooser->setPlaceholderText(placeholder);
    chooser->setFixedWidth(140);
    connect(chooser, &QComboBox::activated, this, [this, chooser, retype](int index) {
        job_.start(
            [source = document_.graph(), retype,
             attribute = index == 0 ? std::string() : chooser->itemText(index).toStdString()](Progress& progress) {
                Graph graph = source->graph;
                (graph.*retype)(attribute);
                return std::make_shared<const GraphData>(std::move(graph), progress, source->positions);
            },
            [this, retype](SharedGraph graph) {
                (retype == &Graph::typeNodesBy ? limits_.nodeBounds : limits_.edgeBounds).clear();
                document_.setGraph(std::move(graph));
            });
    });
    return chooser;
}

Limits LimitsForm::limits() const {
    Limits whole = limits_;
    whole.from = document_.query().from;
    whole.to = document_.query().to;
    whole.avoidNodes = document_.query().avoid;
    whole.avoidEdges = document_.closedEdges();
    return whole;
}

void LimitsForm::startOver() {
    limits_ = {.wanted = candidatesAtFirst};
}

void LimitsForm::reset() {
    job_.drop();
    // An edit of the plan numbers its nodes anew, and leaves the other limits as good as they were.
    limits_.via.clear();

    const Graph* graph = document_.graph() ? &document_.graph()->graph : nullptr;
    if (graph != nullptr && document_.query().from.valid()) {
        // The usual limit would leave a long network without any candidate at first sight.
        const std::uint32_t apart = document_.graph()->adjacency.hopsFrom(document_.query().from)[document_.query().to];
        limits_.hops =
            apart == Adjacency::unreached ? limits_.hops : std::clamp(apart + apart / 2, limits_.hops, longestCircuit);
    }
    for (const bool nodes : {true, false}) {
        QComboBox* chooser = nodes ? nodeAttribute_ : edgeAttribute_;
        chooser->clear();
        chooser->addItem(nodes ? tr("No node types") : tr("No edge types"));
        static const Attributes none;
        for (const auto& [name, values] : graph == nullptr ? none
                                          : nodes          ? graph->nodeAttributes
                                                           : graph->edgeAttributes) {
            chooser->addItem(qs(name));
        }
    }
    attributes_->setVisible(nodeAttribute_->count() + edgeAttribute_->count() > 2);
    showValues();
}

void LimitsForm::showValues() {
    for (const auto& [field, text] : fields_) {
        field->setText({});
        field->showValue(text());
    }
    simple_->setChecked(limits_.simple);
    showTypes();
}

void LimitsForm::showTypes() {
    boundRows_.clear();

    for (const bool nodes : document_.graph() ? std::vector{true, false} : std::vector<bool>{}) {
        const Typing& typing = nodes ? document_.graph()->graph.nodeTypes : document_.graph()->graph.edgeTypes;
        const auto& bounds = nodes ? limits_.nodeBounds : limits_.edgeBounds;
        const auto add = [&](const TypeBound& bound, std::size_t count) {
            boundRows_.push_back({nodes, bound, count});
        };
        for (const TypeId type :
             IdRange<TypeId>{TypeId(1), TypeId(1 + std::min(typing.types().size(), mostTypesListed))}) {
            const auto bound =
                std::ranges::find(bounds, type, [&typing](const TypeBound& one) { return typing.find(one.type); });
            add(bound == bounds.end() ? TypeBound{typing.name(type)} : *bound, typing.count(type));
        }
        for (const TypeBound& bound : bounds) {
            if (!typing.find(bound.type).valid()) {
                add(bound, 0);
            }
        }
    }
    bounds_->setRows(
        {boundRows_,
         {{tr("Type"), [](const BoundRow& row) { return printable(row.bound.type); }},
          {tr("Of"),
           [](const BoundRow& row) {
               return row.nodes ? counted(row.count, tr("node"), tr("nodes"))
                                : counted(row.count, tr("edge"), tr("edges"));
           }},
          {tr("Least"), [](const BoundRow& row) { return row.bound.least; }},
          {tr("Most"), [](const BoundRow& row) { return row.bound.most; },
           [](std::uint32_t most) { return most == TypeBound::unbounded ? tr("any") : QString::number(most); }}}});
    bounds_->setVisible(!boundRows_.empty());
    boundsHelp_->setText(boundRows_.empty() ? tr("No node or edge has a type, so there is none to bound.")
                                            : tr("Pick a Least or Most cell and type a number. Both ends count."));
}

void LimitsForm::editBound(int row, int column, const QString& text) {
    const bool nodes = boundRows_[static_cast<std::size_t>(row)].nodes;
    const std::string type = boundRows_[static_cast<std::size_t>(row)].bound.type;
    auto& bounds = nodes ? limits_.nodeBounds : limits_.edgeBounds;
    const auto known = std::ranges::find(bounds, type, &TypeBound::type);
    TypeBound bound = known == bounds.end() ? TypeBound{type} : *known;
    const bool least = column == 2;
    const bool cleared = text.trimmed().isEmpty() || text.trimmed() == tr("any");
    const auto number = parseWhole(text.trimmed().toStdString());
    if (!cleared && (!number || *number > longestCircuit + 1)) {
        parts_.messages.complain(tr("A bound is a whole number up to 1,001, or empty for none."));
        return;
    }
    (least ? bound.least : bound.most) =
        cleared ? (least ? 0 : TypeBound::unbounded) : static_cast<std::uint32_t>(*number);
    // The other end gives way to the one just typed.
    if (least) {
        bound.most = std::max(bound.most, bound.least);
    } else {
        bound.least = std::min(bound.least, bound.most);
    }
    if (known == bounds.end()) {
        bounds.push_back(bound);
    } else {
        *known = bound;
    }
    std::erase(bounds, TypeBound{type});
    parts_.messages.complain({});
    showTypes();
    Q_EMIT changed();
}

void LimitsForm::load(const QString& path) {
    job_.start(
        [source = document_.graph(), file = QFile::encodeName(path).toStdString(),
         page = chosenCodePage()](Progress& progress) {
            std::vector<Finding> findings;
            return inFile(file, [&] {
                return readLimits(readTextFile(file, page, progress).text, source ? source->graph : Graph{}, findings);
            });
        },
        [this](Limits read) {
            read.simple = limits_.simple;
            limits_ = read;
            showValues();
            document_.closeEdges(read.avoidEdges);
            document_.changeQuery([&read](Query& query) {
                query.from = read.from.valid() ? read.from : query.from;
                query.to = read.to.valid() ? read.to : query.to;
                query.avoid = read.avoidNodes;
            });
            Q_EMIT changed();
        });
}

} // namespace hopscope
