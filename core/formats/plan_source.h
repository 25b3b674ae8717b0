#pragma once

#include "core/formats/plan_file.h"
#include "core/scenario/scenario.h"
#include "core/text/text_decoding.h"

#include <functional>

namespace hopscope {

/// A scenario together with the text that it was read from. An edit makes a new one.
struct PlanSource {
    /// Both throw InputError.
    static PlanSource read(DecodedText decoded, const ReadOptions& options, Progress& progress = Progress::ignored());
    static PlanSource read(std::string bytes, const ReadOptions& options, Progress& progress = Progress::ignored());
    /// In one of our own formats. The plan is let go before its text is read back.
    static PlanSource of(Plan plan, const ScenarioParts& parts, bool compact, Progress& progress = Progress::ignored());

    const Plan& plan() const { return file.plan; }
    bool isIonLike() const { return file.format == "ion" || file.format == "pycgr" || file.format == "dtnsim"; }
    /// Each host of such a file loads only its own sections, so it is checked and changed one host at a time.
    bool mergesHosts() const { return !options.host && file.facts.hosts.size() > 1; }
    using SectionChange = std::function<std::string(const IonSection&, const PlanSource&)>;
    /// Reads each ionadmin section that has a plan as a file of its own, and puts what `change` returns in its place.
    std::string withSections(const SectionChange& change, Progress& progress = Progress::ignored()) const;
    /// The format that holds the plan with these parts: its own while they are the file's, and otherwise one of ours.
    std::string formatWith(const ScenarioParts& changed) const;
    /// What to save: the file's own bytes until it is edited.
    const std::string& bytes() const { return undecoded.empty() ? text : undecoded; }
    bool hasCarriageReturns() const { return undecoded.find('\r') != std::string::npos; }
    /// A new text for the file, with its line ends and in its code page, so that its comments keep their bytes.
    std::string encoded(std::string rewritten) const;

    std::string text;
    std::string undecoded; ///< Empty where decoding changed nothing.
    std::string codePage;
    ReadOptions options;
    PlanFile file;
    ScenarioParts parts;
    std::string path; ///< Of the text, where it is a file's.
};

} // namespace hopscope
