#pragma once

#include "widgets/base/theme.h"

#include <QApplication>
#include <QSettings>
#include <QTemporaryDir>

namespace hopscope::test {

inline void startApplication() {
    static int argc = 0;
    static const QTemporaryDir settings;
    if (qApp == nullptr) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, settings.path());
        new QApplication(argc, nullptr); // It lives as long as the process.
        applyTheme(false);
    }
}

} // namespace hopscope::test
