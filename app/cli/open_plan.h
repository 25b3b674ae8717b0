#pragma once

#include "app/cli/input.h"
#include "core/checking/target.h"
#include "core/formats/open.h"
#include "core/plan/contact_index.h"
#include "core/plan/wording.h"
#include "core/routing/query.h"

namespace hopscope::cli {

/// The plan that a command names, read and indexed, with its warnings printed.
class OpenPlan {
public:
    /// PLAN, and how to read it.
    static std::vector<Option> options();
    /// --format, with these choices, and the other options of reading.
    static std::vector<Option> readingOptions(std::vector<std::string> formats);
    /// --from, --to and --at.
    static std::vector<Option> endOptions(Option::Kind kind);
    /// --avoid and --margin.
    static std::vector<Option> conditionOptions();
    /// Those, with --size and --ttl.
    static std::vector<Option> bundleOptions();

    explicit OpenPlan(const Arguments& arguments);
    /// From text that has been read already.
    OpenPlan(const Arguments& arguments, std::string source, Opened opened);
    OpenPlan(const OpenPlan&) = delete;
    OpenPlan& operator=(const OpenPlan&) = delete;

    NodeId node(const std::string& text) const;
    const std::string& id(NodeId node) const { return plan.nodes[node].id; }
    /// Its position in the file, also where `plan` is only a stretch of it.
    ContactId inFileOrder(ContactId contact) const { return inWhole.empty() ? contact : inWhole[contact]; }
    /// The query that the options give. Ends that are not given stay empty.
    Query query(const Arguments& arguments) const;

    const std::string path;
    const PlanFile file;
    const ScenarioParts parts;
    const Plan& plan = file.plan;
    const ContactIndex index{plan};
    const Wording words{plan};
    IdVector<ContactId, ContactId> inWhole; ///< Of a stretch.
};

ReadOptions readOptionsOf(const Arguments& arguments);
/// The file, read as the options say. It prints nothing.
Opened openInput(const Arguments& arguments, const std::string& path, Wanted wanted,
                 OriginalBytes original = OriginalBytes::Drop);
/// The file with its text, or with --as, what that software would load. It prints nothing.
PlanSource readSource(const Arguments& arguments, const std::string& path);
/// The software that this option names, else `usual`, at the version of --ion-version.
Target targetOf(const Arguments& arguments, const std::string& option, Target usual = {});

} // namespace hopscope::cli
