#pragma once

#include "core/text/json_tree.h"
#include "widgets/controls/form_dialog.h"

namespace hopscope {

// Forms that edit an object of a JSON file, so that what is typed is checked by the file's own reader.

struct RecordField {
    enum class Kind {
        Text,
        Number,
        Flag,    ///< yes or no.
        Seconds, ///< Typed with units.
        BitRate, ///< Typed with units.
        List,    ///< Parted by commas.
        File,
    };

    Name name;
    std::string path; ///< `kepler.a_km`, or `rate_bps.0` for one direction.
    Kind kind = Kind::Number;
    QString hint;
};

/// Those of the object's list. A file may be unchecked so far, so anything else gives none.
std::vector<JsonTree> recordsOf(const JsonTree& object, const char* key);

/// Empty where the record has no such member.
QString recordText(const JsonTree& record, const RecordField& field);
/// An empty text removes the member. Throws InputError.
void setRecordText(JsonTree& record, const RecordField& field, const std::string& text);

/// `apply` gets the changed record, and may throw InputError to keep the dialog open.
FormDialog* askForRecord(QWidget* owner, const Name& title, const JsonTree& record, const QList<RecordField>& fields,
                         const std::function<void(JsonTree)>& apply);

} // namespace hopscope
