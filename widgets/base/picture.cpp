#include "widgets/base/picture.h"

#include <QBuffer>
#include <QFileInfo>
#include <QImage>
#include <QPdfWriter>
#include <QSaveFile>
#include <QSvgGenerator>

namespace hopscope {

QString Picture::save(const QString& path) {
    constexpr int screenDotsPerInch = 96;
    const QString kind = QFileInfo(path).suffix().toLower();
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (kind == "png") {
        QImage image(size() * 2, QImage::Format_RGB32);
        image.setDevicePixelRatio(2);
        paintOn(image);
        image.save(&buffer, "PNG");
    } else if (kind == "svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&buffer);
        svg.setSize(size());
        svg.setViewBox(rect());
        svg.setResolution(screenDotsPerInch);
        paintOn(svg);
    } else if (kind == "pdf") {
        QPdfWriter pdf(&buffer);
        pdf.setResolution(screenDotsPerInch);
        pdf.setPageSize(QPageSize(QSizeF(size()) / screenDotsPerInch, QPageSize::Inch, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        paintOn(pdf);
    } else {
        return path + ": a picture's name must end in .png, .svg or .pdf";
    }
    return saveBytes(path, buffer.data());
}

QString saveBytes(const QString& path, const QByteArray& bytes) {
    QSaveFile file(path);
    const bool saved = file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size() && file.commit();
    return saved ? QString() : path + ": cannot save: " + file.errorString();
}

} // namespace hopscope
