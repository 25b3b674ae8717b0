// The equations, and the letters in them, are those of "Revisiting Spacetrack Report #3" and of "History of
// Analytical Orbit Modeling in the U.S. Space Surveillance System".
#include "core/orbits/deep_space.h"

#include "core/orbits/earth.h"

namespace hopscope {
namespace {

constexpr double earthSpin = 4.37526908801129966e-3; // Radians a minute.

double cubicIn(double x, double a, double b, double c, double d = 0) {
    return a + x * (b + x * (c + x * d));
}

} // namespace

DeepSpace::DeepSpace(Utc epoch, const MeanElements& start, const MeanElements& rates, double axis)
    : start_(start), perigeeRate_(rates.perigee), sidereal_(siderealAngle(epoch)) {
    const double day = (epoch - Utc{}).inSeconds() / 86'400 + 25'567.5; // From noon on the last day of 1899.
    addPull({std::fmod(6.2565837 + 0.017201977 * day, fullTurn), 1.19459e-5, 0.01675}, 2.9864797e-6,
            {-0.98088458, 0.1945905, 0.39785416, 0.91744867, start.node});

    const double lunarNode = std::fmod(4.5236020 - 9.2422029e-4 * day, fullTurn);
    const double tilt = std::acos(0.91375164 - 0.03568096 * std::cos(lunarNode));
    const double onEquator = std::asin(0.089683511 * std::sin(lunarNode) / std::sin(tilt));
    const double lunarPerigee = 5.8351514 + 0.0019443680 * day;
    const double turn =
        std::atan2(0.39785416 * std::sin(lunarNode) / std::sin(tilt),
                   std::cos(onEquator) * std::cos(lunarNode) + 0.91744867 * std::sin(onEquator) * std::sin(lunarNode));
    const double argument = lunarPerigee + turn - lunarNode;
    addPull({std::fmod(4.7199672 + 0.22997150 * day - lunarPerigee, fullTurn), 1.5835218e-4, 0.05490}, 4.7968065e-7,
            {std::sin(argument), std::cos(argument), std::sin(tilt), std::cos(tilt), start.node - onEquator});

    daily_ = start.motion > 0.0034906585 && start.motion < 0.0052359877;
    if (daily_) {
        resonateDaily(axis);
        longitude_ = std::fmod(start.anomaly + start.node + start.perigee - sidereal_, fullTurn);
        longitudeDrift_ = rates.anomaly + rates.perigee + rates.node - earthSpin + drift_.anomaly + drift_.perigee +
                          drift_.node - start.motion;
    } else if (start.motion >= 8.26e-3 && start.motion <= 9.24e-3 && start.eccentricity >= 0.5) {
        resonateTwiceDaily(axis);
        longitude_ = std::fmod(start.anomaly + 2 * (start.node - sidereal_), fullTurn);
        longitudeDrift_ = rates.anomaly + drift_.anomaly + 2 * (rates.node + drift_.node - earthSpin) - start.motion;
    }
}

void DeepSpace::addPull(Pull pull, double strength, const Attitude& attitude) {
    const double e = start_.eccentricity;
    const double ee = e * e;
    const double sinI = std::sin(start_.inclination);
    const double cosI = std::cos(start_.inclination);
    // The body's perigee, and the direction a quarter turn on, in the frame of the satellite's node and plane.
    const auto direction = [&](double sine, double cosine) {
        const double lifted = sine * attitude.cosInclination;
        const double across = lifted * std::cos(attitude.node) - cosine * std::sin(attitude.node);
        const double up = sine * attitude.sinInclination;
        return Vector3{cosine * std::cos(attitude.node) + lifted * std::sin(attitude.node), cosI * across + sinI * up,
                       cosI * up - sinI * across};
    };
    const auto [a1, a2, a5] = direction(attitude.sinPerigee, attitude.cosPerigee);
    const auto [a3, a4, a6] = direction(attitude.cosPerigee, -attitude.sinPerigee);
    const double sinW = std::sin(start_.perigee);
    const double cosW = std::cos(start_.perigee);
    const double x1 = a1 * cosW + a2 * sinW;
    const double x2 = a3 * cosW + a4 * sinW;
    const double x3 = a2 * cosW - a1 * sinW;
    const double x4 = a4 * cosW - a3 * sinW;
    const double x5 = a5 * sinW;
    const double x6 = a6 * sinW;
    const double x7 = a5 * cosW;
    const double x8 = a6 * cosW;
    const double z31 = 12 * x1 * x1 - 3 * x3 * x3;
    const double z32 = 24 * x1 * x2 - 6 * x3 * x4;
    const double z33 = 12 * x2 * x2 - 3 * x4 * x4;
    const double z1 = 6 * (a1 * a1 + a2 * a2) + (1 + ee) * z31;
    const double z2 = 12 * (a1 * a3 + a2 * a4) + (1 + ee) * z32;
    const double z3 = 6 * (a3 * a3 + a4 * a4) + (1 + ee) * z33;
    const double z11 = -6 * a1 * a5 - ee * (24 * x1 * x7 + 6 * x3 * x5);
    const double z12 = -6 * (a1 * a6 + a3 * a5) - ee * (24 * (x2 * x7 + x1 * x8) + 6 * (x3 * x6 + x4 * x5));
    const double z13 = -6 * a3 * a6 - ee * (24 * x2 * x8 + 6 * x4 * x6);
    const double z21 = 6 * a2 * a5 + ee * (24 * x1 * x5 - 6 * x3 * x7);
    const double z22 = 6 * (a4 * a5 + a2 * a6) + ee * (24 * (x2 * x5 + x1 * x6) - 6 * (x4 * x7 + x3 * x8));
    const double z23 = 6 * a4 * a6 + ee * (24 * x2 * x6 - 6 * x4 * x8);
    const double s3 = strength / start_.motion;
    const double s2 = -0.5 * s3 / std::sqrt(1 - ee);
    const double s4 = s3 * std::sqrt(1 - ee);
    const double s1 = -15 * e * s4;

    pull.weights = {{{2 * s1 * (x2 * x3 + x1 * x4), 2 * s1 * (x2 * x4 - x1 * x3), 0},
                     {2 * s2 * z12, 2 * s2 * (z13 - z11), 0},
                     {-2 * s3 * z2, -2 * s3 * (z3 - z1), 2 * s3 * (21 + 9 * ee) * pull.eccentricity},
                     {2 * s4 * z32, 2 * s4 * (z33 - z31), -18 * s4 * pull.eccentricity},
                     {-2 * s2 * z22, -2 * s2 * (z23 - z21), 0}}};
    pulls_.push_back(pull);

    const bool equatorial = start_.inclination < 5.2359877e-2 || start_.inclination > fullTurn / 2 - 5.2359877e-2;
    const double nodeDrift = equatorial ? 0 : -pull.motion * s2 * (z21 + z23) / sinI;
    drift_.eccentricity += pull.motion * s1 * (x1 * x3 + x2 * x4);
    drift_.inclination += pull.motion * s2 * (z11 + z13);
    drift_.anomaly -= pull.motion * s3 * (z1 + z3 - 14 - 6 * ee);
    drift_.perigee += pull.motion * s4 * (z31 + z33 - 6) - cosI * nodeDrift;
    drift_.node += nodeDrift;
}

void DeepSpace::resonateDaily(double axis) {
    const double ee = start_.eccentricity * start_.eccentricity;
    const double sinI = std::sin(start_.inclination);
    const double rise = 1 + std::cos(start_.inclination);
    const double scale = 3 * start_.motion * start_.motion / (axis * axis);
    harmonics_ = {{scale / axis * 2.1460748e-6 * (0.9375 * sinI * sinI * (3 * rise - 2) - 0.75 * rise) * (1 + 2 * ee),
                   0, 1, 0.13130908},
                  {2 * scale * 1.7891679e-6 * 0.75 * rise * rise * cubicIn(ee, 1, -2.5, 0.8125), 0, 2, 2 * 2.8843198},
                  {3 * scale / axis * 2.2123015e-7 * 1.875 * rise * rise * rise * cubicIn(ee, 1, -6, 6.60937), 0, 3,
                   3 * 0.37448087}};
}

void DeepSpace::resonateTwiceDaily(double axis) {
    const double e = start_.eccentricity;
    const bool low = e <= 0.65;
    const double g201 = -0.306 - (e - 0.64) * 0.440;
    const double g211 = low ? cubicIn(e, 3.616, -13.2470, 16.2900) : cubicIn(e, -72.099, 331.819, -508.738, 266.724);
    const double g310 =
        low ? cubicIn(e, -19.302, 117.3900, -228.4190, 156.5910) : cubicIn(e, -346.844, 1582.851, -2415.925, 1246.113);
    const double g322 =
        low ? cubicIn(e, -18.9068, 109.7927, -214.6334, 146.5816) : cubicIn(e, -342.585, 1554.908, -2366.899, 1215.972);
    const double g410 =
        low ? cubicIn(e, -41.122, 242.6940, -471.0940, 313.9530) : cubicIn(e, -1052.797, 4758.686, -7193.992, 3651.957);
    const double g422 = low ? cubicIn(e, -146.407, 841.8800, -1629.014, 1083.4350)
                            : cubicIn(e, -3581.690, 16178.110, -24462.770, 12422.520);
    const double g520 = low         ? cubicIn(e, -532.114, 3017.977, -5740.032, 3708.2760)
                        : e > 0.715 ? cubicIn(e, -5149.66, 29936.92, -54087.36, 31324.56)
                                    : cubicIn(e, 1464.74, -4664.75, 3763.64);
    const double g533 = e < 0.7 ? cubicIn(e, -919.22770, 4988.6100, -9064.7700, 5542.21)
                                : cubicIn(e, -37995.780, 161616.52, -229838.20, 109377.94);
    const double g521 = e < 0.7 ? cubicIn(e, -822.71072, 4568.6173, -8491.4146, 5337.524)
                                : cubicIn(e, -51752.104, 218913.95, -309468.16, 146349.42);
    const double g532 = e < 0.7 ? cubicIn(e, -853.66600, 4690.2500, -8624.7700, 5341.4)
                                : cubicIn(e, -40023.880, 170470.89, -242699.48, 115605.82);

    const double s = std::sin(start_.inclination);
    const double c = std::cos(start_.inclination);
    const double f220 = 0.75 * (1 + c) * (1 + c);
    const double f522 = 9.84375 * s * (s * s * cubicIn(c, 1, -2, -5) + 0.33333333 * cubicIn(c, -2, 4, 6));
    const double f523 = s * (4.92187512 * s * s * cubicIn(c, -2, -4, 10) + 6.56250012 * cubicIn(c, 1, 2, -3));
    const double f542 = 29.53125 * s * (2 - 8 * c + c * c * cubicIn(c, -12, 8, 10));
    const double f543 = 29.53125 * s * (-2 - 8 * c + c * c * cubicIn(c, 12, 8, -10));
    const auto scale = [&](int degree) { return 3 * start_.motion * start_.motion / std::pow(axis, degree); };
    const double d22 = scale(2) * 1.7891679e-6;
    const double d32 = scale(3) * 3.7393792e-7;
    const double d44 = 2 * scale(4) * 7.3636953e-9;
    const double d52 = scale(5) * 1.1428639e-7;
    const double d54 = 2 * scale(5) * 2.1765803e-9;
    harmonics_ = {{d22 * f220 * g201, 2, 1, 5.7686396},
                  {d22 * 1.5 * s * s * g211, 0, 1, 5.7686396},
                  {d32 * 1.875 * s * cubicIn(c, 1, -2, -3) * g310, 1, 1, 0.95240898},
                  {-d32 * 1.875 * s * cubicIn(c, 1, 2, -3) * g322, -1, 1, 0.95240898},
                  {d44 * 35 * s * s * f220 * g410, 2, 2, 1.8014998},
                  {d44 * 39.375 * s * s * s * s * g422, 0, 2, 1.8014998},
                  {d52 * f522 * g520, 1, 1, 1.0508330},
                  {d52 * f523 * g532, -1, 1, 1.0508330},
                  {d54 * f542 * g521, 1, 2, 4.4108898},
                  {d54 * f543 * g533, -1, 2, 4.4108898}};
}

void DeepSpace::addSecular(MeanElements& mean, double minutes) const {
    for (const auto element : {&MeanElements::eccentricity, &MeanElements::inclination, &MeanElements::node,
                               &MeanElements::perigee, &MeanElements::anomaly}) {
        mean.*element += drift_.*element * minutes;
    }
    if (harmonics_.empty()) {
        return;
    }
    // Half-day steps from the epoch, and then what is left. Starting over each time keeps calls independent.
    double longitude = longitude_;
    mean.motion = start_.motion;
    for (double done = 0, step = 720; std::abs(step) >= 720; done += step) {
        step = std::clamp(minutes - done, -720.0, 720.0);
        double push = 0;
        double pushRate = 0;
        for (const Harmonic& term : harmonics_) {
            const double angle =
                term.perigees * (start_.perigee + perigeeRate_ * done) + term.longitudes * longitude - term.phase;
            push += term.amplitude * std::sin(angle);
            pushRate += term.amplitude * term.longitudes * std::cos(angle);
        }
        const double speed = mean.motion + longitudeDrift_;
        longitude += step * (speed + push * step / 2);
        mean.motion += step * (push + pushRate * speed * step / 2);
    }
    const double sidereal = std::fmod(sidereal_ + minutes * earthSpin, fullTurn);
    mean.anomaly = daily_ ? longitude - mean.node - mean.perigee + sidereal : longitude + 2 * (sidereal - mean.node);
}

void DeepSpace::addPeriodic(MeanElements& mean, double minutes) const {
    std::array<double, 5> shifts{};
    for (const Pull& pull : pulls_) {
        const double anomaly = pull.anomaly + pull.motion * minutes;
        const double angle = anomaly + 2 * pull.eccentricity * std::sin(anomaly);
        const double sine = std::sin(angle);
        for (std::size_t i = 0; i < shifts.size(); ++i) {
            const auto [a, b, c] = pull.weights.at(i);
            shifts.at(i) += a * (0.5 * sine * sine - 0.25) - b * 0.5 * sine * std::cos(angle) + c * sine;
        }
    }
    const auto [eccentricity, inclination, anomaly, perigee, node] = shifts;
    mean.eccentricity += eccentricity;
    mean.inclination += inclination;
    mean.anomaly += anomaly;
    const double sinI = std::sin(mean.inclination);
    const double cosI = std::cos(mean.inclination);
    if (mean.inclination >= 0.2) {
        mean.perigee += perigee - cosI * node / sinI;
        mean.node += node / sinI;
        return;
    }
    // Lyddane's form, which does not divide by a small inclination.
    const double before = std::fmod(mean.node, fullTurn);
    const double lean = sinI + inclination * cosI;
    mean.node = std::atan2(lean * std::sin(before) + node * std::cos(before),
                           lean * std::cos(before) - node * std::sin(before));
    mean.node += std::abs(before - mean.node) <= fullTurn / 2 ? 0 : mean.node < before ? fullTurn : -fullTurn;
    mean.perigee += perigee - inclination * before * sinI + cosI * (before - mean.node);
}

} // namespace hopscope
