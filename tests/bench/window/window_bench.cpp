// What the UI thread spends on the real widgets, off screen. Each figure includes painting.
#include "app/shell/main_window.h"
#include "core/graph/generators.h"
#include "tests/bench/workload.h"
#include "widgets/base/theme.h"
#include "widgets/network/layers_view.h"

#include <QApplication>
#include <QSettings>
#include <QTemporaryDir>

namespace hopscope::test {
namespace {

/// Times each stretch for which the UI thread is awake.
class Pauses {
public:
    /// Runs `act`, then the event loop until all is done and drawn.
    template <class Act>
    void during(MainWindow& window, Act act) {
        time(act);
        for (int quiet = 0; quiet < 3; quiet = window.bench().jobs.busy() ? 0 : quiet + 1) {
            time([] { QApplication::processEvents(); });
        }
    }

    double longestMilliseconds() const { return longest_ / 1000; }

private:
    template <class Work>
    void time(Work work) {
        const Stopwatch watch;
        work();
        longest_ = std::max(longest_, watch.microseconds());
    }

    double longest_ = 0;
};

void startApplication() {
    static int argc = 0;
    static const QTemporaryDir settings;
    if (qApp == nullptr) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, settings.path());
        new QApplication(argc, nullptr); // It lives as long as the process.
        applyTheme(false);
    }
}

/// Opens the plan in a workspace and scrubs the player at random.
void scrub(benchmark::State& state, const char* workspace) {
    startApplication();
    MainWindow window;
    window.resize(1440, 900);
    window.show();
    window.showWorkspace(workspace);
    window.settle();
    Pauses opening;
    opening.during(window, [&] { window.opener().open({QString::fromStdString(Workload::get().path)}); });
    Pauses scrubbing;
    Random random(1);
    Player& player = window.bench().player;
    for ([[maybe_unused]] const auto iteration : state) {
        scrubbing.during(window, [&] { player.goTo(random.between(0, player.lastPosition())); });
    }
    state.counters["longest_opening_ms"] = opening.longestMilliseconds();
    state.counters["longest_scrubbing_ms"] = scrubbing.longestMilliseconds();
}
BENCHMARK_CAPTURE(scrub, routes, "routes")->Iterations(200)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(scrub, compare, "compare")->Iterations(200)->Unit(benchmark::kMillisecond);

/// Zooms into each of several layers of 200,000 nodes.
void zoomLayers(benchmark::State& state) {
    startApplication();
    const auto graph = std::make_shared<const GraphData>(generatePlanar({200'000}, 1), Progress::ignored());
    LayersView view("Layers");
    view.resize(1000, 760);
    view.setLayers(std::make_shared<const LayeredGraph>(graph, SparseLayers(graph->graph, graph->positions, {})));
    std::size_t frame = 0;
    double longest = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        view.setLook({LayerId(frame / 20 * 6)});
        frame++ % 20 == 0 ? view.fit() : view.zoomBy(1.25);
        const Stopwatch watch;
        benchmark::DoNotOptimize(view.grab());
        longest = std::max(longest, watch.microseconds());
    }
    state.counters["longest_frame_ms"] = longest / 1000;
}
BENCHMARK(zoomLayers)->Iterations(100)->Unit(benchmark::kMillisecond);

} // namespace
} // namespace hopscope::test
