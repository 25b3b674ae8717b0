#include "app/session/disk_file.h"

#include "core/formats/plans/ccsds.h"
#include "widgets/base/plain_text.h"

#include <QFileInfo>
#include <QSaveFile>

namespace hopscope {

QStringList filesAt(const QString& path) {
    QStringList files(QFileInfo(path).isFile() ? 1 : 0, path);
    for (const char* name : QFileInfo(path).isDir() ? std::span(scenarioFiles) : std::span<const char* const>()) {
        if (QFileInfo::exists(path + "/" + name)) {
            files.push_back(path + "/" + name);
        }
    }
    return files;
}

FileStamp stampOf(const QString& path) {
    FileStamp stamp;
    for (const QString& file : filesAt(path)) {
        stamp = {std::max(stamp.first, QFileInfo(file).lastModified()), stamp.second + QFileInfo(file).size()};
    }
    return stamp;
}

FileStamp saveFile(const QString& path, std::string_view bytes, Progress& progress) {
    QSaveFile replaced(path);
    QFile device(path); // A device or a pipe is written to, not replaced.
    QFileDevice& file = device.exists() && !QFileInfo(path).isFile() ? static_cast<QFileDevice&>(device) : replaced;
    const auto size = static_cast<qint64>(bytes.size());
    const bool written = file.open(QIODevice::WriteOnly) &&
                         file.write(bytes.data(), static_cast<qint64>(bytes.size())) == size && file.flush();
    FileStamp stamp{file.fileTime(QFileDevice::FileModificationTime), size};
    progress.check();
    if (!written || (&file == &replaced && !replaced.commit())) {
        inFile(path.toStdString(),
               [&] { throw refusal("unwritable", filled(tr("cannot write the file: %1"), file.errorString())); });
    }
    return stamp;
}

} // namespace hopscope
