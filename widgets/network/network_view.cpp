#include "widgets/network/network_view.h"

#include "core/explain/narration.h"

namespace hopscope {

NetworkView::NetworkView() {
    named(this, TR_NAME("Multigraph"));
}

void NetworkView::setPlan(SharedPlan plan) {
    marks_ = {};
    drawn_.clear();
    strands_.clear();
    data_ = std::move(plan);
    if (data_) {
        setNodes(data_->plan.nodes, data_->positions);
    }
}

void NetworkView::setMarks(Marks marks) {
    marks_ = std::move(marks);
    setTerse(data_ && marks_.stepping && data_->terse.isTerse());
    if (std::ranges::any_of(marks_.contacts, &ContactMark::fresh)) {
        startTransition();
    }
    update();
}

void NetworkView::setTime(Time cursor) {
    cursor_ = cursor;
    update();
}

NetworkView::Detail NetworkView::detail() const {
    const std::size_t pairs = data_->pairs.size();
    return asideCount() > 0                                                              ? Detail::OneNode
           : pairs <= std::clamp<std::size_t>(data_->plan.nodes.size() * 5 / 2, 36, 200) ? Detail::All
           : pairs <= 600 && !marks_.stepping                                            ? Detail::UpOnly
                                                                                         : Detail::OneNode;
}

/// The node whose links a dense plan shows: the one pointed at, else the one that holds the bundle.
NodeId NetworkView::focusNode() const {
    if (hover().node.valid() || selection().node.valid()) {
        return hover().node.valid() ? hover().node : selection().node;
    }
    if (marks_.stepping || asideCount() > 0 ||
        std::ranges::count(marks_.contacts, Tone::Branch, &ContactMark::tone) > 0) {
        return {};
    }
    if (marks_.route && !marks_.route->hops.empty()) {
        const Whereabouts where = whereabouts(*marks_.route, cursor_);
        const Contact& contact = data_->plan.contacts[marks_.route->hops[where.hop].contact];
        return where.phase == Whereabouts::Phase::Arrived ? contact.to : contact.from;
    }
    const auto end = std::ranges::find(marks_.nodes, Tone::End, &NodeMark::tone);
    return end == marks_.nodes.end() ? NodeId{} : end->node;
}

bool NetworkView::isUp(NodePair pair) const {
    return std::ranges::any_of(std::array{pair.forth, pair.back}, [this](LinkId link) {
        return link.valid() && data_->index.upAt(data_->index.link(link), cursor_).valid();
    });
}

Arc NetworkView::lineBetween(NodeId from, NodeId to) const {
    const Arc line{placeOf(from), placeOf(to)};
    for (const NodeId node : positions().size() <= crowdedNodes ? positions().ids() : IdRange<NodeId>{}) {
        if (node != from && node != to && line.distanceTo(placeOf(node)) < radius()) {
            return {line.from, line.to, (from < to ? 1 : -1) * (radius() + line.length() / 8)};
        }
    }
    return line;
}

void NetworkView::choosePairs() {
    drawn_.clear();
    const LinkId chosen = selection().link;
    const auto add = [&](NodePair pair, bool always) {
        const Link& link = data_->index.link(pair.forth);
        const Arc line = lineBetween(link.from, link.to);
        const bool isChosen = chosen.valid() && (pair.forth == chosen || pair.back == chosen);
        if (!isChosen && (always || isUp(pair)) &&
            QRectF(line.from, line.to).normalized().adjusted(-60, -60, 60, 60).intersects(rect())) {
            drawn_.push_back({pair, line, strandCount(*data_, pair)});
        }
    };
    if (detail() != Detail::OneNode) {
        for (const NodePair& pair : data_->pairs) {
            add(pair, detail() == Detail::All);
        }
    } else if (const NodeId node = focusNode(); node.valid()) {
        for (const LinkId link : data_->index.linksFrom(node)) {
            add({link, data_->reverseOf(link)}, false);
        }
        for (const LinkId link : data_->index.linksInto(node)) {
            if (!data_->reverseOf(link).valid()) {
                add({link, {}}, false);
            }
        }
    }
    if (chosen.valid()) {
        const NodePair pair{chosen, data_->reverseOf(chosen)};
        drawn_.push_back({pair, lineBetween(data_->index.link(chosen).from, data_->index.link(chosen).to),
                          strandCount(*data_, pair)});
    }
    // Where links come and go from the picture, arcs that unfold by the room left would flicker.
    unfoldWhereThereIsRoom(*data_, drawn_, chosen, detail() == Detail::All ? stage() : QRectF());
    strands_.clear();
    for (const DrawnPair& pair : drawn_) {
        for (const Strand& strand : pair.strands) {
            strands_.push_back(&strand);
        }
    }
}

const Strand* NetworkView::strandOf(ContactId contact) const {
    const auto found = std::ranges::find_if(
        strands_, [contact](const Strand* one) { return one->contact == contact || one->twin == contact; });
    return found == strands_.end() ? nullptr : *found;
}

Arc NetworkView::arcOf(ContactId contact) const {
    if (const Strand* strand = strandOf(contact)) {
        return strand->contact == contact ? strand->arc : strand->arc.reversed();
    }
    return lineBetween(data_->plan.contacts[contact].from, data_->plan.contacts[contact].to);
}

std::optional<QPointF> NetworkView::bundlePlace() const {
    if (!marks_.route || marks_.route->hops.empty() || marks_.stepping) {
        return std::nullopt;
    }
    const Whereabouts where = whereabouts(*marks_.route, cursor_);
    return where.phase == Whereabouts::Phase::NotReady
               ? std::nullopt
               : std::optional(arcOf(marks_.route->hops[where.hop].contact).at(where.along));
}

void NetworkView::drawLinks(QPainter& painter) {
    const auto penFor = [this](bool up) {
        return theme().pen(marks_.stepping ? Tone::Faded : up ? Tone::Plain : Tone::Down);
    };
    const NodeId focus = focusNode();
    const bool pointedAt = hover().node.valid() || selection().node.valid();
    for (const DrawnPair& drawn : drawn_) {
        const Link& link = data_->index.link(drawn.pair.forth);
        for (const Strand& strand : drawn.strands) {
            drawArc(painter, strand.arc, penFor(data_->plan.contacts[strand.contact].interval().contains(cursor_)),
                    radius() + 2, !strand.twin.valid());
        }
        if (detail() == Detail::All) {
            noteLine(link.from, link.to, drawn.line);
        }
        if (!drawn.strands.empty()) {
            continue;
        }
        if (detail() == Detail::All) {
            drawArc(painter, drawn.line,
                    data_->alwaysUp(drawn.pair.forth) && !marks_.stepping ? theme().pen(Tone::Ground)
                                                                          : penFor(isUp(drawn.pair)),
                    radius() + 2, !drawn.pair.back.valid());
        } else {
            const bool own = pointedAt && (link.from == focus || link.to == focus);
            const double ink =
                std::clamp((detail() == Detail::UpOnly ? 22.0 : 16.0) / static_cast<double>(drawn_.size()), 0.05, 0.6);
            painter.setPen(QPen(withAlpha(theme().link, own ? std::min(0.9, ink * 2.2)
                                                            : std::max(ink, detail() == Detail::UpOnly ? 0.25 : 0)),
                                1));
            painter.drawLine(drawn.line.from, drawn.line.to);
        }
    }
}

void NetworkView::drawHalo(QPainter& painter, const Item& item) const {
    if (item.link.valid()) {
        const Link& link = data_->index.link(item.link);
        const Arc arc = item.contact.valid() ? arcOf(item.contact) : lineBetween(link.from, link.to);
        drawArc(painter, arc, QPen(withAlpha(theme().amber, 0.4), 10, Qt::SolidLine, Qt::RoundCap), radius() + 6,
                false);
    }
}

void NetworkView::drawContactMarks(QPainter& painter) {
    std::vector<std::pair<LinkId, const Strand*>> underlaid;
    for (const ContactMark& mark : marks_.contacts) {
        const Contact& contact = data_->plan.contacts[mark.contact];
        // A step's work among the nodes that stand aside shows in their chips.
        if (marks_.stepping && (isAside(contact.to) || isAside(contact.from)) &&
            (!mark.fresh || marks_.contacts.size() > 30)) {
            continue;
        }
        QPen pen = theme().pen(mark.tone);
        pen.setWidthF(pen.widthF() * (contact.scheduled() ? 1 : 0.55));
        const bool pointedAt = mark.route >= 0 && mark.route == hover().route;
        if (mark.tone == Tone::Alternative) {
            // Alternatives share most links, and would add up to a solid line.
            const LinkId link = data_->linkOf(mark.contact);
            const std::pair line(link, strandOf(mark.contact));
            if (!pointedAt && std::ranges::count(underlaid, line) > 0) {
                continue;
            }
            underlaid.push_back(line);
            pen.setColor(pointedAt ? withAlpha(theme().accent, 0.6) : pen.color());
        }
        const bool key = mark.tone == Tone::Route || mark.tone == Tone::Blocking || mark.tone == Tone::Original;
        if (key) {
            noteLine(contact.from, contact.to, arcOf(mark.contact));
        } else if (mark.weight > 0) {
            pen.setWidthF(crowded() ? 0.5 + 3 * mark.weight : 1 + 6 * mark.weight);
            pen.setColor(withAlpha(pen.color(), crowded() ? 0.15 + 0.6 * mark.weight : 0.8));
        } else if (crowded()) {
            pen.setWidthF(pen.widthF() * 0.55);
            pen.setColor(mark.tone == Tone::Alternative
                             ? pen.color()
                             : withAlpha(pen.color(), mark.fresh || mark.tone == Tone::Branch ? 0.6 : 0.25));
        }
        drawArc(painter, arcOf(mark.contact), pen, (key ? std::max(radius(), 9.0) : radius()) + 3,
                mark.tone != Tone::Alternative && mark.tone != Tone::Off && mark.weight == 0 && (key || !crowded()),
                mark.fresh ? transition() : 1);
    }
}

void NetworkView::drawStrandLabels(QPainter& painter, Occupancy& room) const {
    for (const Strand* strand : strands_) {
        const auto mark =
            std::find_if(marks_.contacts.rbegin(), marks_.contacts.rend(), [strand](const ContactMark& one) {
                return (one.contact == strand->contact || one.contact == strand->twin) && one.tone != Tone::Alternative;
            });
        const bool marked = mark != marks_.contacts.rend();
        const QRectF pill = pillRect(strand->label, strand->arc.at(0.5));
        if (marked) {
            const QString& label = mark->label.isEmpty() ? strand->label : mark->label;
            QRectF wider = pillRect(label, pill.center());
            if (stage().contains(wider.center())) {
                wider.moveLeft(std::clamp(wider.left(), 2.0, std::max(2.0, width() - wider.width() - 2)));
            }
            drawPill(painter, wider, label, theme().pen(mark->tone).color(), theme().canvas);
            room.take(wider);
        } else {
            painter.fillRect(pill.adjusted(6, 3, -6, -3), theme().canvas);
            painter.setFont(uiFont(12));
            painter.setPen(theme().muted);
            painter.drawText(pill, Qt::AlignCenter, strand->label);
        }
        room.take(pill);
    }
}

void NetworkView::drawPills(QPainter& painter, Occupancy& room) const {
    for (std::size_t left = marks_.contacts.size(); left > 0; --left) {
        const ContactMark* mark = &marks_.contacts[left - 1];
        if (mark->label.isEmpty() || strandOf(mark->contact) != nullptr) {
            continue;
        }
        const Arc arc = arcOf(mark->contact);
        // On a crowded canvas a pill may at last cover a node of no note, but never another pill or its own ends.
        constexpr std::array places{0.5, 0.4, 0.6, 0.3, 0.7};
        for (std::size_t attempt = 0; attempt < places.size() * (crowded() ? 2 : 1); ++attempt) {
            const QRectF pill = pillRect(mark->label, arc.at(places.at(attempt % places.size())));
            const QRectF around = pill.adjusted(-radius() - 3, -radius() - 3, radius() + 3, radius() + 3);
            if ((attempt < places.size() ? room.isFree(pill) : room.isFreeOfText(pill)) && !around.contains(arc.from) &&
                !around.contains(arc.to)) {
                drawPill(painter, pill, mark->label, theme().pen(mark->tone).color(), theme().canvas);
                room.take(pill);
                break;
            }
        }
    }
}

void NetworkView::drawCounts(QPainter& painter, Occupancy& room) const {
    if (detail() != Detail::All || drawn_.size() > 40 || marks_.stepping) {
        return;
    }
    painter.setFont(uiFont(12));
    for (const DrawnPair& drawn : drawn_) {
        const QString text = "×" + qs(grouped(drawn.contacts));
        QRectF box(0, 0, QFontMetricsF(painter.font()).horizontalAdvance(text) + 6, 15);
        // Where two links cross, a count could be either's.
        const auto crosses = [&](const DrawnPair& other) {
            return &other != &drawn && other.line.distanceTo(box.center()) < 11;
        };
        for (const double along : {0.5, 0.38, 0.62, 0.28, 0.72}) {
            box.moveCenter(drawn.line.at(along));
            if (drawn.strands.empty() && drawn.contacts > 1 && room.isFree(box) &&
                std::ranges::none_of(drawn_, crosses)) {
                room.take(box);
                painter.fillRect(box, theme().canvas);
                painter.setPen(theme().muted);
                painter.drawText(box, Qt::AlignCenter, text);
                break;
            }
        }
    }
}

Canvas::Footer NetworkView::footer(std::size_t hiddenLabels) const {
    Footer result;
    if (!marks_.stepping && !drawn_.empty()) {
        result.legend.push_back({Tone::Plain, tr("up now")});
        if (detail() == Detail::All) {
            result.legend.push_back({Tone::Down, tr("down now")});
        }
    }
    if (detail() == Detail::All && !marks_.stepping &&
        std::ranges::any_of(drawn_, [this](const DrawnPair& one) { return data_->alwaysUp(one.pair.forth); })) {
        result.legend.push_back({Tone::Ground, tr("always up")});
    }
    result.legend.insert(result.legend.begin(), marks_.legend.begin(), marks_.legend.end());
    QStringList notes;
    if (!marks_.note.isEmpty()) {
        notes.push_back(marks_.note);
    } else if (detail() == Detail::OneNode && !focusNode().valid()) {
        notes.push_back(asideCount() > 0 ? counted(asideCount(), tr("other node below"), tr("other nodes below")) +
                                               tr(" · hover one for its links")
                                         : tr("Other links hidden · hover a node"));
    } else if (detail() != Detail::All) {
        const QString whose = detail() == Detail::OneNode && focusNode().valid()
                                  ? filled(tr(" at %1"), data_->words.node(focusNode()))
                                  : "";
        notes.push_back(filled(tr("Showing %1 up%2, of %3%4"), counted(drawn_.size(), tr("link"), tr("links")), whose,
                               grouped(data_->pairs.size()),
                               detail() == Detail::OneNode ? tr(" · hover a node for its own") : ""));
    } else if (!marks_.stepping && std::ranges::any_of(drawn_, [](const DrawnPair& one) {
                   return one.contacts > 1 && one.strands.empty();
               })) {
        notes.emplace_back(tr("×n: contacts on the link · click to unfold"));
    }
    if (hiddenLabels > 0) {
        notes.push_back(filled(tr("%1 hidden"), counted(hiddenLabels, tr("name"), tr("names"))));
    }
    result.note = notes.join(" · ");
    return result;
}

Canvas::Footer NetworkView::draw(QPainter& painter) {
    if (!data_) {
        return {};
    }
    choosePairs();
    drawHalo(painter, selection());
    drawHalo(painter, hover());
    drawLinks(painter);
    drawContactMarks(painter);
    Occupancy room;
    drawNodes(painter, marks_.nodes, marks_.stepping ? Tone::Faded : Tone::Plain, room);
    drawStrandLabels(painter, room);
    drawKeyLabels(painter, marks_.nodes, room);
    drawPills(painter, room);
    const std::size_t hiddenLabels = drawOtherLabels(painter, room);
    drawCounts(painter, room);
    for (const Token& token : marks_.tokens) {
        drawToken(painter, token,
                  token.contact.valid() ? arcOf(token.contact) : Arc{placeOf(token.from), placeOf(token.to)});
    }
    if (const auto place = bundlePlace()) {
        painter.setPen(QPen(theme().canvas, 2));
        painter.setBrush(theme().alarm);
        painter.drawEllipse(*place, 7, 7);
    }
    return footer(hiddenLabels);
}

Item NetworkView::itemAt(QPointF position) const {
    if (!data_) {
        return {};
    }
    if (const NodeId node = nodeAt(position); node.valid()) {
        return {.node = node};
    }
    Item found;
    double nearest = 7;
    const auto offer = [&](const Arc& arc, const Item& item, double favour) {
        if (const double distance = arc.distanceTo(position) - favour; distance <= nearest) {
            nearest = distance;
            found = item;
        }
    };
    for (const DrawnPair& drawn : drawn_) {
        if (drawn.strands.empty()) {
            offer(drawn.line, {.link = drawn.pair.forth}, 0);
        }
        for (const Strand& strand : drawn.strands) {
            offer(strand.arc, {.link = data_->linkOf(strand.contact), .contact = strand.contact}, 0);
        }
    }
    for (const ContactMark& mark : marks_.contacts) {
        offer(arcOf(mark.contact), {.link = data_->linkOf(mark.contact), .contact = mark.contact, .route = mark.route},
              2);
    }
    return found;
}

QString NetworkView::tooltipOf(const Item& item) const {
    if (!data_) {
        return {};
    }
    return (item.route < 0 ? QString() : tr("Route %1\n").arg(item.route + 1)) + describe(*data_, item, cursor_) +
           noteOn(item.node, marks_.nodes);
}

} // namespace hopscope
