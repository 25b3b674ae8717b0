#pragma once

#include "core/plan/node.h"

#include <array>

namespace hopscope {

enum class MessageType : std::uint8_t { Fp, Bp, Ch, Ndc, Nd, Ncc, Nc, End, Query };
inline constexpr std::array<std::string_view, 9> messageNames{"fp",  "bp", "ch",  "ndc",  "nd",
                                                              "ncc", "nc", "end", "query"};

/// Hops from the destination.
using TreeLevel = Id<struct TreeLevelTag>;

struct DiscoveryMessage {
    /// What a message says besides its type. Echoes and Start belong to the bounding, and count as fp.
    enum class Word : std::uint8_t { None, Yes, No, Echo, EchoFound, Start, Answer };

    MessageType type = MessageType::Fp;
    Word word = Word::None;
    TreeLevel level;
    std::uint32_t count = 0; ///< Of ndc and ncc.
    NodeId subject;          ///< Of nd and nc.
    NodeId from;
    NodeId to;

    /// As in the paper's tables: `ndc(2, 3)`.
    std::string text(const Nodes& nodes) const;
};

} // namespace hopscope
