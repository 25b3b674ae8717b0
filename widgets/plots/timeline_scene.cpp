#include "widgets/plots/timeline_scene.h"

#include "core/explain/narration.h"
#include "core/plan/quantities.h"

#include <cmath>
#include <ranges>
#include <set>

namespace hopscope {
namespace {

constexpr double roomyRow = 25;
constexpr double tightRow = 17;
constexpr double dividerGap = 8;

} // namespace

void TimelineScene::arrange(Marks marks, NodeId focus) {
    marks_ = std::move(marks);
    focus_ = focus;
    pinned_.clear();
    folds_.clear();
    foldedInto_.clear();
    std::set<RowId> taken;
    const auto pin = [&](ContactId contact) {
        const LinkId link = data->linkOf(contact);
        if (link.valid() && taken.insert(data->rows.rowOf(link)).second && rowOf(link) == data->rows.rowOf(link)) {
            pinned_.push_back({link, data->rows[data->rows.rowOf(link)].twoWay});
        }
    };
    for (const RouteStep& step :
         marks_.route && !marks_.editable ? stepsOf(data->plan, *marks_.route) : std::vector<RouteStep>{}) {
        Fold fold{{},
                  filled(tr("%1 ground hops, %2"), step.hops.size(),
                         durationText(step.hops.back().arrive - step.hops.front().depart))};
        std::ranges::transform(step.hops, std::back_inserter(fold.rows),
                               [this](const Hop& hop) { return data->rows.rowOf(data->linkOf(hop.contact)); });
        addFold(std::move(fold));
    }
    for (const Hop& hop : marks_.route ? marks_.route->hops : std::vector<Hop>{}) {
        pin(hop.contact);
    }
    // A small plan's rows all show anyway, and are easier to follow from step to step if they keep their places.
    const bool follow = marks_.stepping && static_cast<double>(data->rows.all().size()) * roomyRow > area.height();
    for (const Tone tone :
         {Tone::Blocking, Tone::Branch, Tone::Current, Tone::Wasted, Tone::Improved, Tone::Tried, Tone::Off}) {
        for (const ContactMark& mark : marks_.contacts) {
            // Of a tree, the contacts that come and go are the story.
            if (mark.tone == tone &&
                (tone == Tone::Blocking || (follow && mark.fresh) ||
                 (tone == Tone::Branch &&
                  data->plan.contacts[mark.contact].interval().length() * 10 < data->words.horizon().length() * 8))) {
                pin(mark.contact);
            }
        }
    }
    others_.clear();
    loadsOn_.clear();
    for (const ContactLoad& load : marks_.loads) {
        loadsOn_.emplace(data->linkOf(load.contact), loadsOn_.size());
        if (const RowId row = data->rows.rowOf(data->linkOf(load.contact)); taken.insert(row).second) {
            others_.push_back(row);
        }
    }
    for (const ContactMark& mark : marks_.contacts | std::views::reverse) {
        if (const LinkId link = mark.tone == Tone::Alternative ? data->linkOf(mark.contact) : LinkId{};
            link.valid() && !data->alwaysUp(link) && taken.insert(data->rows.rowOf(link)).second) {
            others_.push_back(data->rows.rowOf(link));
        }
    }
    Fold ground;
    for (const bool ofFocus : {true, false}) {
        for (const RowId row : data->rows.all().ids()) {
            const Link& link = data->index.link(data->rows[row].link);
            if ((link.from == focus || link.to == focus) == ofFocus && !taken.contains(row)) {
                (data->alwaysUp(data->rows[row].link) ? ground.rows : others_).push_back(row);
            }
        }
    }
    if (marks_.frame && marks_.loads.empty() && !marks_.editable &&
        static_cast<double>(others_.size()) * roomyRow > area.height()) {
        // Rows that would be empty in the frame go last.
        std::ranges::stable_partition(others_, [this](RowId row) {
            const Link& link = data->index.link(data->rows[row].link);
            const Slot next = data->index.firstOpen(link, marks_.frame->start);
            return next < link.slotRange.last && data->index.contact(next).start < marks_.frame->end;
        });
    }
    ground.label = filled(tr("%1 links always up"), grouped(ground.rows.size()));
    if (!marks_.editable && ground.rows.size() < data->rows.all().size()) {
        addFold(ground);
    }
    std::ranges::copy_if(ground.rows, std::back_inserter(others_),
                         [this](RowId row) { return !foldedInto_.contains(row); });
}

void TimelineScene::addFold(Fold fold) {
    if (fold.rows.size() < 2) {
        return;
    }
    const RowId first = fold.rows.front();
    for (const RowId row : std::span(fold.rows).subspan(opened_.contains(first) ? fold.rows.size() : 1)) {
        foldedInto_[row] = first;
    }
    folds_[first] = std::move(fold);
}

RowId TimelineScene::rowOf(LinkId link) const {
    const auto folded = foldedInto_.find(data->rows.rowOf(link));
    return folded == foldedInto_.end() ? data->rows.rowOf(link) : folded->second;
}

bool TimelineScene::toggleFoldAt(QPointF position) {
    const LinkId link = itemAt({area.left() - 1, position.y()}).link;
    const RowId row = link.valid() ? rowOf(link) : RowId{};
    if (!folds_.contains(row) || (!isFolded(row) && position.x() > area.left())) {
        return false;
    }
    if (opened_.erase(row) == 0) {
        opened_.insert(row);
    }
    arrange(marks_, focus_);
    return true;
}

void TimelineScene::unfold(LinkId link) {
    if (isFolded(rowOf(link))) {
        opened_.insert(rowOf(link));
        arrange(marks_, focus_);
    }
}

double TimelineScene::rowHeight() const {
    return std::clamp((area.height() - dividerGap) / (static_cast<double>(pinned_.size()) + 5), tightRow + 3, roomyRow);
}

int TimelineScene::stickyRows() const {
    return static_cast<double>(pinned_.size() + 1) * rowHeight() + dividerGap <= area.height()
               ? static_cast<int>(pinned_.size())
               : 0;
}

int TimelineScene::scrollableRows() const {
    return static_cast<int>(pinned_.size() + others_.size()) - stickyRows();
}

int TimelineScene::rowsInView() const {
    return std::max(1, static_cast<int>((area.height() - dividerGap) / rowHeight()) - stickyRows());
}

int TimelineScene::scrollFor(LinkId link) const {
    const RowId row = rowOf(link);
    const auto among = std::ranges::find(pinned_, row, [this](LinkRow one) { return data->rows.rowOf(one.link); });
    const auto position =
        static_cast<int>(among - pinned_.begin() +
                         (among == pinned_.end() ? std::ranges::find(others_, row) - others_.begin() : 0)) -
        stickyRows();
    return position < 0 || (position >= scroll && position < scroll + rowsInView()) ? scroll : position;
}

std::vector<TimelineScene::ShownRow> TimelineScene::shownRows() const {
    std::vector<ShownRow> shown;
    const auto sticky = static_cast<std::size_t>(stickyRows());
    double top = area.top() + 2;
    for (std::size_t line = 0;; ++line) {
        const std::size_t i = line < sticky ? line : line + static_cast<std::size_t>(scroll);
        const bool isPinned = i < pinned_.size();
        top += !isPinned && !shown.empty() && shown.back().pinned ? dividerGap - 2 : 0;
        if (i >= pinned_.size() + others_.size() || top + rowHeight() > area.bottom() + 2) {
            return shown;
        }
        shown.push_back({isPinned ? pinned_[i] : data->rows[others_[i - pinned_.size()]],
                         {area.left(), top, area.width(), rowHeight()},
                         isPinned});
        top += rowHeight();
    }
}

double TimelineScene::xOf(Time time) const {
    // Far outside the view, pixels would overflow what a painter can clip.
    return area.left() +
           std::clamp((time - view.start).inSeconds() / view.length().inSeconds(), -0.1, 1.1) * area.width();
}

Time TimelineScene::timeAt(double x) const {
    return view.start +
           Duration{std::llround((x - area.left()) / area.width() * static_cast<double>(view.length().count))};
}

std::optional<QRectF> TimelineScene::bandOf(LinkId link) const {
    for (const ShownRow& shown : link.valid() ? shownRows() : std::vector<ShownRow>{}) {
        if (rowOf(shown.row.link) == rowOf(link)) {
            return shown.band;
        }
    }
    return std::nullopt;
}

QRectF TimelineScene::barRect(Interval span, const QRectF& band) const {
    // The scheduled contacts are the story.
    const double height = span.end.finite() || marks_.editable ? std::min(16.0, band.height() - 6) : 4;
    return {xOf(span.start), band.center().y() - height / 2, std::max(2.0, xOf(span.end) - xOf(span.start)), height};
}

Item TimelineScene::itemAt(QPointF position) const {
    for (const ShownRow& shown : data ? shownRows() : std::vector<ShownRow>{}) {
        if (position.y() < shown.band.top() || position.y() >= shown.band.bottom()) {
            continue;
        }
        if (position.x() < area.left()) {
            return {.link = shown.row.link};
        }
        const Time time = timeAt(position.x());
        const Slot slot =
            contactNear(data->index, data->index.link(shown.row.link), time, timeAt(position.x() + 3) - time);
        return slot.valid() ? Item{.link = shown.row.link, .contact = data->index.contactId(slot)} : Item{};
    }
    return {};
}

QString TimelineScene::labelOf(LinkRow row, double width) const {
    const RowId id = data->rows.rowOf(row.link);
    if (isFolded(id)) {
        return "▸ " + folds_.at(id).label;
    }
    const Link& link = data->index.link(row.link);
    const NodeNames& names = data->names;
    const auto label = [&](const QString& from, const QString& to) {
        return (folds_.contains(id) ? "▾ " : "") + from + (row.twoWay ? " ↔ " : " → ") + to;
    };
    return firstFitting({label(names.whole(link.from), names.whole(link.to)),
                         label(names.identifier(link.from), names.identifier(link.to))},
                        QFontMetricsF(uiFont(12, true)), width);
}

} // namespace hopscope
