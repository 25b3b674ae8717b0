#pragma once

#include "core/formats/plan_source.h"

#include <array>

namespace hopscope {

/// The software that is to load a plan.
struct Target {
    enum class Software { None, Ion, Hdtn };
    using Version = std::array<std::uint64_t, 3>;
    static constexpr Version usualIon{4, 1, 3};

    /// The one that a file of this format is for.
    static Target of(const PlanSource& source);
    /// `4.1.3`, or `new` for any later one. Throws InputError.
    static Version parseVersion(std::string_view text);

    Software software = Software::None;
    Version version = usualIon;

    bool isIon() const { return software == Software::Ion; }
    bool isHdtn() const { return software == Software::Hdtn; }
    /// `ION 4.1.3` or `HDTN`.
    std::string name() const;

    bool dropsTouching() const { return isIon() && version >= Version{3, 5, 0} && version <= usualIon; }
    bool usesLaterRange() const {
        return version == Version{3, 7, 4} || (version >= Version{4, 1, 0} && version <= usualIon);
    }
    bool refusesZeroRate() const { return isIon() && version >= Version{3, 7, 0}; }
    bool hasNarrowRates() const { return isIon() && version <= usualIon; }
    /// Whether it reads this identifier as the node that it is.
    bool takesNode(std::string_view id) const;
    bool operator==(const Target&) const = default;
};

/// ION up to 4.1.3 holds bytes a second in 32 bits.
inline constexpr Rate fastestIonRate = Rate::bitsPerSecond(8 * 0xffff'ffffLL);
/// HDTN's scheduler holds nodes and seconds in an int.
inline constexpr std::int64_t largestHdtnNumber = 0x7fff'ffff;

} // namespace hopscope
