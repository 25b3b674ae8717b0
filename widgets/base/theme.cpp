#include "widgets/base/theme.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QStyleFactory>
#include <QSvgRenderer>
#include <QToolTip>

namespace hopscope {
namespace {

constexpr Theme lightTheme{false,
                           QColor(255, 255, 255),
                           QColor(243, 245, 248),
                           QColor(218, 223, 230),
                           QColor(29, 36, 48),
                           QColor(95, 106, 123),
                           QColor(120, 134, 156),
                           QColor(203, 210, 220),
                           QColor(180, 191, 207),
                           QColor(0, 114, 178),
                           QColor(225, 239, 248),
                           QColor(200, 85, 0),
                           QColor(253, 232, 218),
                           QColor(206, 139, 0),
                           QColor(255, 244, 217),
                           QColor(0, 138, 100),
                           QColor(226, 231, 238)};
constexpr Theme darkTheme{true,
                          QColor(22, 26, 33),
                          QColor(31, 37, 46),
                          QColor(53, 61, 74),
                          QColor(228, 233, 240),
                          QColor(152, 163, 180),
                          QColor(128, 142, 164),
                          QColor(66, 76, 92),
                          QColor(80, 92, 111),
                          QColor(86, 180, 233),
                          QColor(28, 55, 76),
                          QColor(255, 138, 61),
                          QColor(72, 42, 24),
                          QColor(236, 178, 48),
                          QColor(62, 52, 26),
                          QColor(47, 197, 150),
                          QColor(49, 58, 72)};
const Theme* currentTheme = &lightTheme;

QByteArray resourceBytes(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

class ThemedIconEngine : public QIconEngine {
public:
    explicit ThemedIconEngine(QByteArray svg) : svg_(std::move(svg)) {}

    QIconEngine* clone() const override { return new ThemedIconEngine(svg_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        const QColor colour = mode == QIcon::Disabled ? theme().faint
                              : state == QIcon::On    ? theme().accent
                                                      : theme().text;
        QSvgRenderer(QByteArray(svg_).replace("currentColor", colour.name().toLatin1())).render(painter, rect);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap picture(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }

private:
    QByteArray svg_;
};

QPalette paletteOf(const Theme& t) {
    QPalette palette(t.text, t.panel, t.canvas, t.border, t.border, t.text, t.canvas, t.canvas, t.panel);
    palette.setColor(QPalette::Highlight, t.accent);
    palette.setColor(QPalette::HighlightedText, t.canvas);
    palette.setColor(QPalette::AlternateBase, t.panel);
    palette.setColor(QPalette::PlaceholderText, t.muted);
    palette.setColor(QPalette::Link, t.accent);
    palette.setColor(QPalette::ToolTipBase, t.canvas);
    palette.setColor(QPalette::ToolTipText, t.text);
    for (const auto role : {QPalette::Text, QPalette::WindowText, QPalette::ButtonText}) {
        palette.setColor(QPalette::Disabled, role, t.link);
    }
    return palette;
}

} // namespace

QPen Theme::pen(Tone tone) const {
    const auto line = [](const QColor& colour, double width, const QList<qreal>& dashes = {}) {
        QPen result(colour, width, Qt::SolidLine, dashes.empty() ? Qt::RoundCap : Qt::FlatCap, Qt::RoundJoin);
        if (!dashes.empty()) {
            result.setDashPattern(dashes);
        }
        return result;
    };
    switch (tone) {
    case Tone::Plain:
        return line(link, 1.6);
    case Tone::Down:
        return line(faint, 1.2, {4, 3});
    case Tone::Faded:
        return line(faint, 1.2);
    case Tone::Ground:
        return line(withAlpha(link, 0.55), 1);
    case Tone::Alternative:
        return line(withAlpha(accent, 0.26), 6);
    case Tone::Original:
        return line(muted, 3, {1, 1.4});
    case Tone::Tried:
        return line(amber, 1.5, {3, 2.5});
    case Tone::Queued:
        return line(amber, 1.5);
    case Tone::Settled:
        return line(text, 1.8);
    case Tone::Improved:
        return line(green, 3);
    case Tone::Wasted:
        return line(alarm, 2, {3, 2});
    case Tone::Off:
        return line(alarm, 1.6, {1, 2.5});
    case Tone::Blocking:
        return line(alarm, 3, {2.5, 1.2});
    case Tone::Shortcut:
        return line(green, 1.6, {1, 1.6});
    case Tone::Bundle:
        return line(alarm, 1.5);
    case Tone::Branch:
    case Tone::Reached:
        return line(accent, 2.6);
    case Tone::Current:
    case Tone::Route:
    case Tone::End:
        break;
    }
    return line(accent, 3.4);
}

QColor Theme::fill(Tone tone) const {
    switch (tone) {
    case Tone::Queued:
    case Tone::Improved:
    case Tone::Tried:
        return amberFill;
    case Tone::Settled:
        return settledFill;
    case Tone::Wasted:
    case Tone::Blocking:
        return alarmFill;
    case Tone::Current:
        return accentFill;
    case Tone::Reached:
        return QColor((accent.red() + canvas.red()) / 2, (accent.green() + canvas.green()) / 2,
                      (accent.blue() + canvas.blue()) / 2);
    case Tone::End:
        return accent;
    case Tone::Bundle:
        return alarm;
    default:
        return canvas;
    }
}

QColor Theme::series(int number) const {
    const std::array colours{accent,
                             alarm,
                             green,
                             QColor(204, 95, 160),
                             amber,
                             QColor(130, 100, 205),
                             QColor(0, 165, 185),
                             QColor(150, 110, 70),
                             QColor(125, 150, 30),
                             text};
    return colours.at(static_cast<std::size_t>(number) % colours.size());
}

const Theme& theme() {
    return *currentTheme;
}

void applyTheme(bool dark) {
    currentTheme = dark ? &darkTheme : &lightTheme;
    const Theme& t = theme();
    if (qApp->styleSheet().isEmpty()) {
        QApplication::setStyle(QStyleFactory::create("Fusion"));
        QApplication::setFont(uiFont());
    }
    QApplication::setPalette(paletteOf(t));
    QToolTip::setPalette(paletteOf(t));
    QString sheet = resourceBytes(":/theme.qss");
    // Longer names first, since some begin with another.
    for (const auto& [name, colour] : {std::pair("$accentFill", t.accentFill),
                                       {"$alarmFill", t.alarmFill},
                                       {"$amberFill", t.amberFill},
                                       {"$accent", t.accent},
                                       {"$alarm", t.alarm},
                                       {"$amber", t.amber},
                                       {"$green", t.green},
                                       {"$canvas", t.canvas},
                                       {"$panel", t.panel},
                                       {"$border", t.border},
                                       {"$text", t.text},
                                       {"$muted", t.muted},
                                       {"$bar", t.bar}}) {
        sheet.replace(name, colour.name());
    }
    qApp->setStyleSheet(sheet);
}

QFont uiFont(int pixels, bool bold) {
    QFont font(QStringList{"Inter", "DejaVu Sans"});
    font.setPixelSize(std::max(pixels, smallestText));
    font.setWeight(bold ? QFont::DemiBold : QFont::Normal);
    font.setHintingPreference(QFont::PreferVerticalHinting);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    return font;
}

QIcon themedIcon(const QString& name) {
    return QIcon(new ThemedIconEngine(resourceBytes(":/icons/" + name + ".svg")));
}

QColor withAlpha(QColor colour, double alpha) {
    colour.setAlphaF(static_cast<float>(alpha));
    return colour;
}

} // namespace hopscope
