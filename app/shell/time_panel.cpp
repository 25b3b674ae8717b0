#include "app/shell/time_panel.h"

#include "app/session/item_actions.h"
#include "widgets/controls/player_bar.h"
#include "widgets/plots/overview_strip.h"
#include "widgets/plots/timeline_view.h"

#include <QActionGroup>
#include <QApplication>
#include <QKeyEvent>
#include <QMenu>

namespace hopscope {

TimePanel::TimePanel(Workbench& bench)
    : parts{bench.messages}, bench_(bench), timeline_(new TimelineView),
      sets_(parts.add(new Choices<ContactSet>(
          TR_NAME("Contacts shown"),
          {{ContactSet::Planned, TR_NAME("Planned")},
           {ContactSet::Actual, TR_NAME("Actual"), tr("The contacts that really happened")},
           {ContactSet::Visible, TR_NAME("Visible"),
            tr("All times at which nodes see each other, with the links that are always up")}}))),
      overlay_(switchButton(TR_NAME("Overlay"),
                            tr("Lay visibility under the timeline's bars, and what did not happen over them"))),
      overviewRow_(rowOf({sets_, overlay_, new OverviewStrip(*timeline_)}, {10, 3, 30, 0}, 8, "sheet")) {
    overlay_->setChecked(true);
    Player& player = bench.player;
    Document& document = bench.document;
    addPlayerAction(TR_NAME("&First"), "first", Qt::Key_Home, [&player] { player.toFirst(); });
    addPlayerAction(TR_NAME("Step &back"), "back", Qt::Key_Left, [&player] { player.back(); });
    play_ = addPlayerAction(TR_NAME("&Play"), "play", Qt::Key_Space, [&player] {
        if (player.playing()) {
            player.pause();
        } else {
            player.play();
        }
    });
    addPlayerAction(TR_NAME("Step f&orward"), "forward", Qt::Key_Right, [&player] { player.forward(); });
    addPlayerAction(TR_NAME("&Last"), "last", Qt::Key_End, [&player] { player.toLast(); });
    speed_ = speedMenu();
    actions_.push_back(speed_);
    bar_ = new PlayerBar(actions_);
    arrange(this, QBoxLayout::TopToBottom, {bar_, overviewRow_, timeline_}, {}, 0);
    qApp->installEventFilter(this);

    connect(&player, &Player::changed, this, &TimePanel::showPlayer);
    connect(bar_, &PlayerBar::scrubbed, &player, &Player::goTo);
    connectItems(timeline_->events, timeline_, bench);

    connect(timeline_, &TimelineView::cursorGrabbed, &player, &Player::pause);
    connect(timeline_, &TimelineView::cursorMoved, &player, &Player::seek);
    connect(timeline_, &TimelineView::dateChosen, &document,
            [&document](Time date) { document.changeQuery([date](Query& query) { query.at = date; }); });
    connect(&document, &Document::opened, timeline_, [this] { timeline_->setPlan({}); });
    connect(&document, &Document::planChanged, timeline_, [this] {
        timeline_->setPlan(bench_.document.plan());
        showContactSets();
    });
    connect(sets_, &ChoiceBar::chosen, this, [this] { bench_.document.showContacts(sets_->current()); });
    connect(overlay_, &QToolButton::toggled, this, &TimePanel::showContactSets);
    connect(&document, &Document::marksChanged, timeline_,
            [this] { timeline_->setMarks(bench_.document.marks(), bench_.document.query()); });
    connect(&document, &Document::cursorChanged, timeline_, &TimelineView::setTime);
    connect(&document, &Document::selectionChanged, timeline_, &TimelineView::setSelection);
    connect(&document, &Document::hoverChanged, timeline_, &TimelineView::setHover);
    showPlayer();
}

QAction* TimePanel::addPlayerAction(const Name& name, const QString& icon, const QKeySequence& key,
                                    const std::function<void()>& act) {
    QAction* action = namedAction(name, this, act);
    action->setIcon(themedIcon(icon));
    action->setShortcut(key);
    action->setToolTip(action->iconText() + " (" + key.toString() + ")");

    actions_.push_back(action);
    return action;
}

QAction* TimePanel::speedMenu() {
    auto* menu = new QMenu(tr("&Speed"), this);
    auto* group = new QActionGroup(menu);
    for (const double speed : {0.25, 0.5, 1.0, 2.0, 4.0, 16.0, 64.0}) {
        QAction* choice = group->addAction(
            menu->addAction(QString("%1×").arg(speed), this, [this, speed] { bench_.player.setSpeed(speed); }));
        choice->setCheckable(true);
        choice->setChecked(speed == 1);
    }
    menu->menuAction()->setToolTip(tr("Speed"));
    return menu->menuAction();
}

QList<QAction*> TimePanel::contactActions() {
    QList<QAction*> all;
    for (const auto& [text, button] : {std::pair(tr("&Planned contacts"), sets_->button(ContactSet::Planned)),
                                       {tr("&Actual contacts"), sets_->button(ContactSet::Actual)},
                                       {tr("&Visible contacts"), sets_->button(ContactSet::Visible)},
                                       {tr("Overlay the&m"), overlay_}}) {
        all.push_back(namedAction({{}, text}, this, [pressed = button] { pressed->click(); }));
    }
    return all;
}

void TimePanel::showContactSets() {
    const OpenScenario* open = bench_.document.scenario();
    const SharedSets sets =
        open != nullptr && (open->written.sets->actual || open->written.sets->visible) ? open->written.sets : nullptr;
    const QSignalBlocker quiet(sets_);
    sets_->choose(bench_.document.shownContacts());
    for (const ContactSet set : {ContactSet::Actual, ContactSet::Visible}) {
        sets_->button(set)->setEnabled(sets && sets->of(set));
    }
    sets_->setVisible(sets != nullptr);
    overlay_->setVisible(sets != nullptr);
    timeline_->setOverlaid(overlay_->isChecked() && !bench_.document.loadedAs() ? sets : nullptr);
}

void TimePanel::showTimeline(bool shown) {
    overviewRow_->setVisible(shown);
    timeline_->setVisible(shown);
    setMaximumHeight(shown ? QWIDGETSIZE_MAX : bar_->height());
    showPlayer();
}

void TimePanel::showPlayer() {
    const Player& player = bench_.player;
    if (parent() != nullptr) {
        setVisible(player.stepping() || bench_.document.network() == nullptr);
    }
    if (const QString text = player.playing() ? tr("&Pause") : tr("&Play"); play_->text() != text) {
        play_->setText(text);
        play_->setIcon(themedIcon(player.playing() ? "pause" : "play"));
    }
    speed_->setIconText(QString("%1×").arg(player.speed()));
    bar_->display(player.position(), player.lastPosition(), player.where(), player.sentence());
}

/// Space presses a button that has the keyboard focus, and arrows, Home and End move in a slider or an editable table,
/// instead of driving the player.
bool TimePanel::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const int key = static_cast<QKeyEvent*>(event)->key();
        if ((key == Qt::Key_Space && qobject_cast<QAbstractButton*>(watched) != nullptr) ||
            ((key == Qt::Key_Left || key == Qt::Key_Right || key == Qt::Key_Home || key == Qt::Key_End) &&
             (qobject_cast<QAbstractSlider*>(watched) != nullptr || watched->property("role") == "editable"))) {
            event->accept();
        }
    }
    return false;
}

} // namespace hopscope
