#include "tests/gui/window_test.h"
#include "widgets/base/drawn_text.h"

#include <QProcess>

namespace hopscope::test {
namespace {

struct Subject {
    const char* name;
    const char* path;
    const char* from;
    const char* to;

    friend std::ostream& operator<<(std::ostream& out, const Subject& subject) { return out << subject.path; }
};

constexpr double ninePoints = 12; // In pixels, at 96 to the inch.

QStringList textFaults(QWidget& widget) {
    QStringList faults;
    const QList<DrawnText> texts = drawnText(widget);
    const bool opensDialog = widget.property("text").toString().endsWith(u'…') && widget.inherits("QAbstractButton");
    for (const DrawnText& one : texts) {
        if (one.pixels < ninePoints - 0.01) {
            faults << "small: " + one.text;
        }
        if (one.cut || (one.text.contains(u'…') && !opensDialog)) {
            faults << "cut: " + one.text;
        }
        for (const DrawnText& other : texts) {
            if (const QRectF both = one.ink & other.ink; &one < &other && both.width() > 1.5 && both.height() > 1.5) {
                faults << "overlap: " + one.text + " and " + other.text;
            }
        }
    }
    if (const auto* canvas = qobject_cast<NodeCanvas*>(&widget)) {
        QStringList labels;
        for (const auto& [node, label] : canvas->labels()) {
            labels << label;
        }
        if (labels.empty() || labels.removeDuplicates() > 0) {
            faults << "nodes share a label, or have none";
        }
    }
    return faults;
}

class Audit : public WindowTest, public testing::WithParamInterface<std::tuple<Subject, QSize>> {
protected:
    void audit(const QString& view) {
        QTest::qWait(30); // For columns that are fitted once the event loop is free.
        qsizetype texts = 0;
        for (QWidget* part : window.findChildren<QWidget*>()) {
            if (part->isVisible()) {
                texts += drawnText(*part).size();
                const QStringList faults = textFaults(*part);
                EXPECT_TRUE(faults.empty())
                    << "In " << view.toStdString() << ", " << part->parentWidget()->objectName().toStdString() << " "
                    << part->metaObject()->className() << ": " << faults.join(" | ").toStdString();
            }
        }
        EXPECT_GT(texts, document().plan() ? 60 : 30) << view.toStdString();
        EXPECT_EQ(window.size(), get<QSize>(GetParam()));
    }

    /// Elements stand for the plan that is made of them, and no path for a generated road network.
    void openSubject() {
        const auto& [subject, size] = GetParam();
        const std::string_view path = subject.path;
        window.resize(size);
        const std::string made = scratch.path("made.json");
        if (path.empty() || path.starts_with("orbits")) {
            const QStringList command =
                path.empty() ? QStringList{"generate", "planar", "--nodes", "20000", "--seed", "1"}
                             : QStringList{"orbits", qs(dataPath(path)), "--hours", "24", "--max-range", "1500"};
            ASSERT_EQ(QProcess::execute(HOPSCOPE_WINDOW "-cli", command + QStringList{"-o", qs(made)}), 0);
        }
        open(QFile::exists(qs(made)) ? made : dataPath(path));
        type("From", subject.from);
        type("To", subject.to);
    }

    void auditEach(const QStringList& buttons) {
        for (const QString& button : buttons) {
            click(button);
            audit(button);
        }
    }

    double shareOfRoute() {
        const TimelineScene& scene = timeline()->scene();
        const Route& route = document().marks().route.value();
        return (std::min(scene.xOf(route.arrival), scene.area.right()) -
                std::max(scene.xOf(route.hops.front().ready), scene.area.left())) /
               scene.area.width();
    }
};

const auto auditedSizes = testing::Values(QSize(1280, 720), QSize(1440, 900));
const auto subjectName = [](const auto& one) {
    return get<Subject>(one.param).name + std::to_string(get<QSize>(one.param).width());
};

INSTANTIATE_TEST_SUITE_P(RealData, Audit,
                         testing::Combine(testing::Values(Subject{"Leo", "scenarios/ccsds-leo", "eosat", "eopcc"},
                                                          Subject{"Moon", "scenarios/ccsds-lunar", "lrov", "lrcc"},
                                                          Subject{"Mars", "scenarios/ccsds-mars", "mr1", "mr1c"},
                                                          Subject{"Hdtn", "plans/hdtn-100nodes.json", "10", "3912"}),
                                          auditedSizes),
                         subjectName);

TEST_P(Audit, EveryViewOfRoutesAndCompareCanBeRead) {
    REQUIRE_DATA();
    openSubject();
    for (const char* view : {"Delay", "Contact graph", "Journey", "Multigraph"}) {
        click(view);
        audit(view);
    }
    for (int row = 4; row >= 0; --row) {
        clickRow(widget<CardList>("Routes"), row);
        EXPECT_GE(shareOfRoute(), 0.5);
        if (row == 4) {
            audit("the last route");
        }
    }
    for (const char* play : {"Search", "Yen"}) {
        click(play);
        press(Qt::Key_Right);
        press(Qt::Key_Right);
        audit(play);
    }
    click("Compare");
    audit("Compare");
    for (int step = 0; step < 4; ++step) {
        player()->findChild<QAbstractButton*>("Step forward")->click();
    }
    window.settle();
    audit("Compare, stepping");
    player()->findChild<QAbstractButton*>("Last")->click();
    window.settle();
    audit("Compare, at its end");
}

TEST_P(Audit, EveryViewOfTrafficCanBeRead) {
    REQUIRE_DATA();
    openSubject();
    click("Traffic");
    if (widget("Pin")->isEnabled()) {
        audit("Flows");
        click("Pin");
    }
    for (const char* view : {"Bundles", "Nodes", "Flows"}) {
        click(view);
        audit(view);
    }
}

TEST_P(Audit, EveryViewOfScheduleAndSpaceCanBeRead) {
    REQUIRE_DATA();
    const std::string name = get<Subject>(GetParam()).name;
    openSubject();
    auditEach({"Schedule", "Rules", "Figures"});
    if (name == "Moon" || name == "Mars") {
        open(sourcePath(name == "Moon" ? "plans/moon-mission.json" : "plans/mars-mission.json"));
        auditEach({"Routes", "Space"});
    }
}

class PlanAudit : public Audit {};
class GraphAudit : public Audit {};

INSTANTIATE_TEST_SUITE_P(RealData, PlanAudit,
                         testing::Combine(testing::Values(Subject{"Mars", "scenarios/ccsds-mars", "mr1", "mr1c"},
                                                          Subject{"Hdtn", "plans/hdtn-100nodes.json", "10", "3912"},
                                                          Subject{"Ringroad", "plans/dtnsim-ringroad-walker.txt", "1",
                                                                  "47"},
                                                          Subject{"Ion", "plans/ion-cgr-test.ionrc", "1", "9"},
                                                          Subject{"Planet", "orbits/tle-planet.txt", "Albany", "Guam"}),
                                          auditedSizes),
                         subjectName);
INSTANTIATE_TEST_SUITE_P(RealData, GraphAudit,
                         testing::Combine(testing::Values(Subject{"Cogentco", "graphs/zoo-Cogentco.gml", "Timisoara",
                                                                  "Las Vegas"},
                                                          Subject{"Geant", "graphs/zoo-Geant2012.graphml", "NL", "MD"},
                                                          Subject{"Roads", "", "1", "16836"}),
                                          auditedSizes),
                         subjectName);

TEST_P(PlanAudit, EveryViewOfLagsAndPlanCanBeRead) {
    REQUIRE_DATA();
    openSubject();
    auditEach({"Plan", "Nodes", "Lags", "Tree", "Backbone", "Journey", "Spread", "Ranking", "Journeys"});
    if (document().plan()->plan.contacts.size() < 100'000) {
        auditEach({"Parents", "Children"});
    }
    if (document().nodes().size() < 50) {
        type("Delay ζ", "1");
        auditEach({"Protocol"});
    }
}

TEST_P(GraphAudit, EveryViewOfCircuitsLayersAndMultipathCanBeRead) {
    REQUIRE_DATA();
    openSubject();
    auditEach({"Layers", "Stacked", "Transition", "Flat", "Dijkstra", "Figures", "Query steps"});
    if (document().nodes().size() > 1000) {
        return;
    }
    auditEach({"Building", "Plots", "Circuits", "Overlap", "Algorithms", "Reserved", "Limits"});
    clickRow(widget<RowTable>("Candidates"), 1);
    auditEach({"Use as working", "Step through DFP", "Multipath", "Disjoint", "Counts", "Levels"});
    for (int level = 0; level < 5; ++level) {
        press(Qt::Key_Right);
    }
    auditEach({"Rounds", "Messages"});
}

TEST_F(WindowTest, TheAuditSeesEachKindOfFault) {
    class Faulty : public QWidget {
        void paintEvent(QPaintEvent* /*event*/) override {
            QPainter painter(this);
            painter.setFont(uiFont(12));
            painter.drawText(10, 20, "Relay");
            painter.drawText(14, 22, "Rover");
            painter.drawText(10, 50, "Groun…ion 2");
            painter.drawText(180, 50, "Control");
            painter.scale(0.5, 0.5);
            painter.drawText(20, 160, "mr1");
        }
    } faulty;
    faulty.resize(200, 100);
    EXPECT_THAT(textFaults(faulty),
                testing::ElementsAre("overlap: Relay and Rover", "cut: Groun…ion 2", "cut: Control", "small: mr1"));
}

} // namespace
} // namespace hopscope::test
