#pragma once

#include "core/circuits/protection.h"
#include "widgets/controls/table_rows.h"
#include "widgets/network/graph_view.h"
#include "widgets/network/heat_map.h"

namespace hopscope {

/// The answer to a request for circuits, the user's picks among it, and how the views show both.
struct Candidates {
    static Candidates compute(SharedGraph data, const std::vector<Reservation>& reservations, const Limits& limits,
                              const CircuitOptions& options, Progress& progress);

    /// Takes over the working and the protection circuit where they fit these limits, and lists them if need be. Says
    /// whether a protection had to go while its working circuit stayed.
    bool keepPicks(const Candidates& former, const std::vector<Reservation>& reservations);
    /// Lists the protection that was found for the working one, unless it is a candidate already.
    void suggest(const Separated& protecting, Separation kind);
    /// Takes that out again, if it was added and has no role.
    void dropSuggestion();

    /// The candidates in the table's order: as found, or once one is working, by how little they share with it.
    std::vector<int> ranking() const;
    /// In that order.
    TableRows rows() const;
    /// The nodes of the one that is compared with. There must be a candidate.
    TableRows stops() const;
    /// It names up to `most` of the things that they share.
    QString summary(qsizetype most) const;
    GraphMarks marks() const;
    HeatMap::Content overlaps() const;
    const Path& path(int candidate) const { return found.paths[static_cast<std::size_t>(candidate)]; }

    SharedGraph data;
    Limits limits;
    Circuits found;
    Path cuts;      ///< The single points of failure.
    QString reason; ///< Why there is none, or the request was refused.
    QStringList remarks;
    std::vector<std::pair<bool, TypeBound>> columns; ///< The table's types, and whether each is of nodes.
    int picked = -1;
    int working = -1;
    int protection = -1;
    int suggested = -1;
    bool addedSuggestion = false;
    /// The one that the table tells the others apart from. It is shared with the rows, so that a pick need not replace
    /// them.
    std::shared_ptr<std::atomic<int>> compared = std::make_shared<std::atomic<int>>(0);
    QString advice; ///< What came of the search for a protection.
};

/// The ends, hubs and what is avoided.
GraphMarks requestMarks(const Limits& limits);
void markShared(GraphMarks& marks, const Path& common, const QString& meaning = tr("single point of failure"));

/// The papers' algorithms and ours on one request.
TableRows compareAlgorithms(const GraphData& data, const std::vector<Reservation>& reservations, const Limits& limits,
                            CircuitOptions options, Progress& progress);

} // namespace hopscope
