#include "core/formats/other_files.h"

#include "core/support/text.h"
#include "core/text/records.h"
#include "core/text/xml.h"

#include <algorithm>
#include <array>

namespace hopscope {
namespace {

std::optional<OtherFile> otherTextOf(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, OtherFile>, 15> marks{
        {{"ccsds_opm_vers", {"opm", "a CCSDS state vector (OPM)"}},
         {"ccsds_aem_vers", {"aem", "a CCSDS attitude ephemeris (AEM)"}},
         {"ccsds_tdm_vers", {"tdm", "CCSDS tracking data (TDM)"}},
         {"ccsds_cdm_vers", {"cdm", "a CCSDS conjunction warning (CDM)"}},
         {"$$soe", {"horizons", "an answer of JPL Horizons; ask for a vector table, with its header"}},
         {"jpl/horizons", {"horizons", "an answer of JPL Horizons; ask for a vector table, with its header"}},
         {"\nbegin ephemeris", {"stk-ephemeris", "an STK ephemeris"}},
         {"\nstk.v.", {"stk", "one of STK's own files; export an access report"}},
         {"\nkpl/", {"spice", "a SPICE text kernel"}},
         {"rinex version", {"rinex", "a RINEX file"}},
         {"\n*vertices", {"pajek", "a Pajek graph; save it as GraphML"}},
         {"\n%%matrixmarket", {"matrix-market", "a Matrix Market file"}},
         {"\nversion https://git-lfs", {"git-lfs", "a Git LFS pointer, and not the file itself"}},
         {"\nnwanted", {"limits", "a limitsfile", "circuits --limits"}},
         {"\nhoplim", {"limits", "a limitsfile", "circuits --limits"}}}};
    const std::string head = "\n" + lowered(text.substr(0, 8192));
    const auto found =
        std::ranges::find_if(marks, [&](const auto& mark) { return head.find(mark.first) != std::string::npos; });
    return found == marks.end() ? std::nullopt : std::optional(found->second);
}

std::optional<OtherFile> otherTableOf(std::string_view text) {
    std::vector<std::string> headings = firstCells(text);
    std::ranges::transform(headings, headings.begin(), squeezed);
    const auto has = [&](std::string_view start) {
        return std::ranges::any_of(headings, [start](const std::string& one) { return one.starts_with(start); });
    };
    if (!(has("from") || has("src") || has("source")) || ((has("end") || has("stop")) && !has("adu"))) {
        return std::nullopt;
    }
    return has("adu") || has("interval") ? std::optional(OtherFile{"traffic", "a list of flows", "simulate --traffic"})
           : !has("start") && (has("size") || has("ttl") || has("priority"))
               ? std::optional(OtherFile{"bundles", "a bundle list", "traffic"})
               : std::nullopt;
}

} // namespace

std::optional<OtherFile> otherFileOf(std::string_view text) {
    if (const std::string root = lowered(xmlRootName(text));
        root == "html" || root == "gexf" || root == "svg" || root == "gpx") {
        return root == "html"   ? OtherFile{"html", "a web page, perhaps saved in place of the file that it shows"}
               : root == "gexf" ? OtherFile{"gexf", "a GEXF graph; save it as GraphML"}
               : root == "svg"  ? OtherFile{"svg", "an SVG picture"}
                                : OtherFile{"gpx", "a GPX file; save it as KML"};
    }
    if (trimmed(text).starts_with('[') || trimmed(text).starts_with('{')) {
        constexpr std::array<std::pair<std::string_view, OtherFile>, 5> keys{
            {{"adu_size", {"traffic", "a list of flows", "simulate --traffic"}},
             {"policy_target", {"policies", "a scenario's policies", "simulate"}},
             {"node_label", {"nodes", "a scenario's nodes", "simulate"}},
             {"bound_bytes", {"runs", "a simulation's result", "merge"}},
             {"at_once", {"rules", "the rules of a schedule", "schedule --rules"}}}};
        const auto found = std::ranges::find_if(keys, [text](const auto& key) { return hasEarlyKey(text, key.first); });
        return found == keys.end() || hasEarlyKey(text, "hopscope-plan") ? std::nullopt : std::optional(found->second);
    }
    const auto other = otherTextOf(text);
    return other ? other : otherTableOf(text);
}

} // namespace hopscope
