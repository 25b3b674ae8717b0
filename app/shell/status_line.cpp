#include "app/shell/status_line.h"

#include "core/plan/quantities.h"
#include "core/support/text.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/elided_label.h"
#include "widgets/controls/layouts.h"

#include <QFileInfo>

namespace hopscope {

StatusLine::StatusLine(Workbench& bench)
    : bench_(bench), summary_(plainLabel({}, "small")), detail_(new ElidedLabel("small")),
      workTitle_(plainLabel({}, "small")), progress_(new QProgressBar) {
    setProperty("role", "status");
    setFixedHeight(28);
    summary_->setAccessibleName("File summary");
    detail_->setAlignment(Qt::AlignRight);
    progress_->setFixedWidth(140);
    progress_->setTextVisible(false);
    progress_->setAccessibleName("Progress");
    QToolButton* cancel = toolButton("Cancel");
    work_ = rowOf({workTitle_, progress_, cancel}, {}, 8);
    work_->hide();
    arrange(this, QBoxLayout::LeftToRight, {summary_, detail_, work_}, {14, 0, 14, 0}, 24);

    fading_.setSingleShot(true);
    fading_.setInterval(6000);
    connect(&fading_, &QTimer::timeout, this, &StatusLine::showHover);
    connect(&bench.document, &Document::remark, this, [this](const QString& text) {
        text.isEmpty() ? showHover() : detail_->setText(text);
        fading_.start();
    });
    poll_.setInterval(100);
    connect(&poll_, &QTimer::timeout, this, &StatusLine::showWork);
    connect(&bench.jobs, &JobBoard::changed, this, &StatusLine::showWork);
    connect(cancel, &QToolButton::clicked, &bench.jobs, &JobBoard::cancelAll);
    connect(&bench.document, &Document::opened, this, &StatusLine::showDocument);
    connect(&bench.document, &Document::saved, this, &StatusLine::showDocument);
    connect(&bench.document, &Document::hoverChanged, this, &StatusLine::showHover);
    connect(&bench.document, &Document::selectionChanged, this, [this] {
        hintIsNewer_ = false;
        showHover();
    });
    connect(&bench.document, &Document::cursorChanged, this, [this] { fading_.isActive() ? void() : showHover(); });
}

void StatusLine::setHint(const QString& hint) {
    hint_ = hint;
    hintIsNewer_ = true;
    showHover();
}

void StatusLine::showDocument() {
    const Plan& plan = bench_.document.plan()->plan;
    const QString name = fontMetrics().elidedText(QFileInfo(bench_.document.path()).fileName(), Qt::ElideMiddle, 260);
    const std::string rest =
        bench_.document.isGraphFile()
            ? counted(bench_.document.graph()->graph.edges.size(), "edge")
            : counted(plan.contacts.size(), "contact") + " · " + durationText(plan.extent().length());
    summary_->setText(name + qs(" · " + counted(plan.nodes.size(), "node") + " · " + rest));
    summary_->setToolTip(
        plainTooltip(bench_.document.path() + (plan.description.empty() ? "" : "\n" + qs(plan.description).left(300))));
}

void StatusLine::showHover() {
    const Document& document = bench_.document;
    const Item& item = document.hover().empty() && !hintIsNewer_ ? document.selection() : document.hover();
    QString numbers;
    if (document.graph() && (document.isGraphFile() || item.edge.valid())) {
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
