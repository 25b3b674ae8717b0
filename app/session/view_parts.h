#pragma once

#include "app/session/messages.h"
#include "widgets/base/picture.h"
#include "widgets/controls/choice_bar.h"
#include "widgets/controls/row_table.h"
#include "widgets/controls/value_field.h"

namespace hopscope {

/// What a workspace lets the menus, the options and the window's memory reach. Its pages add to it.
struct ViewParts {
    template <class Widget>
    Widget* add(Widget* widget) {
        if constexpr (std::is_base_of_v<ValueField, Widget>) {
            QObject::connect(widget, &ValueField::complained, &messages, &Messages::complain);
            fields.push_back(widget);
        } else if constexpr (std::is_base_of_v<ChoiceBar, Widget>) {
            bars.push_back(widget);
        } else if constexpr (std::is_base_of_v<DataTable, Widget>) {
            tables.push_back(widget);
        } else {
            pictures.push_back(widget);
        }
        return widget;
    }

    Messages& messages;
    QList<ValueField*> fields;
    QList<ChoiceBar*> bars;
    QList<DataTable*> tables;
    QList<Picture*> pictures;
    QList<QSplitter*> panes;
};

} // namespace hopscope
