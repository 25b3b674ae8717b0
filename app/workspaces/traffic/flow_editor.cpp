#include "app/workspaces/traffic/flow_editor.h"

#include "app/session/code_page.h"
#include "core/formats/lists/traffic_file.h"
#include "core/text/text_file.h"
#include "widgets/controls/form_dialog.h"

#include <QFile>

namespace hopscope {

FlowEditor::FlowEditor(Workbench& bench, QWidget& owner)
    : document_(bench.document), messages_(bench.messages), owner_(owner), editor_(bench),
      importJob_(bench.jobs, tr("Importing traffic")) {
    connect(&document_, &Document::opened, &importJob_, &Job::drop);
}

void FlowEditor::add() {
    const Query& query = document_.query();
    const Nodes& nodes = document_.nodes();
    const Duration span = document_.plan()->words.horizon().length();
    ask(TR_NAME("Add a flow"),
        {tr("Flow %1").arg(flows().size() + 1).toStdString(), nodes[query.from].id, nodes[query.to].id, query.at,
         Time::infinite(), query.size > Bytes{} ? query.size : Bytes{1000},
         Duration::seconds(span > Duration::seconds(7200) ? 60 : 1), query.ttl},
        flows().size());
}

void FlowEditor::edit(std::size_t flow) {
    if (flow < flows().size()) {
        ask(TR_NAME("Edit the flow"), flows()[flow], flow);
    }
}

void FlowEditor::ask(const Name& title, const Flow& flow, std::size_t place) {
    const SharedPlan plan = document_.plan();
    QList<FormDialog::Field> fields;
    for (int i = 0; i <= static_cast<int>(FlowField::Priority); ++i) {
        fields.push_back(
            {flowFieldName(static_cast<FlowField>(i)), flowFieldText(flow, static_cast<FlowField>(i), plan->words)});
    }
    fields.back().hint = tr("0 is bulk, 1 normal and 2 expedited");
    auto* dialog = new FormDialog(&owner_, title, fields, [=, this](const FormDialog::Values& values) {
        Flow changed = flow;
        for (std::size_t i = 0; i < values.size(); ++i) {
            setFlowField(changed, static_cast<FlowField>(i), values[i], plan->words);
        }
        put(changed, place);
    });
    connect(&document_, &Document::opened, dialog, &QDialog::reject);
    dialog->open();
}

void FlowEditor::setField(std::size_t flow, FlowField field, const QString& text) {
    try {
        Flow changed = flows().at(flow);
        setFlowField(changed, field, text.trimmed().toStdString(), document_.plan()->words);
        put(changed, flow);
    } catch (const InputError& error) {
        messages_.complain(filled(tr("Flow %1 is unchanged. %2"), flow + 1, sentenceOf(error)));
    }
}

void FlowEditor::put(const Flow& flow, std::size_t place) {
    std::vector<Flow> changed = flows();
    (place < changed.size() ? changed[place] : changed.emplace_back()) = flow;
    commit(place < flows().size() ? tr("edit a flow") : tr("add a flow"), std::move(changed));
}

void FlowEditor::remove(std::size_t flow) {
    if (std::vector<Flow> changed = flows(); flow < changed.size()) {
        changed.erase(changed.begin() + static_cast<std::ptrdiff_t>(flow));
        commit(tr("remove a flow"), std::move(changed));
    }
}

void FlowEditor::commit(const QString& verb, std::vector<Flow> changed) {
    if (changed != flows()) {
        editor_.revise(verb, [list = std::move(changed)](const PlanSource& source, Progress& progress) {
            ScenarioParts parts = source.parts;
            parts.flows = list;
            return PlanSource::of(source.plan(), parts, source.formatWith(parts) == "compact", progress);
        });
    }
}

void FlowEditor::importFile(const QString& path) {
    importJob_.start(
        [file = QFile::encodeName(path).toStdString(), page = chosenCodePage()](Progress& progress) {
            const DecodedText decoded = readTextFile(file, page, progress);
            TrafficFile traffic = inFile(file, [&] { return readTraffic(decoded.text); });
            traffic.findings.insert(traffic.findings.begin(), decoded.findings.begin(), decoded.findings.end());
            return traffic;
        },
        [this, path](const TrafficFile& traffic) {
            ScenarioParts parts = document_.scenario()->parts;
            if (traffic.flows.empty()) {
                parts.bundles.insert(parts.bundles.end(), traffic.bundles.begin(), traffic.bundles.end());
                document_.editParts(tr("import bundles"), std::move(parts));
            } else {
                parts.flows.insert(parts.flows.end(), traffic.flows.begin(), traffic.flows.end());
                commit(tr("import flows"), std::move(parts.flows));
            }
            QStringList warnings;
            for (const Finding& finding : traffic.findings) {
                warnings.push_back(placedText(path.toStdString(), finding) + ".");
            }
            if (!warnings.empty()) {
                messages_.notice(Severity::Warning, warnings.join('\n'));
            }
        });
}

} // namespace hopscope
