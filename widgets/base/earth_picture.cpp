#include "widgets/base/earth_picture.h"

#include "widgets/base/theme.h"

#include <QPainter>
#include <span>

namespace hopscope {

const QImage& earthPicture() {
    static const QImage picture = QImage("/usr/share/xplanet/images/earth.jpg").convertToFormat(QImage::Format_RGB32);
    return picture;
}

bool standOnEarth(const Nodes& nodes) {
    const auto placed = std::ranges::count_if(nodes, [](const Node& node) {
        return node.site && node.position == Point{node.site->longitude, -node.site->latitude};
    });
    return 2 * placed > std::ssize(nodes);
}

void drawLand(QPainter& painter, const QTransform& toScreen) {
    static QImage sea;
    static bool dark = false;
    if (sea.isNull() || dark != theme().dark) {
        dark = theme().dark;
        sea = earthPicture().convertToFormat(QImage::Format_ARGB32_Premultiplied);
        const QRgb tint = theme().accent.rgb();
        for (int row = 0; row < sea.height(); ++row) {
            for (QRgb& pixel :
                 std::span(reinterpret_cast<QRgb*>(sea.scanLine(row)), static_cast<std::size_t>(sea.width()))) {
                // Only water is much more blue than red.
                const int water = std::clamp(qBlue(pixel) - qRed(pixel) - 8, 0, 24);
                pixel = qPremultiply(qRgba(qRed(tint), qGreen(tint), qBlue(tint), dark ? water * 3 / 2 : water));
            }
        }
    }
    painter.save();
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.drawImage(toScreen.mapRect(QRectF(-180, -90, 360, 180)), sea);
    painter.restore();
}

} // namespace hopscope
