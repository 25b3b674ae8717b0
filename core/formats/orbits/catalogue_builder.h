#pragma once

#include "core/orbits/elements.h"

#include <map>

namespace hopscope {

/// Collects satellites. Of several entries for one, the newest counts.
class CatalogueBuilder {
public:
    /// Its epoch is read from its lines. One whose elements are impossible is skipped.
    void add(Satellite satellite);
    void skip(std::string_view name, std::size_t line, const std::string& cause);
    /// Throws InputError if there was no entry at all.
    Catalogue finish(const char* otherwise) &&;

private:
    Catalogue catalogue_;
    std::map<std::string, std::size_t> places_;
};

} // namespace hopscope
