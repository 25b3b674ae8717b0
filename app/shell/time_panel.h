#pragma once

#include "app/session/workbench.h"

namespace hopscope {

class PlayerBar;
class TimelineView;

/// The player and the timeline, which every workspace shares.
class TimePanel : public QFrame {
    Q_OBJECT

public:
    explicit TimePanel(Workbench& bench);

    ViewParts parts;

    /// The player's actions, for the menu.
    const QList<QAction*>& playerActions() const { return actions_; }
    /// Without the timeline it is just the player, which hides too while it has nothing to run through.
    void showTimeline(bool shown);
    /// For the menu.
    QList<QAction*> contactActions();
    TimelineView* timeline() const { return timeline_; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QAction* addPlayerAction(const Name& name, const QString& icon, const QKeySequence& key,
                             const std::function<void()>& act);
    QAction* speedMenu();
    void showPlayer();
    void showContactSets();

    Workbench& bench_;
    QList<QAction*> actions_;
    QAction* play_;
    QAction* speed_;
    PlayerBar* bar_;
    TimelineView* timeline_;
    Choices<ContactSet>* sets_;
    QToolButton* overlay_;
    QWidget* overviewRow_;
};

} // namespace hopscope
