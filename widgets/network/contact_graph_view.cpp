#include "widgets/network/contact_graph_view.h"

namespace hopscope {
namespace {

using GraphEdge = ContactGraphLayout::Edge;
using GraphRole = ContactGraphLayout::Vertex::Role;

constexpr double columnGap = 30;
constexpr double rowGap = 9;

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
    // One size of box for the whole plan, so that stepping does not change how many fit.
    const QFontMetricsF metrics(uiFont(11, true));
    double name = 0;
    for (const Node& node : std::span(data_->plan.nodes).last(std::min<std::size_t>(data_->plan.nodes.size(), 200))) {
        name = std::max(name, metrics.horizontalAdvance(qs(node.label())));
    }
    const bool twoLines = data_->words.countsSeconds() && name < 30;
    box_ =
        twoLines ? QSizeF(2 * name + 72, 42) : QSizeF(std::clamp(2 * name + 20, 104.0, name > 60 ? 156.0 : 126.0), 47);
    endWidth_ = std::min(box_.width(), std::max(name + 14, twoLines ? 62.0 : 58.0));
    const QRectF area = stage().adjusted(14, 6, -14, -14);
    // Boxes may shrink by a tenth to show a column more.
    const double columns = (area.width() * 1.1 - 2 * endWidth_ - columnGap) / (box_.width() + columnGap);
    graph_ = layOutContactGraph(
        data_->plan, *search_, *state_, route_ ? &*route_ : nullptr,
        2 + static_cast<std::size_t>(std::max(1.0, columns)),
        static_cast<std::size_t>(std::max(2.0, (area.height() + rowGap) / (box_.height() + rowGap))));
    place(area);
}

void ContactGraphView::place(const QRectF& area) {
    const auto inner = static_cast<double>(graph_.columns - 2);
    const double boxesWidth = 2 * endWidth_ + inner * box_.width();
    shrink_ = std::clamp(std::min(area.width() / (boxesWidth + (inner + 1) * columnGap),
                                  area.height() / (static_cast<double>(graph_.rows) * (box_.height() + 2))),
                         0.5, 1.0);
    const double gap = std::clamp((area.width() / shrink_ - boxesWidth) / (inner + 1), columnGap, 130.0);
    const double left = area.center().x() - std::min(area.width(), (boxesWidth + (inner + 1) * gap) * shrink_) / 2;
    const double height = std::min(area.height() + rowGap, static_cast<double>(graph_.rows) * 150);
    for (const auto& vertex : graph_.vertices) {
        const double x =
            vertex.column == 0 ? 0 : endWidth_ + gap + (static_cast<double>(vertex.column) - 1) * (box_.width() + gap);
        const QSizeF size =
            QSizeF(vertex.role == GraphRole::Contact ? box_.width() : endWidth_, box_.height()) * shrink_;
        boxes_.emplace_back(
            QPointF(left + x * shrink_, area.center().y() + (vertex.level - 0.5) * height - size.height() / 2), size);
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
    const Wording& words = data_->words;
    Time label =
        shown.traced.valid() && (*state_)[shown.traced].seen() ? Time{(*state_)[shown.traced].label} : Time::infinite();
    for (const Hop& hop : route_ ? route_->hops : std::vector<Hop>{}) {
        label = hop.contact == shown.contact ? hop.arrive : label;
    }
    QStringList lines;
    if (shown.role == GraphRole::Contact) {
        const Contact& contact = data_->plan.contacts[shown.contact];
        lines = {qs(words.link(contact.from, contact.to)), qs(words.interval(contact.interval()))};
    } else {
        const bool root = shown.role == GraphRole::Root;
        lines = {root ? tr("root") : tr("end"), qs(words.node(root ? search_->query.from : search_->query.to))};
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
        best.bow = (from.y() < to.y() ? -20 : 20) * scale();
        return best;
    }
    int leastHits = std::numeric_limits<int>::max();
    for (const double bow : {0, -18, 18, -36, 36, -56, 56, -80, 80}) {
        const Arc arc{best.from, best.to, bow * scale()};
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
    const bool showPossible = graph_.edges.size() <= 2 * graph_.vertices.size();
    for (const GraphEdge& edge : graph_.edges) {
        const bool fresh = edge.kind == GraphEdge::Kind::Tried || edge.kind == GraphEdge::Kind::Improved;
        Tone tone = std::array{Tone::Faded, Tone::Settled, Tone::Tried, Tone::Improved, Tone::Route}.at(
            static_cast<std::size_t>(edge.kind));
        tone = fresh && isWasted(graph_.vertices[edge.from].traced) ? Tone::Wasted : tone;
        QPen pen = theme().pen(tone);
        if (tone == Tone::Settled && graph_.vertices.size() > 8) {
            pen = QPen(theme().link, 1.2);
        }
        pen.setWidthF(pen.widthF() * std::min(1.0, scale()) * (tone == Tone::Improved ? 0.7 : 1));
        if (tone != Tone::Faded || showPossible || edge.to + 1 == graph_.vertices.size()) {
            drawArc(painter, arcOf(edge), pen, 1, true, fresh ? transition() : 1);
        }
    }
}

void ContactGraphView::drawVertex(QPainter& painter, std::size_t vertex) const {
    const auto& shown = graph_.vertices[vertex];
    const Tone tone = toneOf(vertex);
    const bool current = !route_ && shown.traced.valid() && shown.traced == state_->current().current;
    const QRectF box(QPointF(), boxOf(vertex).size() / scale());
    painter.save();
    painter.setOpacity(shown.role != GraphRole::Contact || formerPlaces_.contains(shown.contact) ? 1 : transition());
    painter.translate(boxOf(vertex).topLeft());
    painter.scale(scale(), scale());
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
    const QStringList lines = linesOf(vertex);
    const double lineHeight = (box.height() - 7) / static_cast<double>(lines.size());
    for (int i = 0; i < lines.size(); ++i) {
        const bool strong = i == (lines.size() == 3 && shown.role != GraphRole::Contact ? 1 : 0);
        painter.setFont(uiFont(lines.size() == 2 ? 12 : strong || i == 2 ? 11 : 10, strong));
        painter.setPen(strong || (i == 2 && tone != Tone::Faded) ? theme().text : theme().muted);
        drawElided(painter, {3, 3.5 + i * lineHeight, box.width() - 6, lineHeight}, lines[i], Qt::AlignHCenter);
    }
    if (tone == Tone::Wasted && current) {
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
    Footer footer{
        {{Tone::Settled, tr("settled"), true}, {Tone::Queued, tr("queued"), true}, {Tone::Wasted, tr("wasted"), true}}};
    footer.legend.insert(footer.legend.end(),
                         {route_ ? LegendEntry{Tone::Route, tr("route")} : LegendEntry{Tone::Improved, tr("improved")},
                          {Tone::Tried, tr("no better")}});
    footer.legend.resize(route_ ? 4 : 5);
    if (const std::size_t shown = graph_.vertices.size() - 2; shown < data_->plan.contacts.size()) {
        footer.note =
            filled(tr("%1 of %2 hidden · %3 reached"), grouped(data_->plan.contacts.size() - shown),
                   counted(data_->plan.contacts.size(), tr("contact"), tr("contacts")), grouped(graph_.reached));
    }
    return footer;
}

} // namespace hopscope
