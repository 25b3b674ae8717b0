#include "app/shell/notices.h"

#include "app/shell/what_if_bar.h"
#include "core/plan/calendar.h"
#include "core/support/text.h"
#include "widgets/base/plain_text.h"
#include "widgets/controls/form_dialog.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/notice_bar.h"

namespace hopscope {

Notices::Notices(Workbench& bench, FileOpener& opener)
    : document_(bench.document), opener_(opener), complaint_(new NoticeBar), notice_(new NoticeBar),
      loading_(new NoticeBar) {
    arrange(this, QBoxLayout::TopToBottom, {complaint_, notice_, loading_, new WhatIfBar(document_)}, {}, 0);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    connect(&document_, &Document::complaint, this,
            [this](const QString& text) { complaint_->post(Severity::Error, text); });
    connect(&document_, &Document::opened, complaint_, &QWidget::hide);
    connect(&document_, &Document::saved, complaint_, &QWidget::hide);
    connect(&document_, &Document::opened, this, &Notices::showLoading);
    connect(&document_, &Document::notice, notice_, &NoticeBar::post);
    connect(&document_, &Document::remark, notice_, &NoticeBar::withdrawError);
    connect(&bench.jobs, &JobBoard::failed, this, &Notices::showFailure);
}

void Notices::showLoading() {
    const auto& target = document_.loadedAs();
    if (!target) {
        return loading_->hide();
    }
    loading_->post(Severity::Note, qs("Shown as " + target->name() +
                                      " would load it: " + grouped(document_.plan()->plan.contacts.size()) + " of " +
                                      counted(document_.source()->plan().contacts.size(), "contact") + "."));
    loading_->offer("Show as written", [this] { document_.showAsWritten(); });
}

void Notices::showFailure(const InputError& error) {
    QString text = placedText(error) + ".";
    text[0] = error.file().empty() ? text[0].toUpper() : text[0];
    notice_->post(Severity::Error, text);
    OpenRequest request = opener_.lastRequest();
    if (request.path != qs(error.file())) {
        return;
    }
    if (error.finding().code == "mixed-times") {
        askForLoadTime(request);
    } else if (error.skippable && request.path != "-") {
        request.options.skipBadLines = true;
        notice_->offer("Open without the bad lines", [this, request] { opener_.open(request); });
    }
}

void Notices::askForLoadTime(const OpenRequest& request) {
    auto* dialog = new FormDialog(window(), "When does ION load this plan?",
                                  {{"Load time, UTC", "", "such as 2031-03-14 09:30:00"}},
                                  [this, request](const FormDialog::Values& values) {
                                      OpenRequest timed = request;
                                      timed.options.loadTime = requireUtc(values[0]);
                                      opener_.open(timed);
                                  });
    dialog->addWidget(paragraph("The file mixes dates with times that count from loading.", "small"));
    dialog->open();
}

} // namespace hopscope
