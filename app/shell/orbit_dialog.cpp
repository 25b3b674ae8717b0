#include "app/shell/orbit_dialog.h"

#include "app/session/code_page.h"
#include "app/session/examples.h"
#include "core/formats/text_file.h"
#include "core/plan/calendar.h"
#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "widgets/controls/form_dialog.h"

#include <QDateTime>

namespace hopscope {
namespace {

enum OrbitField : std::size_t {
    TleField,
    WalkerField,
    StationsField,
    StartField,
    SpanField,
    SampleField,
    SeedField,
    ElevationField,
    RangeField,
    GroundRateField,
    SpaceRateField
};

OpenRequest orbitRequestOf(const FormDialog::Values& values) {
    std::vector<Finding> findings;
    // These files are small, and are read at once, so that a fault in one is told while the dialog is open.
    const auto fromFile = [&findings](const std::string& path, auto read) {
        const DecodedText decoded = readTextFile(path, chosenCodePage());
        for (const Finding& finding : decoded.findings) {
            findings.push_back({finding.severity, finding.code, 0, "in " + path + ", " + finding.message});
        }
        return inFile(path, [&] { return read(decoded.text); });
    };
    OrbitOptions options{
        .stations = values[StationsField].empty() ? paperStations() : fromFile(values[StationsField], readStations),
        .start = values[StartField].empty() ? std::nullopt : std::optional(requireUtc(values[StartField])),
        .span = parseDuration(values[SpanField]),
        .sample = values[SampleField].empty()
                      ? std::nullopt
                      : std::optional(requireWhole(values[SampleField], "The sample", 1, 1'000'000)),
        .seed = requireWhole(values[SeedField], "The seed", 0, 999'999'999),
        .groundRate = parseRate(values[GroundRateField]),
        .spaceRate = parseRate(values[SpaceRateField])};
    options.rules.minElevation = requireReal(values[ElevationField], "The elevation", -10, 90);
    options.rules.maxRange = values[RangeField].empty()
                                 ? std::nullopt
                                 : std::optional(requireReal(values[RangeField], "The range", 0, 10'000'000));
    const Utc today = Utc::seconds(QDateTime::currentSecsSinceEpoch() / 86'400 * 86'400);
    Catalogue catalogue = values[TleField].empty()
                              ? Walker::parse(values[WalkerField]).catalogue(options.start.value_or(today))
                              : fromFile(values[TleField], readCatalogue);
    OpenRequest request = orbitRequest(std::move(catalogue), options, std::move(findings));
    request.unsaved = true;
    return request;
}

} // namespace

void askForOrbits(QWidget* owner, FileOpener& opener) {
    auto* dialog = new FormDialog(owner, "New plan from orbits",
                                  {{"TLE file", "", "none: use the pattern", true},
                                   {"Walker pattern", "53:72/6/1@1100", "inclination:satellites/planes/phasing@km"},
                                   {"Stations file", "", "Albany, Glenn, Berkeley and Guam", true},
                                   {"Start, UTC", "", "the newest epoch, or today"},
                                   {"Span", "24 h"},
                                   {"Sample size", "", "all satellites"},
                                   {"Seed", "1"},
                                   {"Least elevation, °", "10"},
                                   {"Range between satellites, km", "", "any in sight"},
                                   {"Rate to the ground", "100 Mbit/s"},
                                   {"Rate between satellites", "1 Gbit/s"}},
                                  [&opener](const FormDialog::Values& values) { opener.open(orbitRequestOf(values)); });
    dialog->setMinimumWidth(580);
    dialog->open();
}

} // namespace hopscope
