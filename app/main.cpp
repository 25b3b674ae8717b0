#include "app/shell/main_window.h"
#include "app/shell/time_panel.h"
#include "app/shell/window_memory.h"
#include "app/workspaces/workspace.h"
#include "core/support/text.h"
#include "core/text/calendar.h"
#include "core/text/text_file.h"
#include "widgets/base/canvas.h"

#include <QApplication>
#include <QBuffer>
#include <QCommandLineParser>
#include <QRegularExpression>
#include <QScreen>
#include <QSettings>
#include <QTemporaryDir>

#include <iostream>

namespace hopscope {
namespace {

constexpr int badInput = 2;

void complain(const InputError& error) {
    std::cerr << diagnostic(error.file().empty() ? "hopscope" : error.file(), error.finding()) << '\n';
}

[[noreturn]] void refuse(const QString& message) {
    throw InputError("usage", message.toStdString());
}

void declareOptions(QCommandLineParser& parser) {
    parser.setApplicationDescription("A workbench for networks whose links come and go.");
    parser.addPositionalArgument("FILE", "A file to open.", "[FILE]");
    parser.addOptions(
        {{{"h", "help"}, "Show this help."},
         {"version", "Show the version."},
         {"workspace", "The workspace to show, as the rail names it.", "NAME"},
         {"from", "The source node.", "NODE"},
         {"to", "The destination node.", "NODE"},
         {"at", "When the bundle is ready.", "TIME"},
         {"step", "The step of the algorithm to show, from 1.", "K"},
         {"view", "A view of the workspace, as its button names it; may be repeated.", "NAME"},
         {"set", "Types into a field of the workspace, such as period=100; may be repeated.", "FIELD=TEXT"},
         {"bundle", "The bundle's size.", "SIZE"},
         {"cursor", "Where the time cursor stands.", "TIME"},
         {"load-time", "When ION loads a file that mixes relative times with dates.", "UTC"},
         {"encoding", "The code page of a file that is not Unicode, such as GBK.", "NAME"},
         {"theme", "light or dark.", "NAME"},
         {"size", "The window's size, such as 1440x900.", "WxH"},
         {"screenshot", "Save the window once its work is done, and exit.", "OUT.png"}});
}

/// Qt aborts where it finds no display, so that case is settled first.
void choosePlatform(const QStringList& arguments) {
    if (std::ranges::any_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"},
                            [](const char* name) { return !qEnvironmentVariableIsEmpty(name); })) {
        return;
    }
    if (arguments.filter(QRegularExpression("^(--screenshot|-h$|--help$|--version$)")).empty()) {
        refuse("there is no display to open the window on; use --screenshot OUT.png, or hopscope-cli");
    }
    qputenv("QT_QPA_PLATFORM", "offscreen");
}

QSize windowSize(const QCommandLineParser& parser) {
    if (!parser.isSet("size")) {
        return parser.isSet("screenshot") ? QSize(1440, 900)
                                          : QSize(1440, 900).boundedTo(QApplication::primaryScreen()->availableSize());
    }
    const QStringList parts = parser.value("size").toLower().split('x');
    const QSize size(parts.value(0).toInt(), parts.value(1).toInt());
    if (parts.size() != 2 || size.isEmpty() || size.width() > 8192 || size.height() > 8192) {
        refuse("--size takes a width and a height up to 8192, such as 1440x900");
    }
    return size;
}

bool wantsDark(const QCommandLineParser& parser) {
    if (!parser.isSet("theme")) {
        return QSettings().value("dark", QApplication::palette().window().color().lightness() < 100).toBool();
    }
    if (parser.value("theme") != "light" && parser.value("theme") != "dark") {
        refuse("--theme takes light or dark");
    }
    return parser.value("theme") == "dark";
}

void showViews(MainWindow& window, const QCommandLineParser& parser) {
    for (const QString& view : parser.values("view")) {
        if (!window.showView(view) && !window.timePanel()->parts.bars.front()->chooseKey(view)) {
            throw InputError("usage", "this workspace has no view " + inQuotes(view.toStdString()));
        }
    }
}

/// Opens the file, waits for its results, and puts the player where the options say.
void openFile(MainWindow& window, const QCommandLineParser& parser) {
    OpenRequest request{parser.positionalArguments().front(), parser.value("from"), parser.value("to"),
                        parser.value("at"), parser.value("bundle")};
    request.options.codePage = parser.value("encoding").toStdString();
    if (parser.isSet("load-time")) {
        request.options.loadTime = requireUtc(parser.value("load-time").toStdString());
    }
    for (const QString& setting : parser.values("set")) {
        request.fields.emplace_back(setting.section('=', 0, 0), setting.section('=', 1));
    }
    const auto step = parseWhole(parser.value("step").toStdString());
    if (parser.isSet("step") && !step) {
        refuse("--step takes a whole number");
    }
    window.opener().open(request);
    if (!step && !parser.isSet("cursor") && !parser.isSet("view")) {
        return;
    }
    window.settle(); // The kind of file may choose the workspace.
    showViews(window, parser);
    if (step) {
        window.currentWorkspace()->preferSteps();
    }
    window.settle();
    Workbench& bench = window.bench();
    if (bench.document.plan() && parser.isSet("cursor")) {
        bench.player.seek(bench.document.plan()->words.parse(parser.value("cursor").toStdString()));
    }
    if (step && bench.player.stepping()) {
        bench.player.goTo(static_cast<int>(std::min<std::uint64_t>(*step, std::numeric_limits<int>::max())) - 1);
    }
}

void saveScreenshot(MainWindow& window, const QString& path) {
    QBuffer png;
    window.grab().save(&png, "PNG");
    const std::string file = QFile::encodeName(path).toStdString();
    inFile(file, [&] { writeTextFile(file, png.data().toStdString()); });
}

int runWindow(int argc, char** argv) {
    choosePlatform(QStringList(argv + 1, argv + argc));
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("Hopscope");
    QApplication::setApplicationName("Hopscope");
    QApplication::setDesktopFileName("hopscope");
    QCommandLineParser parser;
    declareOptions(parser);
    if (!parser.parse(QApplication::arguments()) || parser.positionalArguments().size() > 1) {
        refuse((parser.errorText().isEmpty() ? "Only one file opens at a time." : parser.errorText()) + " See --help");
    }
    if (parser.isSet("help") || parser.isSet("version")) {
        std::cout << (parser.isSet("help") ? parser.helpText().toStdString() : "Hopscope " HOPSCOPE_VERSION "\n");
        return 0;
    }
    // A screenshot neither shows nor changes the user's settings.
    std::optional<QTemporaryDir> settings;
    if (parser.isSet("screenshot")) {
        QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, settings.emplace().path());
    }
    applyTheme(wantsDark(parser));
    Canvas::animates = !parser.isSet("screenshot");

    MainWindow window;
    bool failed = false;
    QObject::connect(&window.bench().jobs, &JobBoard::failed, &window, [&failed](const InputError& error) {
        complain(error);
        failed = true;
    });
    QObject::connect(&window.bench().messages, &Messages::complained, &window, [&failed, &parser](const QString& text) {
        if (parser.isSet("screenshot") && !text.isEmpty()) {
            complain({"usage", text.toStdString()});
            failed = true;
        }
    });
    if (parser.isSet("workspace") && !window.showWorkspace(parser.value("workspace"))) {
        std::vector<std::string> names;
        for (const Workspace* workspace : window.workspaces()) {
            names.push_back(workspace->name.key.toLower().toStdString());
        }
        throw InputError("usage", "there is no workspace " + inQuotes(parser.value("workspace").toStdString()) +
                                      "; there are " + listed(names));
    }
    window.resize(windowSize(parser));
    window.remembers = !parser.isSet("screenshot");
    window.keepsWorkspace = parser.isSet("workspace");
    if (window.remembers && !parser.isSet("size")) {
        restoreLayout(window);
    }
    window.show();
    if (parser.positionalArguments().empty()) {
        showViews(window, parser);
    } else {
        openFile(window, parser);
    }
    if (!parser.isSet("screenshot")) {
        window.offerRecovery();
        return window.isVisible() ? QApplication::exec() : 0;
    }
    window.settle();
    if (!failed) {
        saveScreenshot(window, parser.value("screenshot"));
    }
    return failed ? badInput : 0;
}

} // namespace
} // namespace hopscope

int main(int argc, char** argv) {
    try {
        return hopscope::runWindow(argc, argv);
    } catch (const hopscope::InputError& error) {
        hopscope::complain(error);
        return hopscope::badInput;
    }
}
