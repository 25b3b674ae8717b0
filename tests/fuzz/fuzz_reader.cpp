// Linked once for each reader. Any input must give a result or an InputError, also when it is checked, fixed and
// converted.
#include "core/checking/loading.h"
#include "core/editing/conversion.h"
#include "core/editing/revision.h"
#include "core/formats/lists/bundle_list.h"
#include "core/formats/lists/limits_file.h"
#include "core/formats/lists/query_list.h"
#include "core/formats/lists/traffic_file.h"
#include "core/formats/open.h"
#include "core/formats/orbits/mission_file.h"
#include "core/graph/generators.h"
#include "core/text/zip.h"
#include "core/traffic/load.h"
#include "tests/support/workbooks.h"

const char* fuzzedReader();

namespace {

void readAs(const std::string& reader, const std::string& bytes) {
    using namespace hopscope;
    // No mutation would get past an archive's checksums, so the input is packed as the parts of a workbook.
    const std::string text =
        decodeText(reader == "workbook" && !isZip(bytes) ? test::workbookOf(bytes, bytes, bytes) : bytes).text;
    const Plan plan{numberedNodes(3).nodes};
    std::vector<Finding> findings;
    if (std::ranges::count(formatNames({false, false, true}), reader) > 0) {
        const Catalogue catalogue =
            std::get<ElementsFile>(
                openText({text}, {}, {.format = reader, .ignoreChecksums = true}, {false, false, true}))
                .catalogue;
        if (!catalogue.ephemerides.empty()) {
            scenarioOfMission(
                missionOfEphemerides(catalogue, text, "table", {.span = Duration::seconds(3600), .fitsSpan = true}),
                {});
        }
        for (const Satellite& satellite : catalogue.satellites) {
            Sgp4(parseElements(satellite.lines)).afterMinutes(100);
        }
    } else if (std::ranges::count(formatNames({false, false, false, true}), reader) > 0) {
        openText({text}, {}, {reader}, {false, false, false, true});
    } else if (reader == "workbook") {
        openText({text}, {}, {}, {true, true, true, true});
    } else if (reader == "columns") {
        readPlan(text.substr(text.find('\n') + 1), {.table = {.columns = text.substr(0, text.find('\n'))}});
    } else if (reader == "limits") {
        readLimits(text, generateBand({20, 40}, 1), findings);
    } else if (reader == "bundles") {
        parseBundles(readBundleRows(text).rows, Wording(plan));
    } else if (reader == "traffic") {
        loadOf(plan, {.flows = readTraffic(text).flows}, {}, Time::seconds(100));
    } else if (reader == "queries") {
        readQueryList(text, plan);
    } else if (std::ranges::count(formatNames({false, true}), reader) > 0) {
        openText({text}, "absent.gr", {bytes.size() % 8 == 0 ? "" : reader}, {false, true});
    } else {
        const PlanSource source = PlanSource::read(bytes, {.format = reader, .skipBadLines = bytes.size() % 3 == 0});
        const Target target = Target::of(source);
        for (const PlanFinding& finding : checkPlan(source, target)) {
            fixed(source, finding, target);
        }
        planAsLoaded(source, {bytes.size() % 2 == 0 ? Target::Software::Ion : Target::Software::Hdtn});
        convertPlan(source, writtenFormatNames().at(bytes.size() % writtenFormatNames().size()));
        readPlan(text);
    }
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer finds it by name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        readAs(fuzzedReader(), {data, data + size});
    } catch (const hopscope::InputError&) { // NOLINT(bugprone-empty-catch): a refusal is a right answer.
    }
    return 0;
}
