#include "core/formats/orbits/catalogue_builder.h"

#include "core/support/text.h"

namespace hopscope {

void CatalogueBuilder::add(Satellite satellite) {
    try {
        satellite.epoch = parseElements(satellite.lines).epoch;
    } catch (const InputError& error) {
        return skip(satellite.name, satellite.line, error.what());
    }
    satellite.id = parseWhole(satellite.id) ? std::to_string(parseWhole(satellite.id).value_or(0)) : satellite.id;
    const auto [known, fresh] = places_.try_emplace(satellite.id, catalogue_.satellites.size());
    if (fresh) {
        return catalogue_.satellites.push_back(std::move(satellite));
    }
    Satellite& kept = catalogue_.satellites[known->second];
    if (kept.epoch < satellite.epoch) {
        std::swap(kept, satellite);
    }
    skip(satellite.name, satellite.line, "it is listed twice, and the newer elements count");
}

void CatalogueBuilder::skip(std::string_view name, std::size_t line, const std::string& cause) {
    catalogue_.skipped.push_back({Severity::Warning, "skipped", line,
                                  (name.empty() ? "a satellite" : inQuotes(name)) + " is skipped: " + cause});
}

Catalogue CatalogueBuilder::finish(const char* otherwise) && {
    if (catalogue_.satellites.empty() && catalogue_.skipped.empty()) {
        throw InputError("unknown-format", otherwise, 1);
    }
    return std::move(catalogue_);
}

} // namespace hopscope
