#include "core/orbits/bodies.h"

#include "core/orbits/elements.h"
#include "core/support/finding.h"
#include "core/support/text.h"
#include "core/text/calendar.h"

#include <erfa.h>
#include <erfam.h>

namespace hopscope {

// NOLINTBEGIN(modernize-avoid-c-arrays): ERFA takes them.
namespace {

constexpr Utc noonOfJ2000 = Utc::seconds(946'728'000);
constexpr Duration ttLessTai{32'184'000};
constexpr double kilometresInAu = ERFA_DAU / 1000;

double daysOf(Tdb instant) {
    return instant.inSeconds() / ERFA_DAYSEC;
}

Duration leapSecondsAt(Utc instant) {
    int year = 0;
    int month = 0;
    int day = 0;
    double fraction = 0;
    double leaps = 0;
    eraJd2cal(ERFA_DJ00, (instant - noonOfJ2000).inSeconds() / ERFA_DAYSEC, &year, &month, &day, &fraction);
    eraDat(year, month, day, fraction, &leaps);
    return {std::llround(leaps * 1e6)};
}

/// The yearly term, which leaves out 30 µs. ERFA's whole series would take longer than reading a row of a table.
Duration tdbLessTt(Tdb instant) {
    return {std::llround(1657 * std::sin((357.53 + 0.98560028 * daysOf(instant)) * oneDegree))};
}

Vector3 vectorOf(const double (&values)[3]) {
    return {values[0], values[1], values[2]};
}

Rotation rotationOf(const double (&matrix)[3][3]) {
    return {{vectorOf(matrix[0]), vectorOf(matrix[1]), vectorOf(matrix[2])}};
}

/// From the degrees in which the IAU working group gives a body's pole and prime meridian.
Pose poseOfPole(Vector3 place, double ascension, double declination, double meridian) {
    return {place,
            Rotation::aboutX((90 - declination) * oneDegree).after(Rotation::aboutZ((90 + ascension) * oneDegree)),
            meridian * oneDegree};
}

Pose poseOfMoon(double days) {
    // "Report of the IAU Working Group on Cartographic Coordinates and Rotational Elements: 2009". Each row is an
    // angle and its daily rate, then its share in the pole's ascension and declination, and in the meridian.
    constexpr std::array<std::array<double, 5>, 13> terms{{{125.045, -0.0529921, -3.8787, 1.5419, 3.5610},
                                                           {250.089, -0.1059842, -0.1204, 0.0239, 0.1208},
                                                           {260.008, 13.0120009, 0.0700, -0.0278, -0.0642},
                                                           {176.625, 13.3407154, -0.0172, 0.0068, 0.0158},
                                                           {357.529, 0.9856003, 0, 0, 0.0252},
                                                           {311.589, 26.4057084, 0.0072, -0.0029, -0.0066},
                                                           {134.963, 13.0649930, 0, 0.0009, -0.0047},
                                                           {276.617, 0.3287146, 0, 0, -0.0046},
                                                           {34.226, 1.7484877, 0, 0, 0.0028},
                                                           {15.134, -0.1589763, -0.0052, 0.0008, 0.0052},
                                                           {119.743, 0.0036096, 0, 0, 0.0040},
                                                           {239.961, 0.1643573, 0, 0, 0.0019},
                                                           {25.053, 12.9590088, 0.0043, -0.0009, -0.0044}}};
    double ascension = 269.9949 + 0.0031 * days / ERFA_DJC;
    double declination = 66.5392 + 0.0130 * days / ERFA_DJC;
    double meridian = 38.3213 + (13.17635815 - 1.4e-12 * days) * days;
    for (const auto& term : terms) {
        const double angle = (term[0] + term[1] * days) * oneDegree;
        ascension += term[2] * std::sin(angle);
        declination += term[3] * std::cos(angle);
        meridian += term[4] * std::sin(angle);
    }
    double state[2][3];
    eraMoon98(ERFA_DJ00, days, state);
    return poseOfPole(vectorOf(state[0]) * kilometresInAu, ascension, declination, meridian);
}

/// From the Sun, and from the barycentre.
std::pair<Vector3, Vector3> earthAt(double days) {
    double fromSun[2][3];
    double fromBarycentre[2][3];
    eraEpv00(ERFA_DJ00, days, fromSun, fromBarycentre);
    return {vectorOf(fromSun[0]) * kilometresInAu, vectorOf(fromBarycentre[0]) * kilometresInAu};
}

} // namespace

Tdb tdbOf(Utc reading, TimeScale scale) {
    if (reading < utcOf(1960, 1, 1) || reading >= utcOf(2100, 1, 1)) {
        throw InputError("limit",
                         dateText(reading) + " is outside 1960 to 2099, for which the planets' places are known");
    }
    const Tdb same = Tdb{} + (reading - noonOfJ2000);
    const Duration toTai = scale == TimeScale::Universal ? leapSecondsAt(reading)
                           : scale == TimeScale::Gps     ? Duration::seconds(19)
                                                         : Duration{};
    return scale == TimeScale::Barycentric
               ? same
               : same + toTai + (scale == TimeScale::Terrestrial ? Duration{} : ttLessTai) + tdbLessTt(same);
}

Utc utcOf(Tdb instant) {
    const Utc tai = noonOfJ2000 + Duration{instant.count} - tdbLessTt(instant) - ttLessTai;
    return tai - leapSecondsAt(tai - leapSecondsAt(tai));
}

Rotation Rotation::aboutX(double angle) {
    return {{{{1, 0, 0}, {0, std::cos(angle), std::sin(angle)}, {0, -std::sin(angle), std::cos(angle)}}}};
}

Rotation Rotation::aboutZ(double angle) {
    return {{{{std::cos(angle), std::sin(angle), 0}, {-std::sin(angle), std::cos(angle), 0}, {0, 0, 1}}}};
}

const BodyFacts& factsOf(Body body) {
    static constexpr std::array<BodyFacts, 4> facts{
        {{"earth", "the Earth", 6378.137, 6356.752314, 398'600.4418, 1.08263e-3, 7.2921e-5},
         {"moon", "the Moon", 1737.4, 1737.4, 4902.8, 2.0330e-4, 2.6617e-6},
         {"mars", "Mars", 3396.19, 3376.2, 42'828.37, 1.9566e-3, 7.0882e-5},
         {"sun", "the Sun", 695'700, 695'700, 1.32712440018e11, 0, 0}}};
    return facts.at(static_cast<std::size_t>(body));
}

std::optional<Body> bodyNamed(std::string_view key) {
    const auto found =
        std::ranges::find_if(allBodies, [key](Body body) { return equalsIgnoringCase(key, factsOf(body).key); });
    return found == allBodies.end() ? std::nullopt : std::optional(*found);
}

Pose poseOf(Body body, Tdb instant) {
    const double days = daysOf(instant);
    if (body == Body::Earth) {
        double matrix[3][3];
        eraC2i06a(ERFA_DJ00, days, matrix);
        // UTC stands in for UT1, which is within a second of it.
        const double turned = (utcOf(instant) - noonOfJ2000).inSeconds() / ERFA_DAYSEC;
        const double angle = eraEra00(ERFA_DJ00, turned);
        return {
            {}, rotationOf(matrix), angle + fullTurn * std::round(0.779 + 1.0027378119 * turned - angle / fullTurn)};
    }
    if (body == Body::Moon) {
        return poseOfMoon(days);
    }
    const Vector3 sun = earthAt(days).first * -1;
    if (body == Body::Sun) {
        return {sun};
    }
    double state[2][3];
    eraPlan94(ERFA_DJ00, days, 4, state);
    return poseOfPole(sun + vectorOf(state[0]) * kilometresInAu, 317.68143 - 0.1061 * days / ERFA_DJC,
                      52.88650 - 0.0609 * days / ERFA_DJC, 176.630 + 350.89198226 * days);
}

Rotation elementAxesOf(Body body) {
    return body == Body::Earth ? Rotation{} : body == Body::Sun ? eclipticAxes() : poseOf(body, {}).equator;
}

Rotation eclipticAxes() {
    return Rotation::aboutX(eraObl80(ERFA_DJ00, 0));
}

Rotation axesOfDate(Tdb instant, bool nutated) {
    double matrix[3][3];
    (nutated ? eraPnm00b : eraPmat06)(ERFA_DJ00, daysOf(instant), matrix);
    return rotationOf(matrix);
}

Vector3 barycentreAt(Tdb instant) {
    const auto [fromSun, fromBarycentre] = earthAt(daysOf(instant));
    return fromSun - fromBarycentre;
}

Vector3 placeOfSite(Body body, const Site& site) {
    const BodyFacts& facts = factsOf(body);
    double place[3];
    eraGd2gce(facts.radius, 1 - facts.polarRadius / facts.radius, site.longitude * oneDegree, site.latitude * oneDegree,
              site.altitude / 1000, place);
    return vectorOf(place);
}

Site siteOfPlace(Body body, Vector3 place) {
    const BodyFacts& facts = factsOf(body);
    double given[3]{place.x, place.y, place.z};
    Site site;
    eraGc2gde(facts.radius, 1 - facts.polarRadius / facts.radius, given, &site.longitude, &site.latitude,
              &site.altitude);
    return {site.latitude / oneDegree, site.longitude / oneDegree, site.altitude * 1000};
}
// NOLINTEND(modernize-avoid-c-arrays)

} // namespace hopscope
