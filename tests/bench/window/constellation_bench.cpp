// Tables 1 and 2 of "Contact Multigraph Routing: Overview and Implementation" redone, and their largest plan reopened.
#include "app/shell/first_look.h"
#include "app/shell/main_window.h"
#include "core/formats/open.h"
#include "core/formats/plans/plan_writers.h"
#include "core/formats/vast_file.h"
#include "core/orbits/orbit_plan.h"
#include "core/routing/router.h"
#include "tests/bench/window/application.h"
#include "tests/bench/workload.h"
#include "tests/support/files.h"
#include "widgets/plots/line_plot.h"

#include <fmt/core.h>

namespace hopscope::test {
namespace {

/// The median of five runs, or one run that takes over a second.
double routeMicroseconds(Router& router, const Query& query, Algorithm algorithm) {
    router.prepare(algorithm);
    std::vector<double> times;
    while (times.size() < 5 && (times.empty() || times.back() < 1e6)) {
        const Stopwatch watch;
        benchmark::DoNotOptimize(router.best(query, algorithm));
        times.push_back(watch.microseconds());
    }
    return median(times);
}

Catalogue starlink() {
    return hasData()
               ? std::get<ElementsFile>(open(dataPath("orbits/tle-starlink.txt"), {}, {false, false, true})).catalogue
               : Walker::parse("53:2304/72/1@550").catalogue(Utc::seconds(1'700'000'000));
}

/// Prints a row for each size and algorithm, and saves the plot of their means where HOPSCOPE_PLOT says.
void paperTables(benchmark::State& state) {
    startApplication();
    const Catalogue catalogue = starlink();
    QList<LinePlot::Series> series{{"CGR", Tone::Wasted}, {"CMR", Tone::Route}};
    for ([[maybe_unused]] const auto iteration : state) {
        for (const std::size_t satellites : {10, 50, 100, 200, 2300}) {
            const Stopwatch making;
            Plan plan = planFromOrbits(catalogue, {.sample = satellites}).plan;
            const double seconds = making.microseconds() / 1e6;
            const Indexed made(std::move(plan));
            Router router(made.index);
            for (LinePlot::Series& line : series) {
                fmt::print(stderr, "{} satellites, {} contacts, made in {:.2f} s, {} µs:", satellites,
                           made.plan.contacts.size(), seconds, line.name.toStdString());
                double sum = 0;
                for (const auto& [from, to] :
                     {std::pair("Albany", "Berkeley"), {"Glenn", "Berkeley"}, {"Albany", "Guam"}, {"Glenn", "Guam"}}) {
                    const double time = routeMicroseconds(router, made.query(from, to),
                                                          line.name == "CGR" ? Algorithm::Cgr : Algorithm::Cmr);
                    fmt::print(stderr, " {:.1f}", time);
                    sum += time;
                }
                fmt::print(stderr, "\n");
                line.points.emplace_back(satellites, sum / 4);
            }
        }
    }
    if (qEnvironmentVariableIsSet("HOPSCOPE_PLOT")) {
        LinePlot plot({{}, "Tables 1 and 2"}, "Satellites", "Microseconds for a route");
        plot.resize(640, 380);
        plot.show();
        plot.setSeries(series);
        QApplication::processEvents(); // The replot is queued.
        plot.grab().save(qEnvironmentVariable("HOPSCOPE_PLOT"));
    }
}
BENCHMARK(paperTables)->Iterations(1)->Unit(benchmark::kSecond);

/// Seconds from a saved plan of 2,300 satellites to a route: from a stretch, from the whole, and in the window.
void reopen(benchmark::State& state) {
    startApplication();
    const Scratch scratch;
    const std::string path = scratch.write("vast", compactText(planFromOrbits(starlink(), {.sample = 2300}).plan, {}));
    const auto route = [](Plan plan) {
        const Indexed read(std::move(plan));
        return Router(read.index).best(read.query("Albany", "Guam"), Algorithm::Sabr).route.has_value();
    };
    for ([[maybe_unused]] const auto iteration : state) {
        Stopwatch watch;
        const auto note = [&](const char* name) { state.counters[name] = watch.microseconds() / 1e6; };
        const auto file = VastFile::at(path, {}, {});
        if (!file || !file->offerStretches([](const Wording& /*words*/) { return Time{}; },
                                           [&](PlanStretch stretch) { return route(std::move(stretch.plan)); })) {
            return state.SkipWithError("no stretch had a route");
        }
        note("stretch_s");
        watch = {};
        route(readPlanFile(path).plan);
        note("whole_s");

        MainWindow window;
        window.resize(1440, 900);
        window.show();
        QObject::connect(window.findChild<FirstLook*>(), &FirstLook::shown, &window, [&] {
            const QPixmap drawn = window.grab();
            note("window_first_s");
            if (qEnvironmentVariableIsSet("HOPSCOPE_PLOT")) {
                drawn.save(qEnvironmentVariable("HOPSCOPE_PLOT"));
            }
        });
        watch = {};
        window.opener().open({qs(path), "Albany", "Guam"});
        window.settle();
        note("window_whole_s");
    }
}
BENCHMARK(reopen)->Iterations(1)->Unit(benchmark::kSecond);

} // namespace
} // namespace hopscope::test
