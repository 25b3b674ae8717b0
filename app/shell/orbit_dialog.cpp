#include "app/shell/orbit_dialog.h"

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

double numberWithin(const std::string& text, const std::string& what, int least, int most) {
    const auto value = parseReal(text);
    if (!value || *value < least || *value > most) {
        throw InputError("bad-value",
                         what + " is a number from " + std::to_string(least) + " to " + std::to_string(most));
    }
    return *value;
}

/// Reads the small files at once, so that a fault in one is told while the dialog is open.
template <class Read>
auto fromFile(const std::string& path, Read read) {
    try {
        return read(readTextFile(path));
    } catch (const InputError& error) {
        throw InputError(error.finding().code,
                         path + (error.finding().line > 0 ? ", line " + std::to_string(error.finding().line) : "") +
                             ": " + error.what());
    }
}

OpenRequest orbitRequestOf(const FormDialog::Values& values) {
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
    options.rules.minElevation = numberWithin(values[ElevationField], "The elevation", -10, 90);
    options.rules.maxRange = values[RangeField].empty()
                                 ? std::nullopt
                                 : std::optional(numberWithin(values[RangeField], "The range", 0, 10'000'000));
    const Utc today = Utc::seconds(QDateTime::currentSecsSinceEpoch() / 86'400 * 86'400);
    OpenRequest request = orbitRequest(values[TleField].empty()
                                           ? Walker::parse(values[WalkerField]).catalogue(options.start.value_or(today))
                                           : fromFile(values[TleField], readCatalogue),
                                       options);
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
