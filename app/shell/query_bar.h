#pragma once

#include "app/session/workbench.h"

namespace hopscope {

/// From, To, At and the bundle, shared by all workspaces, and Find.
class QueryBar : public QFrame {
    Q_OBJECT

public:
    explicit QueryBar(Workbench& bench);

    ViewParts parts;

    void focusFind();
    /// Makes room for a workspace's own fields, which it shows while it is current.
    void addOwnFields(QWidget* box, const QList<ValueField*>& fields);
    void showFields(bool at, bool bundle);

private:
    ValueField* addField(const Name& label, int width, const QString& help,
                         const std::function<void(Query&, const std::string&)>& change);
    void offerNodes();
    void showQuery();
    void find(const std::string& text);

    Document& document_;
    ValueField* from_;
    ValueField* to_;
    ValueField* at_;
    ValueField* size_;
    ValueField* ttl_;
    ValueField* find_;
};

} // namespace hopscope
