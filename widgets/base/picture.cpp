#include "widgets/base/picture.h"

#include <QBuffer>
#include <QImage>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace hopscope {

QByteArray Picture::encoded(const QString& suffix) {
    constexpr int screenDotsPerInch = 96;
    const QString kind = suffix.toLower();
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
    }
    return buffer.data();
}

} // namespace hopscope
