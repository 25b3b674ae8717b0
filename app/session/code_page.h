#pragma once

#include <QSettings>

// The user's choice, for every file that is not Unicode. Empty is for guessing.
namespace hopscope {

inline std::string chosenCodePage() {
    return QSettings().value("codePage").toString().toStdString();
}

inline void chooseCodePage(const QString& name) {
    QSettings().setValue("codePage", name);
}

} // namespace hopscope
