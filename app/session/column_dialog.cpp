#include "app/session/column_dialog.h"

#include "app/session/plan_preview.h"
#include "core/formats/plans/interval_rows.h"
#include "core/support/text.h"
#include "widgets/controls/form_dialog.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/row_table.h"

#include <QCheckBox>
#include <QComboBox>
#include <QCryptographicHash>
#include <QGridLayout>
#include <QSettings>

namespace hopscope {
namespace {

QString settingFor(const std::vector<std::string>& headings) {
    return "columns/" +
           QCryptographicHash::hash(QByteArray::fromStdString(joined(headings, "\n")), QCryptographicHash::Sha1)
               .toHex();
}

QString roleTitle(IntervalColumn column) {
    const std::map<IntervalColumn, QString> titles{{FromColumn, tr("From")},
                                                   {ToColumn, tr("To")},
                                                   {StartColumn, tr("Start")},
                                                   {EndColumn, tr("End")},
                                                   {LengthColumn, tr("or duration")},
                                                   {DateColumn, tr("Day")},
                                                   {BitRateColumn, tr("Rate")},
                                                   {OwltColumn, tr("Light time")},
                                                   {ConfidenceColumn, tr("Confidence")},
                                                   {TypeColumn, tr("Link type")}};
    return titles.at(column);
}

QStringList unitsOf(IntervalColumn column) {
    return column == BitRateColumn ? QStringList{"bit/s", "kbit/s", "Mbit/s", "Gbit/s", "bytes/s", "kB/s", "MB/s"}
           : column == StartColumn || column == EndColumn || column == LengthColumn || column == OwltColumn
               ? QStringList{"s", "ms", "min", "h", "d"}
               : QStringList{};
}

struct RoleBoxes {
    std::string_view role;
    QComboBox* heading;
    QComboBox* unit;
};

} // namespace

std::optional<ReadOptions> withRememberedColumns(std::string_view text, ReadOptions options) {
    const QStringList given = QSettings().value(settingFor(firstCells(text))).toStringList();
    if (given.size() != 2) {
        return std::nullopt;
    }
    options.table.columns = given[0].toStdString();
    options.table.twoWay = given[1] == "2";
    options.table.confirmed = true;
    return options;
}

void askForColumns(QWidget* owner, std::string_view text, const ReadOptions& options,
                   const std::function<void(const ReadOptions&)>& chosen) {
    const std::string sample(text.size() > 20'000 ? text.substr(0, text.rfind('\n', 20'000)) : text);
    std::vector<std::string> headings = firstCells(text);
    const QString setting = settingFor(headings);
    const std::vector<ColumnChoice> before = parseColumnChoices(options.table.columns);
    std::vector<std::optional<std::size_t>> places = knownPlaces(headings);
    try {
        const CsvTable table = readIntervalRows(sample, options.table);
        std::tie(headings, places) = std::tie(table.headings, table.places);
    } catch (const InputError&) { // NOLINT(bugprone-empty-catch): that is why the user is asked.
    }

    auto* grid = new QWidget;
    auto* layout = new QGridLayout(grid);
    layout->setContentsMargins({});
    std::vector<RoleBoxes> boxes;
    for (const auto& [column, role] : columnRoles) {
        const QString title = roleTitle(column);
        const RoleBoxes& added =
            boxes.emplace_back(RoleBoxes{role, named(new QComboBox, {"Column " + qs(role), title}),
                                         named(new QComboBox, {"Unit " + qs(role), filled(tr("Unit of %1"), title)})});
        added.heading->setMinimumWidth(170);
        added.unit->setMinimumWidth(116);
        added.heading->addItem(tr("none"));
        for (const std::string& heading : headings) {
            added.heading->addItem(filled("%1: %2", added.heading->count(), printable(heading)).left(30));
        }
        added.heading->setCurrentIndex(places[column] ? static_cast<int>(*places[column]) + 1 : 0);
        added.unit->addItems(QStringList{tr("as written")} + unitsOf(column));
        if (const auto earlier = std::ranges::find(before, column, &ColumnChoice::column); earlier != before.end()) {
            added.unit->setCurrentText(qs(earlier->unit));
        }
        const int row = static_cast<int>(boxes.size() - 1) / 2;
        const int side = static_cast<int>(boxes.size() - 1) % 2 * 3;
        layout->addWidget(plainLabel(title), row, side);
        layout->addWidget(added.heading, row, side + 1);
        layout->addWidget(added.unit, row, side + 2);
        added.unit->setVisible(added.unit->count() > 1);
    }
    auto* twoWay = named(new QCheckBox(tr("Each row goes both ways")), TR_NAME("Both ways"));
    twoWay->setChecked(options.table.twoWay.value_or(true));
    const auto answer = [=] {
        std::vector<std::string> parts;
        parts.reserve(boxes.size());
        for (const auto& [role, heading, unit] : boxes) {
            parts.push_back(std::string(role) + "=" +
                            (heading->currentIndex() == 0
                                 ? ""
                                 : std::to_string(heading->currentIndex()) +
                                       (unit->currentIndex() > 0 ? ":" + unit->currentText().toStdString() : "")));
        }
        ReadOptions changed = options;
        changed.format = "csv";
        changed.table.columns = joined(parts, ",");
        changed.table.twoWay = twoWay->isChecked();
        changed.table.confirmed = true;
        if (boxes[2].heading->currentIndex() == 0 ||
            boxes[3].heading->currentIndex() + boxes[4].heading->currentIndex() == 0) {
            throw refusal("usage", tr("choose the columns of the start, and of the end or the duration"));
        }
        return changed;
    };
    auto* dialog =
        new FormDialog(owner, TR_NAME("Which column is what?"), {}, [=](const FormDialog::Values& /*values*/) {
            const ReadOptions changed = answer();
            previewRows(sample, changed);
            QSettings().setValue(setting, QStringList{qs(changed.table.columns), twoWay->isChecked() ? "2" : "1"});
            chosen(changed);
        });
    auto* preview = new RowTable(TR_NAME("Preview"));
    preview->setMinimumHeight(172);
    dialog->setMinimumWidth(grid->minimumSizeHint().width() + 40);
    for (QWidget* part : std::initializer_list<QWidget*>{grid, twoWay, preview}) {
        dialog->addWidget(part);
    }
    const auto show = [=] {
        if (!dialog->attempt(
                [&](const FormDialog::Values& /*values*/) { preview->setRows(previewRows(sample, answer())); })) {
            preview->clear();
        }
    };
    for (QComboBox* box : grid->findChildren<QComboBox*>()) {
        QObject::connect(box, &QComboBox::currentIndexChanged, dialog, show);
    }
    QObject::connect(twoWay, &QCheckBox::toggled, dialog, show);
    show();
    dialog->open();
}

} // namespace hopscope
