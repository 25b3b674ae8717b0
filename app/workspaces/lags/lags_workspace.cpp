#include "app/workspaces/lags/lags_workspace.h"

#include "app/session/item_actions.h"
#include "app/workspaces/lags/lag_inspector.h"
#include "app/workspaces/lags/protocol_page.h"
#include "core/plan/quantities.h"
#include "widgets/network/network_view.h"
#include "widgets/network/spread_view.h"

#include <variant>

namespace hopscope {

LagsWorkspace::LagsWorkspace(Workbench& bench)
    : Workspace(bench, TR_NAME("Lags"),
                tr("From is the emitter, To the viewer · drag along the band to change the tree · Space spreads the "
                   "message")),
      zeta_(lengthField(TR_NAME("Delay ζ"), tr("plan's own"), &LagOptions::zeta)),
      period_(lengthField(TR_NAME("Period"), tr("none"), &LagOptions::period)),
      fields_(rowOf({captioned(tr("&Delay ζ"), zeta_), captioned(tr("Peri&od"), period_)}, {}, 4)),
      views_(parts.add(new Choices<View>(TR_NAME("View"),
                                         {{View::Spread, TR_NAME("Spread"), tr("The broadcast tree along time")},
                                          {View::Tree, TR_NAME("Tree"), tr("The same tree, with a ring for each hop")},
                                          {View::Backbone, TR_NAME("Backbone")},
                                          {View::Journey, TR_NAME("Journey")},
                                          {View::Protocol, TR_NAME("Protocol")}}))),
      assumptions_(paragraph({}, "small")), network_(parts.add(new NetworkView)), spread_(parts.add(new SpreadView)),
      canvases_(stackOf({spread_, network_})), inspector_(new LagInspector(bench, parts)),
      protocol_(new ProtocolPage(parts)), inspectors_(stackOf({inspector_, protocol_})),
      modelJob_(bench.jobs, tr("Preparing the links")), sceneJob_(bench.jobs, tr("Following the messages")) {
    zeta_->setToolTip(tr("One delay on every link, each of which counts while both directions are up.\nEmpty keeps the "
                         "plan's own directions and light times."));
    period_->setToolTip(tr("The plan repeats with this period"));
    assumptions_->setContentsMargins(16, 4, 14, 0);
    assumptions_->hide();
    setPanes(columnOf({rowOf({views_, nullptr}, {14, 8, 14, 0}), assumptions_, canvases_}), inspectors_, 440);
    connectNetwork(network_, bench);
    connectCanvas(spread_, bench);

    connect(views_, &ChoiceBar::chosen, this, &LagsWorkspace::refreshScene);
    connect(&document(), &Document::cursorChanged, this, &LagsWorkspace::followCursor);
    connect(inspector_, &LagInspector::bandChanged, this, [this] { markTimeline(document().marks()); });
    connect(inspector_, &LagInspector::journeyPicked, this, [this] {
        if (view() == View::Journey) {
            refreshScene();
        } else {
            views_->choose(View::Journey);
        }
    });
    connect(inspector_, &LagInspector::journeysChanged, this, [this] {
        if (view() == View::Journey) {
            refreshScene();
        }
    });
    for (const Job* job : {&modelJob_, &sceneJob_}) {
        connect(job, &Job::abandoned, this,
                [this] { this->bench().player.idle(tr("The work was stopped. Change a field to start it again.")); });
    }
}

ValueField* LagsWorkspace::lengthField(const Name& title, const QString& placeholder,
                                       std::optional<Duration> LagOptions::* option) {
    auto* field = parts.add(new ValueField(title, 92, [this, option](const std::string& text) {
        const auto value = text.empty() ? std::nullopt : std::optional(parseSignedDuration(text));
        (option == &LagOptions::zeta ? zeta_ : period_)->showValue(value ? qs(exactDurationText(*value)) : QString());
        if (std::exchange(options_.*option, value) != value) {
            refresh();
        }
    }));
    field->setPlaceholderText(placeholder);

    return field;
}

void LagsWorkspace::preferSteps() {
    views_->choose(View::Protocol);
}

void LagsWorkspace::startOver() {
    options_ = {};
    for (ValueField* field : {zeta_, period_}) {
        field->setText({});
        field->showValue({});
    }
    say({});
}

void LagsWorkspace::leave() {
    modelJob_.drop();
    adopt({});
}

void LagsWorkspace::say(const QString& text) {
    assumptions_->setText(text);
    assumptions_->setVisible(!text.isEmpty());
}

void LagsWorkspace::adopt(SharedLags model) {
    sceneJob_.drop();
    spread_->setSpread({}, {}, {});
    scene_.reset();
    model_ = std::move(model);
    if (isCurrent()) {
        bench().player.idle({});
    }
    protocol_->setTrace({}, {});
    inspector_->setModel(model_);
}

void LagsWorkspace::refresh() {
    if (!isCurrent() || !document().plan() || !document().query().from.valid()) {
        return;
    }
    options_.avoid = document().query().avoid;
    options_.closed = document().query().closed;
    modelJob_.drop();
    if (model_ && model_->network.options() == options_) {
        inspector_->refresh();
        return refreshScene();
    }
    adopt({});
    using Outcome = std::variant<SharedLags, QString>;
    modelJob_.start(
        [source = document().plan(), options = options_](Progress& progress) -> Outcome {
            try {
                return std::make_shared<const LagModel>(source, options, progress);
            } catch (const InputError& refusal) {
                return filled(tr("Not possible: %1."), refusal.what());
            }
        },
        [this](const Outcome& outcome) {
            if (const auto* refusal = std::get_if<QString>(&outcome)) {
                network_->setMarks({});
                markTimeline({});
                return say(*refusal);
            }
            adopt(std::get<SharedLags>(outcome));
            say(qs(joined(model_->network.assumptions(), " ")));
            refresh();
        });
}

void LagsWorkspace::refreshScene() {
    canvases_->setCurrentIndex(view() == View::Spread ? 0 : 1);
    inspectors_->setCurrentIndex(view() == View::Protocol && options_.zeta ? 1 : 0);
    sceneJob_.drop();
    if (!model_) {
        return;
    }
    if (view() == View::Protocol) {
        return refreshProtocol();
    }
    if (view() == View::Journey && inspector_->showsJourneys()) {
        return present(LagScene::journey(model_->source, document().query(), inspector_->pickedJourney()));
    }
    sceneCursor_ = document().cursor();
    sceneJob_.start(
        [model = model_, query = document().query(), shown = view(), cursor = sceneCursor_](Progress& progress) {
            return shown <= View::Tree       ? LagScene::tree(model, query)
                   : shown == View::Backbone ? LagScene::backbone(model, query, progress)
                                             : LagScene::viewJourney(model, query, cursor);
        },
        [this](LagScene scene) { present(std::move(scene)); });
}

void LagsWorkspace::present(LagScene scene) {
    scene_ = std::move(scene);
    markSwitchedOff(scene_->marks, document().query());
    markTimeline(scene_->marks);
    network_->arrange(scene_->layout);
    if (view() == View::Spread) {
        spread_->setSpread(scene_->source, document().query(), scene_->spread);
    }
    bench().player.follow(scene_->script);
    followCursor();
}

void LagsWorkspace::followCursor() {
    if (!scene_) {
        return;
    }
    network_->setMarks(scene_->at(document().cursor()));
    spread_->setTime(document().cursor());
    // The journey behind a view depends on the cursor. A running job is left to finish, and then comes back here.
    if (view() == View::Journey && !inspector_->showsJourneys() && sceneCursor_ != document().cursor() &&
        !sceneJob_.running()) {
        refreshScene();
    }
}

void LagsWorkspace::markTimeline(Marks marks) {
    marks.band = inspector_->band();
    document().setMarks(std::move(marks));
}

void LagsWorkspace::refreshProtocol() {
    scene_.reset();
    markTimeline({});
    network_->arrange({});
    if (!options_.zeta) {
        network_->setMarks({.note = tr("Type a delay ζ above to run the protocol")});
        return bench().player.idle(tr("The protocol needs ζ: its nodes assume one known delay on every link."));
    }
    sceneJob_.start(
        [model = model_, from = document().query().at](Progress& progress) {
            return std::make_shared<const LagTrace>(traceLags(model->network, model->source->words, from, progress));
        },
        [this](const std::shared_ptr<const LagTrace>& record) {
            protocol_->setTrace(model_, record);
            bench().player.follow(
                {.count = static_cast<int>(record->trace.steps().size()),
                 .show =
                     [this](std::size_t step) { network_->setMarks(protocol_->showStep(step, document().query())); },
                 .sentence = [record](std::size_t step) { return qs(record->trace.steps()[step].text); },
                 .timeOf = [record](std::size_t step) { return record->trace.steps()[step].time; }});
        });
}

} // namespace hopscope
