#include "core/multipath/message.h"

#include "core/support/text.h"

namespace hopscope {

std::string DiscoveryMessage::text(const Nodes& nodes) const {
    constexpr std::array<std::string_view, 7> words{"", "Yes", "No", "echo", "echo, found", "start", "answer"};
    std::vector<std::string> parts;
    if (word != Word::None) {
        parts.emplace_back(words.at(static_cast<std::size_t>(word)));
    }
    if (level.valid() || word == Word::Answer) {
        parts.push_back(level.valid() ? std::to_string(level.value) : "none");
    }
    if (type == MessageType::Ndc || type == MessageType::Ncc) {
        parts.push_back(std::to_string(count));
    }
    if (subject.valid()) {
        parts.push_back(printable(nodes[subject].label()));
    }
    return std::string(messageNames.at(static_cast<std::size_t>(type))) + "(" + joined(parts, ", ") + ")";
}

} // namespace hopscope
