#include "app/workspaces/plan/contact_fields.h"

#include "core/editing/edits.h"
#include "core/plan/quantities.h"

#include <QString>

namespace hopscope {

std::string fieldText(const PlanData& source, const Contact& contact, ContactField field, bool exact) {
    switch (field) {
    case ContactField::Line:
        return contact.line > 0 ? std::to_string(contact.line) : "";
    case ContactField::From:
    case ContactField::To:
        return printable(findableText(source.plan.nodes, field == ContactField::From ? contact.from : contact.to));
    case ContactField::Start:
    case ContactField::End: {
        const Time time = field == ContactField::Start ? contact.start : contact.end;
        if (!time.finite() || exact) {
            return time.finite() ? source.words.exact(time) : "forever";
        }
        // A fraction of a second may be what a finding is about.
        const std::string full = source.words.exact(time);
        const std::string usual = source.words.time(time);
        return usual == full ? usual : usual + full.substr(std::min(full.find('.'), full.size()));
    }
    case ContactField::Rate:
        return contact.rate == Rate::unlimited() ? "unlimited"
               : exact                           ? exactRateText(contact.rate)
                                                 : rateText(contact.rate);
    case ContactField::Owlt:
        return exact ? exactDurationText(contact.owlt) : durationText(contact.owlt);
    case ContactField::Type:
        return printable(source.plan.typeOf(contact));
    case ContactField::Confidence:
        break;
    }
    return QString::number(contact.confidence, 'g', exact ? 15 : 4).toStdString();
}

void setContactField(Plan& plan, ContactId contact, ContactField field, const std::string& text) {
    const auto time = [&] { return Wording(plan).parse(text); };
    switch (field) {
    case ContactField::From:
    case ContactField::To: {
        const NodeId node = ensureNode(plan, text);
        (field == ContactField::From ? plan.contacts[contact].from : plan.contacts[contact].to) = node;
        break;
    }
    case ContactField::Start:
        plan.contacts[contact].start = time();
        break;
    case ContactField::End:
        plan.contacts[contact].end = text.empty() || equalsIgnoringCase(text, "forever") ? Time::infinite() : time();
        break;
    case ContactField::Rate:
        plan.contacts[contact].rate =
            text.empty() || equalsIgnoringCase(text, "unlimited") ? Rate::unlimited() : parseRate(text);
        break;
    case ContactField::Owlt:
        plan.contacts[contact].owlt = text.empty() ? Duration{} : parseDuration(text);
        break;
    case ContactField::Confidence:
        plan.contacts[contact].confidence = parseConfidence(text);
        break;
    case ContactField::Type:
        plan.contacts[contact].type = plan.typeNamed(text);
        break;
    case ContactField::Line:
        break;
    }
}

} // namespace hopscope
