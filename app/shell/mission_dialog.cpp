#include "app/shell/mission_dialog.h"

#include "app/session/examples.h"
#include "app/session/file_opener.h"
#include "app/session/workbench.h"
#include "app/workspaces/plan_editor.h"
#include "core/formats/orbits/mission_file.h"
#include "core/orbits/geometry.h"
#include "core/plan/quantities.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/row_table.h"

#include <QFile>

namespace hopscope {
namespace {

JsonTree presetNamed(const QString& name) {
    QFile file(":/plans/" + name + "-mission.json");
    file.open(QIODevice::ReadOnly);
    return JsonTree::read(file.readAll().toStdString());
}

QList<FormDialog::Field> spanFields(const JsonTree& mission) {
    const double hours = recordText(mission, {{}, "hours"}).toDouble();
    return {{TR_NAME("Start, UTC"), recordText(mission, {{}, "start"})},
            {TR_NAME("Span"), qs(exactDurationText({std::llround(std::clamp(hours, 0.0, 1e6) * 3600e6)}))},
            {TR_NAME("Least angle from the Sun, °"), recordText(mission, {{}, "sun_exclusion"}),
             tr("none; it holds for links from one body to another")}};
}

QToolButton* buttonFor(const Name& name, QObject* owner, const std::function<void()>& act) {
    QToolButton* button = toolButton(name);
    QObject::connect(button, &QToolButton::clicked, owner, act);
    return button;
}

} // namespace

void MissionDialog::askForNew(QWidget* owner, FileOpener& opener) {
    JsonTree empty = presetNamed("dsn");
    for (const char* key : {"description", "nodes", "links"}) {
        setMember(empty, key, {});
    }
    new MissionDialog(owner, TR_NAME("New plan from a mission"), std::move(empty),
                      [&opener](const JsonTree& mission) { opener.open(missionRequest(mission)); });
}

void MissionDialog::askForChange(QWidget* owner, Workbench& bench, PlanEditor& editor) {
    auto* dialog = new MissionDialog(owner, TR_NAME("Edit the mission"), *bench.document.scenario()->parts.mission,
                                     [&bench, &editor](const JsonTree& mission) {
                                         bench.document.showAsWritten();
                                         bench.document.showContacts(ContactSet::Planned);
                                         editor.revise(tr("change the mission"),
                                                       [mission, parts = bench.document.scenario()->parts](
                                                           const PlanSource& /*former*/, Progress& progress) {
                                                           return scenarioOfMission(mission, parts, progress);
                                                       });
                                     });
    connect(&bench.document, &Document::opened, dialog, &QDialog::reject);
}

MissionDialog::MissionDialog(QWidget* owner, const Name& title, JsonTree mission, Make make)
    : FormDialog(owner, title, spanFields(mission),
                 [this, then = std::move(make)](const Values& /*values*/) {
                     if (itemsOf(mission_, "links").empty()) {
                         throw refusal(
                             "usage",
                             tr("the mission has no links yet; add a preset, or nodes and the links between them"));
                     }
                     FindingLog log;
                     try {
                         const Geometry tried(missionOf(typed(mission_), log));
                     } catch (const InputError& error) {
                         throw InputError(error.finding().code, error.what());
                     }
                     then(typed(mission_));
                 }),
      mission_(std::move(mission)), nodes_(new RowTable(TR_NAME("Mission's nodes"), 2)),
      links_(new RowTable(TR_NAME("Mission's links"))),
      atArrival_(
          named(new QCheckBox(tr("Take the receiver where it is when the signal arrives")), TR_NAME("At arrival"))),
      greatest_(named(new QCheckBox(tr("Give a contact its greatest light time, not its first")),
                      TR_NAME("Greatest light time"))) {
    atArrival_->setChecked(recordText(mission_, {{}, "receiver"}) == "at-arrival");
    greatest_->setChecked(recordText(mission_, {{}, "light_time"}) == "greatest");
    addWidget(rowOf({atArrival_, greatest_, nullptr}, {}, 24));
    addWidget(buildPresets());
    addWidget(buildTables());
    nodes_->setRows(nodeRows(mission_));
    links_->setRows(linkRows(mission_));
    setMinimumSize(1000, 620);
    open();
}

QWidget* MissionDialog::buildPresets() {
    const auto preset = [this](const Name& name, const QString& file) {
        return buttonFor(name, this, [this, file] {
            attempt([&](const Values& /*values*/) {
                JsonTree changed = mission_;
                addPreset(changed, presetNamed(file));
                adopt(std::move(changed));
            });
        });
    };
    return rowOf({plainLabel(tr("Add a preset"), "heading"), preset(TR_NAME("Deep Space Network"), "dsn"),
                  preset(TR_NAME("Lunar south pole"), "moon"), preset(TR_NAME("Mars rovers"), "mars"), nullptr},
                 {0, 8, 0, 4}, 8);
}

QWidget* MissionDialog::buildTables() {
    const auto adds = [this](const Name& name, NodeKind kind) {
        return buttonFor(name, this, [this, kind] { askForNode(kind, -1); });
    };
    const auto editNode = [this] {
        if (const int row = nodes_->currentRow(); row >= 0) {
            askForNode(kindOfNode(itemsOf(mission_, "nodes")[static_cast<std::size_t>(row)]), row);
        }
    };
    const auto editLink = [this] {
        if (links_->currentRow() >= 0) {
            askForLink(links_->currentRow());
        }
    };
    connect(nodes_, &RowTable::doubleClicked, this, editNode);
    connect(nodes_, &RowTable::rowEntered, this, editNode);
    connect(links_, &RowTable::doubleClicked, this, editLink);
    connect(links_, &RowTable::rowEntered, this, editLink);
    nodes_->setMinimumHeight(280);
    return rowOf({columnOf({nodes_, rowOf({plainLabel(tr("Add"), "small"), adds(TR_NAME("Site…"), NodeKind::Site),
                                           adds(TR_NAME("Orbiter…"), NodeKind::Orbiter),
                                           adds(TR_NAME("From a file…"), NodeKind::FromFile),
                                           adds(TR_NAME("Centre…"), NodeKind::Centre), nullptr,
                                           buttonFor({"Edit the node", tr("Edit…")}, this, editNode),
                                           buttonFor({"Remove the node", tr("Remove")}, this,
                                                     [this] { remove("nodes", nodes_->currentRow()); })},
                                          {}, 5)},
                           {}, 6),
                  columnOf({links_, rowOf({plainLabel(tr("Add"), "small"),
                                           buttonFor(TR_NAME("Link…"), this, [this] { askForLink(-1); }), nullptr,
                                           buttonFor({"Edit the link", tr("Edit…")}, this, editLink),
                                           buttonFor({"Remove the link", tr("Remove")}, this,
                                                     [this] { remove("links", links_->currentRow()); })},
                                          {}, 5)},
                           {}, 6)},
                 {}, 16);
}

JsonTree MissionDialog::typed(JsonTree mission) const {
    const Values texts = values();
    setMember(mission, "start", jsonText(texts[0]));
    setMember(mission, "hours",
              jsonScalar(QString::number(parseDuration(texts[1]).inSeconds() / 3600, 'g', 15).toStdString()));
    setRecordText(mission, {{}, "sun_exclusion"}, texts[2]);
    setMember(mission, "receiver", atArrival_->isChecked() ? jsonText("at-arrival") : JsonTree{});
    setMember(mission, "light_time", greatest_->isChecked() ? jsonText("greatest") : JsonTree{});
    return mission;
}

void MissionDialog::adopt(JsonTree mission) {
    FindingLog log;
    takeInFiles(mission, {});
    if (!itemsOf(mission, "nodes").empty()) {
        missionOf(mission, log);
    }
    mission_ = std::move(mission);
    nodes_->setRows(nodeRows(mission_));
    links_->setRows(linkRows(mission_));
}

void MissionDialog::askForNode(NodeKind kind, int row) {
    const JsonTree former = row < 0 ? jsonObjectOf({}) : itemsOf(mission_, "nodes")[static_cast<std::size_t>(row)];
    const QList<RecordField> fields = nodeFields(kind, former);
    askForRecord(this, TR_NAME("Node"), former, fields, [=, this](JsonTree node) {
        if (kindOfNode(node) != kind) {
            throw refusal("bad-node", tr("say where the node is"));
        }
        for (const RecordField& field : fields) {
            if (field.kind == RecordField::Kind::File && recordText(node, field) != recordText(former, field)) {
                setMember(node, "lines", {});
            }
        }
        JsonTree changed = mission_;
        const std::string id = recordText(node, fields[0]).toStdString();
        std::vector<JsonTree>& all = memberOf(changed, "nodes", JsonValue::Kind::List).items;
        (row < 0 ? all.emplace_back() : all[static_cast<std::size_t>(row)]) = std::move(node);
        if (row >= 0 && !id.empty()) {
            renameNode(changed, recordText(former, fields[0]).toStdString(), id);
        }
        adopt(std::move(changed));
    });
}

void MissionDialog::askForLink(int row) {
    askForRecord(this, TR_NAME("Link"),
                 row < 0 ? jsonObjectOf({}) : itemsOf(mission_, "links")[static_cast<std::size_t>(row)], linkFields(),
                 [this, row](JsonTree link) {
                     JsonTree changed = mission_;
                     std::vector<JsonTree>& all = memberOf(changed, "links", JsonValue::Kind::List).items;
                     (row < 0 ? all.emplace_back() : all[static_cast<std::size_t>(row)]) = std::move(link);
                     adopt(std::move(changed));
                 });
}

void MissionDialog::remove(const char* key, int row) {
    attempt([&](const Values& /*values*/) {
        if (row < 0) {
            throw refusal("usage", tr("first pick a row"));
        }
        JsonTree changed = mission_;
        std::vector<JsonTree>& all = memberOf(changed, key, JsonValue::Kind::List).items;
        const QString id = recordText(all.at(static_cast<std::size_t>(row)), {{}, "id"});
        all.erase(all.begin() + row);
        if (!id.isEmpty()) {
            renameNode(changed, id.toStdString(), {});
        }
        adopt(std::move(changed));
    });
}

} // namespace hopscope
