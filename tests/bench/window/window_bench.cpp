// What the UI thread spends on the real widgets, off screen. Each figure includes painting.
#include "app/shell/main_window.h"
#include "app/shell/time_panel.h"
#include "app/workspaces/plan/contact_table.h"
#include "core/formats/plans/plan_writers.h"
#include "core/graph/generators.h"
#include "core/orbits/orbit_plan.h"
#include "tests/bench/window/application.h"
#include "tests/bench/workload.h"
#include "tests/support/files.h"
#include "widgets/controls/value_field.h"
#include "widgets/network/layers_view.h"
#include "widgets/plots/timeline_view.h"

#include <QToolButton>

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

template <class Widget>
Widget* widgetNamed(const MainWindow& window, const QString& start) {
    const auto all = window.findChildren<Widget*>();
    return *std::ranges::find_if(all, [&](const Widget* one) { return one->objectName().startsWith(start); });
}

/// The longest pause of each kind of work, on the usual plan or on one of about a million contacts.
void browse(benchmark::State& state, bool million) {
    startApplication();
    const Scratch scratch;
    const std::string path =
        million
            ? scratch.write(
                  "large",
                  compactText(
                      planFromOrbits(Walker::parse("53:360/24/1@550").catalogue(Utc::seconds(1'700'000'000)), {}).plan))
            : Workload::get().path;
    MainWindow window;
    window.resize(1440, 900);
    window.show();
    window.settle();
    Random random(1);
    TimelineView& timeline = *window.timePanel()->timeline();
    const auto measure = [&](const char* name, int times, const auto& act) {
        Pauses pauses;
        for (int time = 0; time < times; ++time) {
            pauses.during(window, act);
        }
        state.counters[name] = pauses.longestMilliseconds();
    };
    const auto someStretch = [&] {
        const Time start = at(random.between(0, 40'000));
        timeline.setView({start, start + Duration::seconds(random.between(100, 40'000))});
    };
    for ([[maybe_unused]] const auto iteration : state) {
        measure("open", 1, [&] { window.opener().open({QString::fromStdString(path)}); });
        const Stopwatch frames;
        for (int frame = 0; frame < 50; ++frame) {
            someStretch();
            QApplication::processEvents(); // The replot, which queues the paint.
            QApplication::processEvents();
        }
        state.counters["frame"] = frames.microseconds() / 50'000;
        measure("zoom", 20, someStretch);
        measure("scrub", 20,
                [&] { window.bench().player.goTo(random.between(0, window.bench().player.lastPosition())); });
        const Plan& plan = window.bench().document.plan()->plan;
        state.counters["contacts"] = static_cast<double>(plan.contacts.size());
        measure("find", 5, [&] {
            widgetNamed<ValueField>(window, "Find")
                ->enter(QString::fromStdString(plan.nodes[NodeId(random.below(100))].id));
        });
        measure("map", 1, [&] { window.currentWorkspace()->showView("Map"); });
        measure("plan", 1, [&] { window.showWorkspace("Plan"); });
        measure("edit", 3, [&] {
            widgetNamed<ContactTable>(window, "Contacts")->selectRow(random.between(0, 20));
            widgetNamed<QToolButton>(window, "Delete")->click();
        });
    }
}
BENCHMARK_CAPTURE(browse, usual, false)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(browse, million, true)->Iterations(1)->Unit(benchmark::kSecond);

/// Zooms into each of several layers of 200,000 nodes.
void zoomLayers(benchmark::State& state) {
    startApplication();
    const auto graph = std::make_shared<const GraphData>(generatePlanar({200'000}, 1), Progress::ignored());
    LayersView view(Name{});
    view.resize(1000, 760);
    view.setLayers(std::make_shared<const LayeredGraph>(graph, SparseLayers(graph->graph, graph->positions, {})));
    std::size_t frame = 0;
    double longest = 0;
    for ([[maybe_unused]] const auto iteration : state) {
        view.setLook({LayerId(frame / 20 * 6)});
        if (frame++ % 20 == 0) {
            view.fit();
        } else {
            view.zoomBy(1.25);
        }
        const Stopwatch watch;
        benchmark::DoNotOptimize(view.grab());
        longest = std::max(longest, watch.microseconds());
    }
    state.counters["longest_frame_ms"] = longest / 1000;
}
BENCHMARK(zoomLayers)->Iterations(100)->Unit(benchmark::kMillisecond);

} // namespace
} // namespace hopscope::test
