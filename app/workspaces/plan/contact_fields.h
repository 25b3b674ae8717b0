#pragma once

#include "widgets/base/plan_data.h"

// A contact's values, as people read and type them.
namespace hopscope {

enum class ContactField { Line, From, To, Start, End, Rate, Owlt, Confidence, Type };

/// An `exact` text is one that setContactField takes back to the same value.
std::string fieldText(const PlanData& source, const Contact& contact, ContactField field, bool exact);
/// Sets a field from what a user typed. Throws InputError.
void setContactField(Plan& plan, ContactId contact, ContactField field, const std::string& text);

} // namespace hopscope
