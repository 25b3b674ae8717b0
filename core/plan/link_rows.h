#pragma once

#include "core/plan/contact_index.h"

namespace hopscope {

using RowId = Id<struct RowTag>;

/// A link as views list it: both directions are one row where their contacts have the same times.
struct LinkRow {
    LinkId link;
    bool twoWay = false;
};

class LinkRows {
public:
    explicit LinkRows(const ContactIndex& index);

    const IdVector<RowId, LinkRow>& all() const { return rows_; }
    const LinkRow& operator[](RowId row) const { return rows_[row]; }
    RowId rowOf(LinkId link) const { return rowOfLink_[link]; }

private:
    IdVector<RowId, LinkRow> rows_;
    IdVector<LinkId, RowId> rowOfLink_;
};

/// One contact, or several that are too small to tell apart.
struct Bar {
    Interval span;
    IdRange<Slot> slotRange;
};

/// The link's contacts in `view`, with those under three pixels folded. The cost follows pixels, not contacts.
void appendBars(const ContactIndex& index, const Link& link, Interval view, Duration pixel, std::vector<Bar>& bars);

/// The link's contact that lies within `tolerance` of `time`, the latest to start where several do, or no slot.
Slot contactNear(const ContactIndex& index, const Link& link, Time time, Duration tolerance);

} // namespace hopscope
