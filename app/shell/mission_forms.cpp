#include "app/shell/mission_forms.h"

#include "core/orbits/bodies.h"
#include "core/support/text.h"

#include <QFileInfo>

namespace hopscope {
namespace {

using Typed = RecordField::Kind;

QString memberAt(const JsonTree& record, const char* path, Typed kind = Typed::Text) {
    return recordText(record, {{}, path, kind});
}

QString whereText(const JsonTree& node) {
    const auto body = bodyNamed(memberAt(node, "body").toStdString());
    const QString of = qs(factsOf(body.value_or(Body::Earth)).name);
    const auto angle = [&](const char* key, const QString& plus, const QString& minus) {
        const double degrees = memberAt(node, key).toDouble();
        return QString("%1° %2").arg(std::abs(degrees), 0, 'f', 1).arg(degrees < 0 ? minus : plus);
    };
    switch (kindOfNode(node)) {
    case NodeKind::Site:
        return node.find("xyz_km") != nullptr ? filled(tr("On %1"), of)
                                              : filled(tr("On %1, %2 %3"), of, angle("latitude", tr("N"), tr("S")),
                                                       angle("longitude", tr("E"), tr("W")));
    case NodeKind::Orbiter:
        return filled(
            tr("Round %1, a = %2 km"), of,
            grouped(static_cast<std::uint64_t>(std::clamp(memberAt(node, "kepler.a_km").toDouble(), 0.0, 1e12))));
    case NodeKind::FromFile:
        return node.find("ephemeris") != nullptr ? QFileInfo(memberAt(node, "ephemeris")).fileName()
                                                 : tr("From a TLE or OMM");
    default:
        return tr("By ground links only");
    }
}

void addMissing(JsonTree& object, const JsonTree& preset, const char* key,
                const std::function<QString(const JsonTree&)>& identity) {
    for (const JsonTree& record : recordsOf(preset, key)) {
        std::vector<JsonTree>& own = memberOf(object, key, JsonValue::Kind::List).items;
        if (std::ranges::count(own, identity(record), identity) == 0) {
            own.push_back(record);
        }
    }
}

void renameIn(JsonTree& object, const char* list, std::initializer_list<const char*> keys, const std::string& from,
              const std::string& to) {
    if (object.find(list) == nullptr) {
        return;
    }
    std::vector<JsonTree> kept;
    for (JsonTree& record : memberOf(object, list, JsonValue::Kind::List).items) {
        bool whole = true;
        for (JsonTree& member : record.items) {
            if (std::ranges::count(keys, member.key) == 0) {
                continue;
            }
            for (JsonTree& name : member.value().nested() ? std::span(member.items) : std::span(&member, 1)) {
                name.text = name.text == from ? to : name.text;
            }
            const bool lost = std::erase_if(member.items, [](const JsonTree& name) { return name.text.empty(); }) > 0;
            whole = whole && (member.value().nested() ? !lost || (member.key == "nodes" && !member.items.empty())
                                                      : !member.text.empty());
        }
        if (whole) {
            kept.push_back(std::move(record));
        }
    }
    setMember(object, list, jsonListOf(std::move(kept)));
}

} // namespace

NodeKind kindOfNode(const JsonTree& node) {
    const auto has = [&](const char* key) { return node.find(key) != nullptr; };
    return has("kepler")                                  ? NodeKind::Orbiter
           : has("latitude") || has("xyz_km")             ? NodeKind::Site
           : has("tle") || has("omm") || has("ephemeris") ? NodeKind::FromFile
                                                          : NodeKind::Centre;
}

QList<RecordField> nodeFields(NodeKind kind, const JsonTree& node) {
    QList<RecordField> fields{{TR_NAME("Identifier"), "id", Typed::Text, tr("short, as links name it")},
                              {TR_NAME("Name"), "name", Typed::Text, tr("the identifier")},
                              {TR_NAME("ipn number"), "ipn", Typed::Number, tr("chosen on export")}};
    if (kind == NodeKind::Site || kind == NodeKind::Orbiter) {
        fields.push_back({TR_NAME("Body"), "body", Typed::Text, tr("earth, moon or mars")});
    }
    if (kind == NodeKind::Site) {
        if (node.find("xyz_km") != nullptr) {
            fields.push_back({TR_NAME("x, y, z, km"), "xyz_km", Typed::List});
        } else {
            fields += {{TR_NAME("Latitude, ° north"), "latitude"},
                       {TR_NAME("Longitude, ° east"), "longitude"},
                       {TR_NAME("Altitude, m"), "altitude_m", Typed::Number, "0"}};
        }
        fields.push_back({TR_NAME("Least elevation, °"), "min_elevation", Typed::Number, "10"});
    } else if (kind == NodeKind::Orbiter) {
        fields += {{TR_NAME("Semi-major axis, km"), "kepler.a_km", Typed::Number, tr("from the body's centre")},
                   {TR_NAME("Eccentricity"), "kepler.e", Typed::Number, "0"},
                   {TR_NAME("Inclination, °"), "kepler.i", Typed::Number, "0"},
                   {TR_NAME("Ascending node, °"), "kepler.raan", Typed::Number, "0"},
                   {TR_NAME("Argument of periapsis, °"), "kepler.argp", Typed::Number, "0"},
                   {TR_NAME("True anomaly, °"), "kepler.anomaly", Typed::Number, tr("0, at the start")},
                   {TR_NAME("Drifts by J2"), "kepler.j2", Typed::Flag, tr("no")}};
    } else if (const char* key = node.find("tle") != nullptr   ? "tle"
                                 : node.find("omm") != nullptr ? "omm"
                                                               : "ephemeris";
               kind == NodeKind::FromFile && (node.find(key) == nullptr || node.find("lines") != nullptr)) {
        fields += {{TR_NAME("File"), key, Typed::File, tr("OEM, Horizons vectors, TLE or OMM")},
                   {TR_NAME("Object"), "object", Typed::Text, tr("its name or number, if the file has several")}};
    }
    return fields;
}

QList<RecordField> linkFields() {
    return {{TR_NAME("First node"), "between.0", Typed::Text, tr("an identifier")},
            {TR_NAME("Second node"), "between.1", Typed::Text, tr("an identifier")},
            {TR_NAME("Rate from the first"), "rate_bps.0", Typed::BitRate, tr("such as 2 Mbit/s; 0 for none")},
            {TR_NAME("Rate from the second"), "rate_bps.1", Typed::BitRate, tr("such as 2 Mbit/s; 0 for none")},
            {TR_NAME("Type from the first"), "type.0", Typed::Text, tr("for policies and antenna rules")},
            {TR_NAME("Type from the second"), "type.1", Typed::Text},
            {TR_NAME("Always up"), "always", Typed::Flag, tr("no; yes for a ground link")},
            {TR_NAME("Delay if always up"), "delay", Typed::Seconds, "0 s"},
            {TR_NAME("Delay besides light time"), "extra_delay", Typed::Seconds, "0 s"}};
}

TableRows nodeRows(const JsonTree& mission) {
    std::vector<QStringList> rows;
    for (const JsonTree& node : itemsOf(mission, "nodes")) {
        rows.push_back({memberAt(node, "id"), memberAt(node, "name"), whereText(node)});
    }
    const auto cell = [](int column) { return [column](const QStringList& row) { return row[column]; }; };
    return {rows, {{tr("Node"), cell(0)}, {tr("Name"), cell(1)}, {tr("Where"), cell(2)}}};
}

TableRows linkRows(const JsonTree& mission) {
    const auto member = [](const char* path, Typed kind) {
        return [=](const JsonTree& link) { return memberAt(link, path, kind); };
    };
    return {recordsOf(mission, "links"),
            {{tr("Link"),
              [](const JsonTree& link) { return memberAt(link, "between.0") + " – " + memberAt(link, "between.1"); }},
             {tr("There"), member("rate_bps.0", Typed::BitRate)},
             {tr("Back"), member("rate_bps.1", Typed::BitRate)},
             {tr("Up"), [](const JsonTree& link) {
                  return memberAt(link, "always") == "true" ? tr("always") : tr("in sight");
              }}}};
}

void addPreset(JsonTree& mission, const JsonTree& preset) {
    addMissing(mission, preset, "nodes", [](const JsonTree& node) { return memberAt(node, "id"); });
    addMissing(mission, preset, "links", [](const JsonTree& link) { return memberAt(link, "between"); });
    addMissing(mission, preset, "flows", [](const JsonTree& flow) { return memberAt(flow, "info"); });
    if (const JsonTree* rules = preset.find("schedule")) {
        JsonTree& own = memberOf(mission, "schedule", JsonValue::Kind::Object);
        setMember(own, "goal", jsonText(memberAt(*rules, "goal").toStdString()));
        addMissing(own, *rules, "demands", [](const JsonTree& demand) { return memberAt(demand, "from"); });
        addMissing(own, *rules, "rules", [](const JsonTree& rule) { return memberAt(rule, "nodes"); });
    }
}

void renameNode(JsonTree& mission, const std::string& from, const std::string& to) {
    renameIn(mission, "links", {"between"}, from, to);
    renameIn(mission, "flows", {"src", "dst"}, from, to);
    if (mission.find("schedule") != nullptr) {
        JsonTree& rules = memberOf(mission, "schedule", JsonValue::Kind::Object);
        renameIn(rules, "rules", {"nodes"}, from, to);
        renameIn(rules, "demands", {"from", "to"}, from, to);
    }
}

} // namespace hopscope
