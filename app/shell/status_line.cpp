#include "app/shell/status_line.h"

#include "core/plan/quantities.h"
#include "widgets/controls/elided_label.h"

#include <QFileInfo>

namespace hopscope {

StatusLine::StatusLine(Workbench& bench)
    : bench_(bench), summary_(plainLabel({}, "small")), detail_(new ElidedLabel("small")),
      workTitle_(plainLabel({}, "small")), progress_(new QProgressBar) {
    setProperty("role", "status");
    setFixedHeight(28);
    named(summary_, TR_NAME("File summary"));
    detail_->setAlignment(Qt::AlignRight);
    progress_->setFixedWidth(140);
    progress_->setTextVisible(false);
    named(progress_, TR_NAME("Progress"));
    QToolButton* cancel = toolButton(TR_NAME("Cancel"));
    work_ = rowOf({workTitle_, progress_, cancel}, {}, 8);
    work_->hide();
    arrange(this, QBoxLayout::LeftToRight, {summary_, detail_, work_}, {14, 0, 14, 0}, 24);

    fading_.setSingleShot(true);
    fading_.setInterval(6000);
    connect(&fading_, &QTimer::timeout, this, &StatusLine::showHover);
    connect(&bench.messages, &Messages::remarked, this, [this](const QString& text) {
        if (text.isEmpty()) {
            showHover();
        } else {
            detail_->setText(text);
        }
        fading_.start();
    });
    poll_.setInterval(100);
    connect(&poll_, &QTimer::timeout, this, &StatusLine::showWork);
    connect(&bench.jobs, &JobBoard::changed, this, &StatusLine::showWork);
    connect(cancel, &QToolButton::clicked, &bench.jobs, &JobBoard::cancelAll);
    connect(&bench.document, &Document::planChanged, this, &StatusLine::showDocument);
    connect(&bench.document, &Document::saved, this, &StatusLine::showDocument);
    connect(&bench.document, &Document::hoverChanged, this, &StatusLine::showHover);
    connect(&bench.document, &Document::selectionChanged, this, [this] {
        hintIsNewer_ = false;
        showHover();
    });
    connect(&bench.document, &Document::cursorChanged, this, [this] {
        if (!fading_.isActive()) {
            showHover();
        }
    });
}

void StatusLine::setHint(const QString& hint) {
    hint_ = hint;
    hintIsNewer_ = true;
    showHover();
}

void StatusLine::showDocument() {
    const Document& document = bench_.document;
    const SharedPlan shown = document.plan();
    const std::string& description = shown ? shown->plan.description : document.graph()->graph.description;
    const QString name = fontMetrics().elidedText(QFileInfo(bench_.document.path()).fileName(), Qt::ElideMiddle, 260);
    const QString rest = shown ? counted(shown->plan.contacts.size(), tr("contact"), tr("contacts")) + " · " +
                                     (shown->plan.eventful().empty() && !shown->plan.extent().empty()
                                          ? tr("always up")
                                          : qs(durationText(shown->plan.eventful().length())))
                               : counted(document.graph()->graph.edges.size(), tr("edge"), tr("edges"));
    summary_->setText(name + " · " + counted(document.nodes().size(), tr("node"), tr("nodes")) + " · " + rest +
                      (shown && !document.source()->parts.flows.empty()
                           ? " · " + counted(document.source()->parts.flows.size(), tr("flow"), tr("flows"))
                           : QString()));
    summary_->setToolTip(
        plainTooltip(bench_.document.path() + (description.empty() ? "" : "\n" + qs(description).left(300))));
}

void StatusLine::showHover() {
    const Document& document = bench_.document;
    const Item& item = document.hover().empty() && !hintIsNewer_ ? document.selection() : document.hover();
    QString numbers;
    if (document.graph() && (document.network() != nullptr || item.edge.valid())) {
        numbers = document.graph()->describe(item, document.reservations());
    } else if (document.isOpen()) {
        numbers = describe(*document.plan(), item, document.cursor());
    }
    numbers.replace('\n', " · ");
    detail_->setText(numbers.isEmpty() ? hint_ : numbers);
}

void StatusLine::showWork() {
    const Job* job = bench_.jobs.oldest();
    if (job == nullptr) {
        poll_.stop();
    } else if (!poll_.isActive()) {
        poll_.start();
    }
    // Quick work would only flicker.
    const bool slow = job != nullptr && job->milliseconds() >= 90;
    work_->setVisible(slow);
    if (slow) {
        workTitle_->setText(job->title() + "…");
        progress_->setRange(0, job->fraction() < 0 ? 0 : 100);
        progress_->setValue(static_cast<int>(job->fraction() * 100));
    }
}

} // namespace hopscope
