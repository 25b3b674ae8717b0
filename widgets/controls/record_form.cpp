#include "widgets/controls/record_form.h"

#include "core/plan/quantities.h"
#include "core/support/text.h"

namespace hopscope {
namespace {

using FieldKind = RecordField::Kind;

/// Before and after the dot.
std::pair<std::string, std::string> partsOfPath(const std::string& path) {
    const std::size_t dot = path.find('.');
    return {path.substr(0, dot), dot == std::string::npos ? "" : path.substr(dot + 1)};
}

JsonTree valueOfText(FieldKind kind, const std::string& text) {
    if (text.empty()) {
        return {};
    }
    switch (kind) {
    case FieldKind::Number:
        return jsonScalar(text);
    case FieldKind::Flag:
        if (const std::string word = lowered(text); word == "yes" || word == "no") {
            return word == "yes" ? jsonFlag(true) : JsonTree{};
        }
        throw refusal("bad-value", filled(tr("%1 is neither yes nor no"), inQuotes(text)));
    case FieldKind::Seconds:
        return jsonScalar(scaledText(parseDuration(text).count, 6));
    case FieldKind::BitRate:
        return jsonScalar(text == "0" ? text : scaledText(parseRate(text).millibits, Rate::decimals));
    case FieldKind::List: {
        JsonTree list = jsonListOf({});
        for (const QString& item : qs(text).split(',', Qt::SkipEmptyParts)) {
            list.items.push_back(jsonText(item.trimmed().toStdString()));
        }
        return list;
    }
    default:
        return jsonText(text);
    }
}

} // namespace

std::vector<JsonTree> recordsOf(const JsonTree& object, const char* key) {
    return object.find(key) != nullptr ? object.find(key)->items : std::vector<JsonTree>{};
}

QString recordText(const JsonTree& record, const RecordField& field) {
    const auto [key, part] = partsOfPath(field.path);
    const JsonTree* member = record.find(key);
    if (member != nullptr && !part.empty() && !member->items.empty()) {
        member = part == "0" ? &member->items.front() : part == "1" ? &member->items.back() : member->find(part);
    }
    if (member == nullptr || member->value().null()) {
        return {};
    }
    if (member->value().nested()) {
        QStringList items;
        std::ranges::transform(member->items, std::back_inserter(items),
                               [](const JsonTree& item) { return qs(item.text); });
        return items.join(", ");
    }
    const auto scaled = parseScaled(member->text, field.kind == FieldKind::BitRate ? Rate::decimals : 6);
    return field.kind == FieldKind::Flag                    ? QString(member->text == "true" ? "yes" : "no")
           : field.kind == FieldKind::Seconds && scaled > 0 ? qs(exactDurationText({*scaled}))
           : field.kind == FieldKind::BitRate && scaled > 0 ? qs(exactRateText({*scaled}))
                                                            : qs(member->text);
}

void setRecordText(JsonTree& record, const RecordField& field, const std::string& text) {
    const auto [key, part] = partsOfPath(field.path);
    JsonTree value = valueOfText(field.kind, text);
    if (part.empty()) {
        setMember(record, key, std::move(value));
    } else if (part == "0" || part == "1") {
        const auto given = itemsOf(record, key);
        JsonTree pair =
            jsonListOf({given.empty() ? JsonTree{} : given.front(), given.empty() ? JsonTree{} : given.back()});
        pair.items.at(part == "0" ? 0 : 1) = std::move(value);
        setMember(record, key, std::move(pair));
    } else {
        setMember(memberOf(record, key, JsonValue::Kind::Object), part, std::move(value));
    }
}

FormDialog* askForRecord(QWidget* owner, const Name& title, const JsonTree& record, const QList<RecordField>& fields,
                         const std::function<void(JsonTree)>& apply) {
    QList<FormDialog::Field> shown;
    for (const RecordField& field : fields) {
        shown.push_back({field.name, recordText(record, field), field.hint, field.kind == FieldKind::File});
    }
    auto* dialog = new FormDialog(owner, title, shown, [=](const FormDialog::Values& values) {
        JsonTree changed = record;
        try {
            for (qsizetype i = 0; i < fields.size(); ++i) {
                if (const std::string& text = values[static_cast<std::size_t>(i)]; qs(text) != shown[i].text) {
                    setRecordText(changed, fields[i], text);
                }
            }
            apply(std::move(changed));
        } catch (const InputError& error) { // Nobody sees the lines of the JSON here.
            throw InputError(error.finding().code, error.what());
        }
    });
    dialog->setMinimumWidth(520);
    dialog->open();
    return dialog;
}

} // namespace hopscope
