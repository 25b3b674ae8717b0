#include "app/workspaces/circuits/limits_form.h"

#include "app/session/code_page.h"
#include "core/circuits/limits_file.h"
#include "core/formats/text_file.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/file_dialog.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/text_table.h"
#include "widgets/controls/value_field.h"

#include <QComboBox>
#include <QFile>

namespace hopscope {
namespace {

constexpr std::size_t mostTypesListed = 500;
constexpr std::size_t candidatesAtFirst = 5;

} // namespace

template <class Number>
ValueField* LimitsForm::addNumber(const QString& name, const QString& help, Number& value, std::uint64_t least,
                                  std::uint64_t most) {
    return addField(
        name, 56, help,
        [&value, least, most](const std::string& text) {
            value = static_cast<Number>(requireWhole(text, "it", least, most));
        },
        [&value] { return QString::number(value); });
}

LimitsForm::LimitsForm(Workbench& bench)
    : document_(bench.document), job_(bench.jobs, "Reading"),
      bounds_(new TextTable("Type bounds", {"Type", "Of", "Least", "Most"})), boundsHelp_(paragraph({}, "small")),
      simple_(switchButton("No repeated node", "Without this, a path may repeat a node to meet a lower bound")),
      nodeAttribute_(attributeChooser("Node type by", &Graph::typeNodesBy)),
      edgeAttribute_(attributeChooser("Edge type by", &Graph::typeEdgesBy)) {
    ValueField* rate = addField(
        "Rate", 104, "What each edge must have spare: DS0, DS1, DS3, OC-12 or 10 Gbit/s",
        [this](const std::string& text) { limits_.rate = text.empty() ? Rate{0} : parseRate(text); },
        [this] { return limits_.rate.millibits == 0 ? QString() : qs(exactRateText(limits_.rate)); });
    rate->setPlaceholderText("any");
    rate_ = rate;
    queryFields_ = rowOf({captioned("Hop&s", addNumber("Hops", "The hop limit", limits_.hops, 0, longestCircuit)),
                          captioned("Paths", addNumber("Paths", "How many candidates", limits_.wanted, 1, 100)),
                          captioned("Rate", rate)},
                         {}, 4);
    ValueField* via = addField(
        "Via", 170, "Hubs to pass through, with commas between",
        [this](const std::string& text) {
            std::vector<NodeId> hubs;
            for (const QString& name : qs(text).split(',', Qt::SkipEmptyParts)) {
                hubs.push_back(findNode(document_.plan()->plan.nodes, name.trimmed().toStdString()));
            }
            limits_.via = hubs;
        },
        [this] {
            QStringList names;
            for (const NodeId hub : limits_.via) {
                const Nodes& nodes = document_.plan()->plan.nodes;
                names.push_back(
                    qs(nodes[hub].name.find(',') == std::string::npos ? findableText(nodes, hub) : nodes[hub].id));
            }
            return names.join(", ");
        });
    via->setPlaceholderText("any nodes");

    bounds_->allowEditing(2, 2);

    QToolButton* browse = toolButton("Load limits…");
    attributes_ = rowOf({plainLabel("Type by", "muted"), nodeAttribute_, edgeAttribute_, nullptr}, {10, 0, 0, 0}, 6);
    arrange(
        this, QBoxLayout::TopToBottom,
        {boundsHelp_, bounds_, attributes_, rowOf({captioned("Via", via), nullptr, simple_}),
         rowOf({captioned("Tries", addNumber("Tries", "DFP's ntries: fruitless tries before it allows a hop more",
                                             options_.tries, 1, 100'000)),
                captioned("Node cost",
                          addNumber("Node cost", "DFP's nodecost: higher gives shorter paths that share more",
                                    options_.nodeCost, 0, 10'000)),
                captioned("Seed", addNumber("Seed", "For the random choices", options_.seed, 0, 999'999)), nullptr}),
         rowOf({browse, nullptr}), nullptr},
        {}, 6)
        ->setStretch(1, 1000);

    connect(bounds_, &TextTable::edited, this, &LimitsForm::editBound);
    connect(simple_, &QToolButton::clicked, this, [this](bool checked) {
        limits_.simple = checked;
        Q_EMIT changed();
    });
    connect(browse, &QToolButton::clicked, this,
            [this] { askForFile(this, "Load limits", {}, [this](const QString& path) { load(path); }); });
    connect(&document_, &Document::graphChanged, this, &LimitsForm::showTypes);
}

ValueField* LimitsForm::addField(const QString& name, int width, const QString& help,
                                 const std::function<void(const std::string&)>& apply,
                                 const std::function<QString()>& text) {
    auto* field = new ValueField(name, width, [this, apply, place = fields_.size()](const std::string& typed) {
        const std::pair before(limits_, options_);
        apply(typed);
        fields_[place].first->showValue(fields_[place].second());
        if (before != std::pair(limits_, options_)) {
            Q_EMIT changed();
        }
    });
    field->setToolTip(help);
    connect(field, &ValueField::complained, &document_, &Document::complaint);
    fields_.emplace_back(field, text);
    return field;
}

QComboBox* LimitsForm::attributeChooser(const QString& name, void (Graph::*retype)(const std::string&)) {
    auto* chooser = new QComboBox;
    chooser->setAccessibleName(name);
    chooser->setPlaceholderText(name.section(' ', 0, 0) + " attribute…");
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

void LimitsForm::reset() {
    job_.drop();
    // An edit of the plan numbers its nodes anew, and leaves the other limits as good as they were.
    limits_.via.clear();
    limits_ = document_.isRevising() ? limits_ : Limits{.wanted = candidatesAtFirst};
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
        chooser->addItem(nodes ? "No node types" : "No edge types");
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
    QList<QStringList> rows;
    for (const bool nodes : document_.graph() ? std::vector{true, false} : std::vector<bool>{}) {
        const Typing& typing = nodes ? document_.graph()->graph.nodeTypes : document_.graph()->graph.edgeTypes;
        const auto& bounds = nodes ? limits_.nodeBounds : limits_.edgeBounds;
        const auto add = [&](const TypeBound& bound, std::size_t count) {
            boundRows_.emplace_back(nodes, bound.type);
            rows.push_back({qs(printable(bound.type)), qs(counted(count, nodes ? "node" : "edge")),
                            QString::number(bound.least),
                            bound.most == TypeBound::unbounded ? "any" : QString::number(bound.most)});
        };
        for (const TypeId type :
             IdRange<TypeId>{TypeId(1), TypeId(1 + std::min(typing.types().size(), mostTypesListed))}) {
            const auto bound =
                std::ranges::find(bounds, type, [&typing](const TypeBound& one) { return typing.find(one.type); });
            add(bound == bounds.end() ? TypeBound{typing.name(type)} : *bound, typing.count(type));
        }
        for (const TypeBound& bound : bounds) {
            typing.find(bound.type).valid() ? void() : add(bound, 0);
        }
    }
    bounds_->setRows(rows);
    bounds_->setVisible(!rows.empty());
    boundsHelp_->setText(rows.empty() ? "No node or edge has a type, so there is none to bound."
                                      : "Pick a Least or Most cell and type a number. Both ends count.");
}

void LimitsForm::editBound(int row, int column, const QString& text) {
    const auto [nodes, type] = boundRows_[static_cast<std::size_t>(row)];
    auto& bounds = nodes ? limits_.nodeBounds : limits_.edgeBounds;
    const auto known = std::ranges::find(bounds, type, &TypeBound::type);
    TypeBound bound = known == bounds.end() ? TypeBound{type} : *known;
    const bool least = column == 2;
    const bool cleared = text.trimmed().isEmpty() || text.trimmed() == "any";
    const auto number = parseWhole(text.trimmed().toStdString());
    if (!cleared && (!number || *number > longestCircuit + 1)) {
        Q_EMIT document_.complaint("A bound is a whole number up to 1,001, or empty for none.");
        return;
    }
    (least ? bound.least : bound.most) =
        cleared ? (least ? 0 : TypeBound::unbounded) : static_cast<std::uint32_t>(*number);
    // The other end gives way to the one just typed.
    least ? bound.most = std::max(bound.most, bound.least) : bound.least = std::min(bound.least, bound.most);
    known == bounds.end() ? bounds.push_back(bound) : void(*known = bound);
    std::erase(bounds, TypeBound{type});
    Q_EMIT document_.complaint({});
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
