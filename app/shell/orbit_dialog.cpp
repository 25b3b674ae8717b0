#include "app/shell/orbit_dialog.h"

#include "app/session/code_page.h"
#include "app/session/examples.h"
#include "core/formats/open.h"

#include "core/formats/orbits/mission_file.h"
#include "core/plan/quantities.h"
#include "core/text/calendar.h"
#include "core/text/text_file.h"
#include "widgets/controls/form_dialog.h"

#include <QCheckBox>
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
    SpaceRateField,
    TerminalsField
};

OpenRequest orbitRequestOf(const FormDialog::Values& values, bool ignoreChecksums) {
    std::vector<Finding> findings;
    // These files are small, and are read at once, so that a fault in one is told while the dialog is open.
    const auto note = [&findings](const std::string& path, const std::vector<Finding>& found) {
        for (const Finding& finding : found) {
            findings.push_back(
                {finding.severity, finding.code, 0, filled(tr("in %1, %2"), path, finding.message).toStdString()});
        }
    };
    const StationsFile stations =
        values[StationsField].empty()
            ? StationsFile{paperStations()}
            : std::get<StationsFile>(
                  open(values[StationsField], {.codePage = chosenCodePage()}, {.scenario = false, .stations = true}));
    note(values[StationsField], stations.findings);
    OrbitOptions options{.stations = stations.stations,
                         .start =
                             values[StartField].empty() ? std::nullopt : std::optional(requireUtc(values[StartField])),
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
    ElementsFile file = values[TleField].empty()
                            ? ElementsFile{Walker::parse(values[WalkerField]).catalogue(options.start.value_or(today))}
                            : std::get<ElementsFile>(open(
                                  values[TleField], {.codePage = chosenCodePage(), .ignoreChecksums = ignoreChecksums},
                                  {.scenario = false, .elements = true}));
    note(values[TleField], file.findings);
    if (!file.catalogue.ephemerides.empty()) {
        options.fitsSpan = values[SpanField] == "24 h";
        return missionRequest(missionOfEphemerides(file.catalogue, file.text, values[TleField], options));
    }
    OpenRequest request = orbitRequest(
        std::move(file.catalogue), options, std::move(findings),
        values[TerminalsField].empty() ? 0 : requireWhole(values[TerminalsField], "The terminals", 1, 1000));
    request.unsaved = true;
    return request;
}

} // namespace

void askForOrbits(QWidget* owner, FileOpener& opener) {
    auto* lenient = named(new QCheckBox(tr("Take elements whose checksums are wrong")), TR_NAME("Ignore checksums"));
    auto* dialog =
        new FormDialog(owner, TR_NAME("New plan from orbits"),
                       {{{"TLE file", tr("TLE, OMM, OEM or Horizons file")}, "", tr("none: use the pattern"), true},
                        {TR_NAME("Walker pattern"), "53:72/6/1@1100", tr("inclination:satellites/planes/phasing@km")},
                        {TR_NAME("Stations file"), "", tr("Albany, Glenn, Berkeley and Guam"), true},
                        {TR_NAME("Start, UTC"), "", tr("the newest epoch, or today")},
                        {TR_NAME("Span"), "24 h"},
                        {TR_NAME("Sample size"), "", tr("all satellites")},
                        {TR_NAME("Seed"), "1"},
                        {TR_NAME("Least elevation, °"), "10"},
                        {TR_NAME("Range between satellites, km"), "", tr("any in sight")},
                        {TR_NAME("Rate to the ground"), "100 Mbit/s"},
                        {TR_NAME("Rate between satellites"), "1 Gbit/s"},
                        {TR_NAME("Terminals on a satellite"), "", tr("no limit: a link to all in sight")}},
                       [&opener, lenient](const FormDialog::Values& values) {
                           opener.open(orbitRequestOf(values, lenient->isChecked()));
                       });
    dialog->addWidget(lenient);
    dialog->setMinimumWidth(580);
    dialog->open();
}

} // namespace hopscope
