#include "tests/gui/window_test.h"
#include "widgets/base/drawn_text.h"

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
        QTest::qWait(300); // For transitions, in which labels pass each other.
        qsizetype texts = 0;
        for (QWidget* part : window.findChildren<QWidget*>()) {
            if (part->isVisible()) {
                texts += drawnText(*part).size();
                EXPECT_THAT(textFaults(*part), testing::IsEmpty())
                    << view.toStdString() << ", " << part->metaObject()->className();
            }
        }
        EXPECT_GT(texts, 60) << view.toStdString();
        EXPECT_EQ(window.size(), get<QSize>(GetParam()));
    }

    double shareOfRoute() {
        const TimelineScene& scene = timeline()->scene();
        const Route& route = document().marks().route.value();
        return (std::min(scene.xOf(route.arrival), scene.area.right()) -
                std::max(scene.xOf(route.hops.front().ready), scene.area.left())) /
               scene.area.width();
    }
};

INSTANTIATE_TEST_SUITE_P(RealData, Audit,
                         testing::Combine(testing::Values(Subject{"Leo", "scenarios/ccsds-leo", "eosat", "eopcc"},
                                                          Subject{"Moon", "scenarios/ccsds-lunar", "lrov", "lrcc"},
                                                          Subject{"Mars", "scenarios/ccsds-mars", "mr1", "mr1c"},
                                                          Subject{"Hdtn", "plans/hdtn-100nodes.json", "10", "3912"}),
                                          testing::Values(QSize(1280, 720), QSize(1440, 900))),
                         [](const auto& one) {
                             return get<Subject>(one.param).name + std::to_string(get<QSize>(one.param).width());
                         });

TEST_P(Audit, EveryViewOfRoutesAndCompareCanBeRead) {
    REQUIRE_DATA();
    const auto& [subject, size] = GetParam();
    window.resize(size);
    open(dataPath(subject.path));
    type("From", subject.from);
    type("To", subject.to);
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
    const auto& [subject, size] = GetParam();
    window.resize(size);
    open(dataPath(subject.path));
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
