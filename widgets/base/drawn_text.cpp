#include "widgets/base/drawn_text.h"

#include "widgets/base/picture.h"

#include <QPaintEngine>

namespace hopscope {
namespace {

/// A paint device that keeps text, and drops the rest.
class TextRecorder : public QPaintDevice, QPaintEngine {
public:
    explicit TextRecorder(QSize size) : QPaintEngine(AllFeatures), like_(size, QImage::Format_Mono) {}

    QList<DrawnText> texts;

    QPaintEngine* paintEngine() const override { return const_cast<TextRecorder*>(this); }

private:
    int metric(PaintDeviceMetric which) const override {
        return which == PdmWidth                    ? like_.width()
               : which == PdmHeight                 ? like_.height()
               : which == PdmDevicePixelRatio       ? 1
               : which == PdmDevicePixelRatioScaled ? static_cast<int>(devicePixelRatioFScale())
                                                    : 96;
    }
    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    Type type() const override { return User; }
    void updateState(const QPaintEngineState& /*state*/) override {}
    void drawPixmap(const QRectF& /*to*/, const QPixmap& /*pixmap*/, const QRectF& /*from*/) override {}
    void drawPath(const QPainterPath& /*path*/) override {}
    void drawPolygon(const QPointF* /*points*/, int /*count*/, PolygonDrawMode /*mode*/) override {}

    void drawTextItem(const QPointF& place, const QTextItem& item) override {
        const QTransform onDevice = painter()->combinedTransform();
        const QRectF ink =
            onDevice.mapRect(QFontMetricsF(item.font()).tightBoundingRect(item.text().trimmed()).translated(place));
        const QRectF room = painter()->hasClipping() ? onDevice.mapRect(painter()->clipBoundingRect()) & like_.rect()
                                                     : QRectF(like_.rect());
        if (room.intersects(ink)) {
            texts.push_back({item.text(), ink & room,
                             QFontInfo(item.font()).pixelSize() * std::hypot(onDevice.m11(), onDevice.m12()),
                             ink.left() < room.left() - 1.5 || ink.right() > room.right() + 1.5});
        }
    }

    QImage like_;
};

} // namespace

QList<DrawnText> drawnText(QWidget& widget) {
    TextRecorder recorder(widget.size());
    if (auto* picture = qobject_cast<Picture*>(&widget)) {
        picture->paintOn(recorder);
    } else {
        widget.render(&recorder, {}, {}, {});
    }
    return recorder.texts;
}

} // namespace hopscope
