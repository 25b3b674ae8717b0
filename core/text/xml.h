#pragma once

#include "core/text/text_file.h"

#include <pugixml.hpp>

namespace hopscope {

/// A document with the lines of its elements. Names lose their namespace prefixes, which files choose freely.
class Xml {
public:
    /// The text is UTF-8, whatever its declaration says, and must outlive this. No entity of the file's own is
    /// expanded. Throws InputError.
    explicit Xml(std::string_view text);

    pugi::xml_node root() const { return document_.document_element(); }
    std::size_t lineOf(pugi::xml_node node) const;

private:
    pugi::xml_document document_;
    std::vector<std::size_t> lineEnds_;
};

/// Every element of this name below the node, in the file's order, but for those inside one.
std::vector<pugi::xml_node> elementsNamed(pugi::xml_node node, std::string_view name);
/// The name of the first element, without a prefix. Empty if the text is not XML.
std::string_view xmlRootName(std::string_view text);

} // namespace hopscope
