#include "widgets/base/globe.h"

#include "core/orbits/elements.h"
#include "widgets/base/earth_picture.h"

namespace hopscope {
namespace {

constexpr int mostGlobePixels = 560;

QImage shadedGlobe(const GlobeLook& look, int side) {
    const QImage& map = earthPicture();
    const bool mapped = look.body == Body::Earth && !map.isNull();
    const Vector3 plain = look.body == Body::Earth  ? Vector3{70, 120, 190}
                          : look.body == Body::Moon ? Vector3{205, 203, 198}
                                                    : Vector3{214, 128, 78};
    QImage image(side, side, QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    const double half = side / 2.0;
    for (int row = 0; row < side; ++row) {
        auto* const pixels = reinterpret_cast<QRgb*>(image.scanLine(row));
        for (int column = 0; column < side; ++column) {
            Vector3 normal{(column + 0.5 - half) / half, (half - row - 0.5) / half, 0};
            const double out = normal.length();
            const double cover = std::clamp((1 - out) * half + 0.5, 0.0, 1.0);
            if (cover == 0) {
                continue;
            }
            normal.z = std::sqrt(std::max(0.0, 1 - out * out));
            const double north = std::clamp(normal.dot(look.axes[2]), -1.0, 1.0);
            Vector3 colour = plain;
            if (mapped) {
                const double east = std::atan2(normal.dot(look.axes[1]), normal.dot(look.axes[0]));
                const QRgb land = map.pixel(static_cast<int>((east / fullTurn + 0.5) * (map.width() - 1)),
                                            static_cast<int>(2 * std::acos(north) / fullTurn * (map.height() - 1)));
                colour = Vector3{1.0 * qRed(land), 1.0 * qGreen(land), 1.0 * qBlue(land)} * 0.9 + Vector3{30, 52, 72};
            } else if (look.body == Body::Mars) {
                colour =
                    colour + (Vector3{240, 234, 228} - colour) * std::clamp((std::abs(north) - 0.97) * 80, 0.0, 1.0);
            }
            const double sunlight = normal.dot(look.sun);
            const double light =
                (0.36 + 0.3 * std::clamp(sunlight * 9 + 0.5, 0.0, 1.0) + 0.42 * std::max(0.0, sunlight)) *
                (0.8 + 0.2 * normal.z);
            const auto channel = [&](double value) { return static_cast<int>(std::min(255.0, value * light) * cover); };
            pixels[column] =
                qRgba(channel(colour.x), channel(colour.y), channel(colour.z), static_cast<int>(255 * cover));
        }
    }
    return image;
}

} // namespace

void drawGlobe(QPainter& painter, const GlobeLook& look) {
    const int side =
        std::clamp(static_cast<int>(2 * look.radius * painter.device()->devicePixelRatioF()), 8, mostGlobePixels);
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(QRectF(look.centre - QPointF(look.radius, look.radius), QSizeF(2 * look.radius, 2 * look.radius)),
                      shadedGlobe(look, side));

    QList<QLineF> lines;
    const auto add = [&](Site from, Site to) {
        const auto turned = [&](const Site& site) { return Rotation{look.axes}.undo(zenithOf(site)) * look.radius; };
        if (const Vector3 a = turned(from), b = turned(to); a.z > 0 && b.z > 0) {
            lines.push_back({look.centre + QPointF(a.x, -a.y), look.centre + QPointF(b.x, -b.y)});
        }
    };
    for (int line = 0; line < 360; line += 30) {
        for (int step = 0; step < 360; step += 5) {
            if (step < 180) {
                add({step - 90.0, 1.0 * line}, {step - 85.0, 1.0 * line});
            }
            if (line > 0 && line < 180) {
                add({line - 90.0, 1.0 * step}, {line - 90.0, step + 5.0});
            }
        }
    }
    painter.setPen(QPen(QColor(255, 255, 255, look.body == Body::Earth ? 28 : 60), 0));
    painter.drawLines(lines);
}

} // namespace hopscope
