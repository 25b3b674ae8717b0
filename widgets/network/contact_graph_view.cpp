#include "widgets/network/contact_graph_view.h"

#include "core/explain/narration.h"

#include <numeric>
#include <set>

namespace hopscope {
namespace {

using GraphEdge = ContactGraphLayout::Edge;
using GraphRole = ContactGraphLayout::Vertex::Role;

constexpr double columnGap = 20;
constexpr double overviewHeight = 24;
constexpr double rowGap = 6;

} // namespace

ContactGraphView::ContactGraphView() {
    named(this, TR_NAME("Contact graph"));
}

void ContactGraphView::showStep(SharedPlan plan, std::shared_ptr<const SearchTrace> search, std::size_t step,
                                std::optional<Route> route) {
    formerPlaces_.clear();
    if (search != search_) {
        state_.reset();
        data_ = std::move(plan);
        search_ = std::move(search);
        fit();
    } else {
        for (std::size_t i = 0; i + 1 < boxes_.size(); ++i) {
            formerPlaces_[graph_.vertices[i].contact] = boxes_[i].center();
        }
    }
    if (search_ && !state_) {
        state_.emplace(search_->trace);
        wasted_.assign(search_->trace.vertices().size(), false);
        for (const TraceStep& one : search_->trace.steps()) {
            if (one.kind == "wasted") {
                wasted_[one.current] = true;
            }
        }
    }
    if (state_) {
        state_->goTo(step);
    }
    route_ = std::move(route);
    arrange();
    startTransition();
}

void ContactGraphView::resizeEvent(QResizeEvent* /*event*/) {
    formerPlaces_.clear();
    arrange();
}

void ContactGraphView::arrange() {
    graph_ = {};
    boxes_.clear();
    update();
    if (!search_) {
        return;
    }
    labelled_.clear();
    for (const VertexId vertex : state_->vertices().ids()) {
        if ((*state_)[vertex].seen() && search_->contactOf(vertex).valid()) {
            labelled_.push_back(vertex);
        }
    }
    std::ranges::stable_sort(labelled_, {}, [this](VertexId vertex) { return (*state_)[vertex].label; });
    const bool twoLines = data_->words.countsSeconds() && std::ranges::all_of(data_->plan.nodes, [](const Node& node) {
                              return node.label().size() < 4;
                          });
    box_ = twoLines ? QSizeF(96, 42) : QSizeF(100, 50);
    const QRectF area = stage().adjusted(12, overviewHeight + 4, -12, -2);
    const double columns = (area.width() - 2 * 64 - columnGap) / (box_.width() + columnGap);
    graph_ = layOutContactGraph(
        data_->plan, *search_, *state_, route_ ? &*route_ : nullptr,
        2 + static_cast<std::size_t>(std::max(1.0, columns)),
        static_cast<std::size_t>(std::max(2.0, (area.height() + rowGap) / (box_.height() + rowGap))));
    place(area);
}

/// Boxes never shrink. Where the columns do not fit, those around the current vertex are in view.
void ContactGraphView::place(const QRectF& area) {
    std::vector<double> widths(graph_.columns, 56);
    std::size_t followed = 0;
    for (std::size_t i = 0; i < graph_.vertices.size(); ++i) {
        const auto& vertex = graph_.vertices[i];
        for (const QString& line : linesOf(i)) {
            widths[vertex.column] =
                std::max(widths[vertex.column], QFontMetricsF(uiFont(12, true)).horizontalAdvance(line) + 10);
        }
        followed =
            !route_ && vertex.traced.valid() && vertex.traced == state_->current().current ? vertex.column : followed;
    }
    const double gap =
        std::clamp((area.width() - std::reduce(widths.begin(), widths.end())) / static_cast<double>(graph_.columns - 1),
                   columnGap - 4, 130.0);
    std::vector<double> lefts{0};
    for (const double width : widths) {
        lefts.push_back(lefts.back() + width + gap);
    }
    const double spare = area.width() - (lefts.back() - gap);
    const auto first =
        std::ranges::lower_bound(lefts, lefts[std::min(followed + 2, graph_.columns)] - gap - area.width());
    // Of a graph that all but fits, the root says the least. It goes whole, since half a box reads as a fault.
    const bool dropsRoot = (route_ || followed > 1) && -spare <= lefts[1];
    const double left = area.left() + (spare >= -20 ? spare / 2 : dropsRoot ? -lefts[1] : std::max(spare, -*first));
    const double height = std::min(area.height() + rowGap, static_cast<double>(graph_.rows) * 150);
    for (const auto& vertex : graph_.vertices) {
        boxes_.emplace_back(left + lefts[vertex.column],
                            area.center().y() + (vertex.level - 0.5) * height - box_.height() / 2,
                            widths[vertex.column], box_.height());
    }
}

void ContactGraphView::drawOverview(QPainter& painter) const {
    painter.fillRect(QRectF(0, 0, width(), overviewHeight), theme().canvas);
    painter.setFont(uiFont(12));
    painter.setPen(theme().muted);
    const QString caption = filled(tr("All %1 labelled, by arrival"), grouped(labelled_.size()));
    painter.drawText(QRectF(16, 0, width(), overviewHeight), Qt::AlignVCenter, caption);
    const double left = std::max(180, painter.fontMetrics().horizontalAdvance(caption) + 26);
    const double cell = std::min(12.0, (width() - left - 16) / std::max(1.0, static_cast<double>(labelled_.size())));
    std::set<VertexId> inView;
    for (std::size_t i = 0; i < boxes_.size(); ++i) {
        inView.insert(stage().contains(boxOf(i)) ? graph_.vertices[i].traced : VertexId{});
    }
    double drawnTo = 0;
    for (std::size_t i = 0; i < labelled_.size(); ++i) {
        const VertexId vertex = labelled_[i];
        const QRectF box(left + cell * static_cast<double>(i), 5, std::max(1.0, cell > 3 ? cell - 1 : cell), 11);
        if (box.left() >= drawnTo) {
            drawnTo = box.left() + 1;
            painter.fillRect(box, vertex == state_->current().current ? theme().accent
                                  : isWasted(vertex)                  ? theme().alarm
                                  : (*state_)[vertex].status == VertexState::Status::Settled
                                      ? theme().link
                                      : withAlpha(theme().amber, 0.55));
        }
        if (inView.contains(vertex)) {
            painter.fillRect(QRectF(box.left(), 18, std::max(2.0, cell), 3), theme().text);
        }
    }
}

QRectF ContactGraphView::boxOf(std::size_t vertex) const {
    QRectF box = boxes_[vertex];
    if (const auto former = formerPlaces_.find(graph_.vertices[vertex].contact);
        former != formerPlaces_.end() && vertex + 1 < boxes_.size()) {
        box.moveCenter(former->second + (box.center() - former->second) * transition());
    }
    return {toScreen(box.topLeft()), box.size() * zoom()};
}

bool ContactGraphView::isWasted(VertexId vertex) const {
    return vertex.valid() && wasted_[vertex] && (*state_)[vertex].status == VertexState::Status::Settled;
}

Tone ContactGraphView::toneOf(std::size_t vertex) const {
    const auto& shown = graph_.vertices[vertex];
    if (route_ &&
        (shown.role != GraphRole::Contact || std::ranges::count(route_->hops, shown.contact, &Hop::contact) > 0)) {
        return Tone::Current;
    }
    if (!shown.traced.valid() || !(*state_)[shown.traced].seen()) {
        return Tone::Faded;
    }
    if (isWasted(shown.traced)) {
        return Tone::Wasted;
    }
    if (!route_ && shown.traced == state_->current().current) {
        return Tone::Current;
    }
    return (*state_)[shown.traced].status == VertexState::Status::Settled ? Tone::Settled : Tone::Queued;
}

QStringList ContactGraphView::linesOf(std::size_t vertex) const {
    const auto& shown = graph_.vertices[vertex];
    const Wording& words = data_->terse;
    const auto name = [&](NodeId node) {
        return words.isTerse() ? data_->names.identifier(node)
                               : data_->names.within(node, QFontMetricsF(uiFont(12, true)), 80);
    };
    Time label =
        shown.traced.valid() && (*state_)[shown.traced].seen() ? Time{(*state_)[shown.traced].label} : Time::infinite();
    for (const Hop& hop : route_ ? route_->hops : std::vector<Hop>{}) {
        label = hop.contact == shown.contact ? hop.arrive : label;
    }
    QStringList lines;
    if (shown.role == GraphRole::Contact) {
        const Contact& contact = data_->plan.contacts[shown.contact];
        lines = {name(contact.from) + "→" + name(contact.to), contact.scheduled() || contact.start > search_->query.at
                                                                  ? qs(shortInterval(words, contact.interval()))
                                                                  : tr("always up")};
    } else {
        const bool root = shown.role == GraphRole::Root;
        lines = {root ? tr("root") : tr("end"), name(root ? search_->query.from : search_->query.to)};
        label = root ? search_->query.at : route_ ? route_->arrival : Time::infinite();
        for (const VertexId other : root || route_ ? IdRange<VertexId>{} : state_->vertices().ids()) {
            const bool arrives = (*state_)[other].seen() && search_->nodeOf(data_->plan, other) == search_->query.to;
            label = arrives ? std::min(label, Time{(*state_)[other].label}) : label;
        }
    }
    return (box_.height() < 45 ? QStringList{lines.join(' ')} : lines) << qs(words.time(label));
}

Item ContactGraphView::itemOf(std::size_t vertex) const {
    const auto& shown = graph_.vertices[vertex];
    return shown.role == GraphRole::Contact ? Item{.link = data_->linkOf(shown.contact), .contact = shown.contact}
                                            : Item{};
}

Item ContactGraphView::itemAt(QPointF position) const {
    for (std::size_t i = 0; i < boxes_.size(); ++i) {
        if (boxOf(i).contains(position)) {
            return itemOf(i);
        }
    }
    return {};
}

QString ContactGraphView::tooltipOf(const Item& item) const {
    return data_ ? describe(*data_, item, {}) : QString();
}

/// From the right of one box to the left of the other, bowed as little as clears the boxes between.
Arc ContactGraphView::arcOf(const GraphEdge& edge) const {
    const QRectF from = boxOf(edge.from);
    const QRectF to = boxOf(edge.to);
    const bool forward = graph_.vertices[edge.to].column > graph_.vertices[edge.from].column;
    const bool level = graph_.vertices[edge.to].column == graph_.vertices[edge.from].column;
    Arc best{{forward || level ? from.right() : from.left(), from.center().y()},
             {forward ? to.left() : to.right(), to.center().y()}};
    if (level) {
        best.bow = (from.y() < to.y() ? -20 : 20) * zoom();
        return best;
    }
    int leastHits = std::numeric_limits<int>::max();
    for (const double bow : {0, -18, 18, -36, 36, -56, 56, -80, 80}) {
        const Arc arc{best.from, best.to, bow * zoom()};
        int hits = 0;
        for (int sample = 1; sample < 24; ++sample) {
            const QPointF point = toStage(arc.at(sample / 24.0));
            hits += stage().contains(point) ? 0 : 1;
            for (std::size_t i = 0; i < boxes_.size(); ++i) {
                hits += i != edge.from && i != edge.to && boxes_[i].adjusted(-2, -2, 2, 2).contains(point) ? 1 : 0;
            }
        }
        if (hits < leastHits) {
            leastHits = hits;
            best = arc;
        }
        if (hits == 0) {
            break;
        }
    }
    return best;
}

void ContactGraphView::drawEdges(QPainter& painter) const {
    // Edges that no step has used are context; too many would bury those that matter.
    const bool showPossible = graph_.vertices.size() <= 10 && graph_.edges.size() <= 2 * graph_.vertices.size();
    for (const GraphEdge& edge : graph_.edges) {
        const bool fresh = edge.kind == GraphEdge::Kind::Tried || edge.kind == GraphEdge::Kind::Improved;
        Tone tone = std::array{Tone::Faded, Tone::Settled, Tone::Tried, Tone::Improved, Tone::Route}.at(
            static_cast<std::size_t>(edge.kind));
        tone = fresh && isWasted(graph_.vertices[edge.from].traced) ? Tone::Wasted : tone;
        QPen pen = theme().pen(tone);
        if (tone == Tone::Settled && graph_.vertices.size() > 8) {
            pen = QPen(theme().link, 1.2);
        }
        pen.setWidthF(pen.widthF() * std::min(1.0, zoom()) * (tone == Tone::Improved ? 0.7 : 1));
        if (tone != Tone::Faded || showPossible || edge.to + 1 == graph_.vertices.size()) {
            drawArc(painter, arcOf(edge), pen, 1, true, fresh ? transition() : 1);
        }
    }
}

void ContactGraphView::drawVertex(QPainter& painter, std::size_t vertex) const {
    const auto& shown = graph_.vertices[vertex];
    const Tone tone = toneOf(vertex);
    const bool current = !route_ && shown.traced.valid() && shown.traced == state_->current().current;
    const QRectF box(QPointF(), boxOf(vertex).size() / zoom());
    painter.save();
    painter.setOpacity(shown.role != GraphRole::Contact || formerPlaces_.contains(shown.contact) ? 1 : transition());
    painter.translate(boxOf(vertex).topLeft());
    painter.scale(zoom(), zoom());
    for (const Item& item : {selection(), hover()}) {
        const Item own = itemOf(vertex);
        const bool sameRow =
            item.link.valid() && own.link.valid() && (item.link == own.link || item.link == data_->reverseOf(own.link));
        const bool sameTimes = sameRow && (!item.contact.valid() || item.contact == own.contact ||
                                           (item.link != own.link && data_->plan.contacts[item.contact].interval() ==
                                                                         data_->plan.contacts[own.contact].interval()));
        if (sameTimes || (item.node.valid() && own.link.valid() && data_->index.link(own.link).to == item.node)) {
            painter.setPen(QPen(withAlpha(theme().amber, 0.45), 9));
            painter.drawRoundedRect(box, 7, 7);
        }
    }
    painter.setPen(QPen(theme().pen(tone).color(),
                        current                 ? 3
                        : tone == Tone::Current ? 2
                                                : 1.3,
                        tone == Tone::Wasted && !current ? Qt::DashLine : Qt::SolidLine));
    painter.setBrush(theme().fill(tone));
    painter.drawRoundedRect(box, 7, 7);
    // One that the edge cuts shows only that there is more.
    const QStringList lines =
        boxOf(vertex).left() >= 0 && boxOf(vertex).right() <= width() ? linesOf(vertex) : QStringList();
    const double lineHeight = (box.height() - 7) / static_cast<double>(lines.size());
    for (int i = 0; i < lines.size(); ++i) {
        const bool strong = i == (lines.size() == 3 && shown.role != GraphRole::Contact ? 1 : 0);
        painter.setFont(uiFont(12, strong));
        painter.setPen(strong || (i == 2 && tone != Tone::Faded) ? theme().text : theme().muted);
        drawElided(painter, {3, 3.5 + i * lineHeight, box.width() - 6, lineHeight}, lines[i], Qt::AlignHCenter);
    }
    if (tone == Tone::Wasted && current && graph_.vertices.size() <= 8) {
        drawPill(painter, pillRect(tr("wasted step"), {box.center().x(), box.bottom() + 14}), tr("wasted step"),
                 theme().alarm, theme().canvas);
    }
    painter.restore();
}

Canvas::Footer ContactGraphView::draw(QPainter& painter) {
    if (!search_) {
        return {};
    }
    drawEdges(painter);
    for (const bool current : {false, true}) {
        for (std::size_t i = 0; i < boxes_.size(); ++i) {
            if ((graph_.vertices[i].traced == state_->current().current) == current) {
                drawVertex(painter, i);
            }
        }
    }
    drawOverview(painter);
    Footer footer{
        {{Tone::Settled, tr("settled"), true}, {Tone::Queued, tr("queued"), true}, {Tone::Wasted, tr("wasted"), true}}};
    footer.legend.insert(footer.legend.end(),
                         {route_ ? LegendEntry{Tone::Route, tr("route")} : LegendEntry{Tone::Improved, tr("improved")},
                          {Tone::Tried, tr("no better")}});
    footer.legend.resize(route_ ? 4 : 5);
    if (const std::size_t shown = graph_.vertices.size() - 2; shown < data_->plan.contacts.size()) {
        footer.note = filled(tr("%1 of %2 hidden"), grouped(data_->plan.contacts.size() - shown),
                             counted(data_->plan.contacts.size(), tr("contact"), tr("contacts")));
    }
    return footer;
}

} // namespace hopscope
