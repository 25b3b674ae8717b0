#pragma once

#include "core/support/progress.h"

#include <QDateTime>

namespace hopscope {

/// Tells one state of a file from another.
using FileStamp = std::pair<QDateTime, qint64>;

/// The file, or those of a scenario's folder.
QStringList filesAt(const QString& path);
FileStamp stampOf(const QString& path);
/// Replaces the file in one step, so that a failure leaves the old one whole. The stamp is that of these bytes, even
/// if another program writes the file at once. Throws InputError.
FileStamp saveFile(const QString& path, std::string_view bytes, Progress& progress);

} // namespace hopscope
