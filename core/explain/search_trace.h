#pragma once

#include "core/plan/wording.h"
#include "core/routing/router.h"
#include "core/trace/trace.h"

namespace hopscope {

/// What an observer saw of a real search. Edges are contacts, and labels are arrival times. A vertex is a node
/// for CMR and a contact for CGR, whose root is no contact.
///
/// Steps are of kind `settle`; `wasted`, where CGR settles a contact into a node that it has reached already;
/// `cut`; and last `arrive` or `unreachable`.
struct SearchTrace {
    Algorithm algorithm = Algorithm::Cmr;
    Query query;
    Trace trace;
    SearchResult result;

    ContactId contactOf(VertexId vertex) const;
    /// For CGR, the node that the contact leads to.
    NodeId nodeOf(const Plan& plan, VertexId vertex) const;
    std::string nameOf(const Wording& words, VertexId vertex) const;

    /// The first step that settles this node, or a contact into it.
    std::optional<std::size_t> stepSettling(const Plan& plan, NodeId node) const;
    /// The step that settles this contact, or for CMR a node by way of it.
    std::optional<std::size_t> stepSettling(ContactId contact) const;
};

/// `algorithm` is Cmr or Cgr.
SearchTrace traceSearch(const ContactIndex& index, const Wording& words, const Query& query, Algorithm algorithm,
                        Progress& progress = Progress::ignored(), TraceLimits limits = {});

} // namespace hopscope
