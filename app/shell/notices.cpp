#include "app/shell/notices.h"

#include "app/session/column_dialog.h"
#include "app/shell/what_if_bar.h"
#include "core/text/calendar.h"
#include "core/text/text_file.h"
#include "widgets/controls/form_dialog.h"
#include "widgets/controls/notice_bar.h"

#include <QFileInfo>

namespace hopscope {

Notices::Notices(Workbench& bench, FileOpener& opener)
    : document_(bench.document), opener_(opener), complaint_(new NoticeBar), notice_(new NoticeBar),
      loading_(new NoticeBar) {
    arrange(this, QBoxLayout::TopToBottom, {complaint_, notice_, loading_, new WhatIfBar(document_)}, {}, 0);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    connect(&bench.messages, &Messages::complained, this,
            [this](const QString& text) { complaint_->post(Severity::Error, text); });
    connect(&document_, &Document::planChanged, complaint_, &QWidget::hide);
    connect(&document_, &Document::saved, complaint_, &QWidget::hide);
    connect(&document_, &Document::planChanged, this, &Notices::showLoading);
    connect(&bench.messages, &Messages::noticed, notice_, &NoticeBar::post);
    connect(&bench.messages, &Messages::remarked, notice_, &NoticeBar::withdrawError);
    connect(&bench.jobs, &JobBoard::failed, this, &Notices::showFailure);
}

void Notices::showLoading() {
    const auto target = document_.loadedAs();
    if (!target) {
        return loading_->hide();
    }
    loading_->post(Severity::Note,
                   filled(tr("Shown as %1 would load it: %2 of %3."), target->name(),
                          grouped(document_.plan()->plan.contacts.size()),
                          counted(document_.source()->plan().contacts.size(), tr("contact"), tr("contacts"))));
    loading_->offer(TR_NAME("Show as written"), [this] { document_.showAsWritten(); });
}

void Notices::showFailure(const InputError& error) {
    notice_->post(Severity::Error, sentenceOf(error));
    OpenRequest request = opener_.lastRequest();
    if (request.path != qs(error.file()) && request.path != QFileInfo(qs(error.file())).path()) {
        return;
    }
    if (error.finding().code == "mixed-times") {
        askForLoadTime(request);
    } else if (wantsColumns(error) && request.path != "-") {
        const auto ask = [this, request] {
            try {
                askForColumns(
                    this, readTextFile(QFile::encodeName(request.path).toStdString(), request.options.codePage).text,
                    request.options, [this, request](const ReadOptions& options) {
                        OpenRequest chosen = request;
                        chosen.options = options;
                        opener_.open(chosen);
                    });
            } catch (const InputError& other) {
                notice_->post(Severity::Error, sentenceOf(other));
            }
        };
        notice_->post(Severity::Error, sentenceOf(error).remove(", with --columns"));
        notice_->offer(TR_NAME("Choose columns…"), ask);
    } else if (error.skippable && request.path != "-") {
        request.options.skipBadLines = true;
        notice_->offer(TR_NAME("Open without the bad lines"), [this, request] { opener_.open(request); });
    }
}

void Notices::askForLoadTime(const OpenRequest& request) {
    auto* dialog = new FormDialog(window(), TR_NAME("When does ION load this plan?"),
                                  {{TR_NAME("Load time, UTC"), "", tr("such as 2031-03-14 09:30:00")}},
                                  [this, request](const FormDialog::Values& values) {
                                      OpenRequest timed = request;
                                      timed.options.loadTime = requireUtc(values[0]);
                                      opener_.open(timed);
                                  });
    dialog->addWidget(paragraph(tr("The file mixes dates with times that count from loading."), "small"));
    dialog->open();
}

} // namespace hopscope
