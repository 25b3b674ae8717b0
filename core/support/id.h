#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace hopscope {

/// An index that cannot be mixed up with an index of another kind. The default one means "none".
template <class Tag>
struct Id {
    static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();
    std::uint32_t value = none;

    constexpr Id() = default;
    constexpr explicit Id(std::size_t index) : value(static_cast<std::uint32_t>(index)) {}

    constexpr bool valid() const { return value != none; }
    constexpr Id next() const { return Id(value + 1); }
    constexpr auto operator<=>(const Id&) const = default;
};

/// The indices from `first` up to, but without, `last`.
template <class Index>
struct IdRange {
    struct Iterator {
        Index at;
        constexpr Index operator*() const { return at; }
        constexpr void operator++() { ++at.value; }
        constexpr bool operator==(const Iterator&) const = default;
    };

    Index first{0};
    Index last{0};

    constexpr Iterator begin() const { return {first}; }
    constexpr Iterator end() const { return {last}; }
    constexpr std::size_t size() const { return last.value - first.value; }
    constexpr bool empty() const { return first == last; }
};

/// A vector that takes one kind of index only.
template <class Index, class T>
class IdVector : public std::vector<T> {
    using Base = std::vector<T>;

public:
    using Base::Base;

    decltype(auto) operator[](Index index) { return Base::operator[](index.value); }
    decltype(auto) operator[](Index index) const { return Base::operator[](index.value); }
    IdRange<Index> ids() const { return {Index(0), Index(this->size())}; }

    Index add(T item) {
        this->push_back(std::move(item));
        return Index(this->size() - 1);
    }
};

using NodeId = Id<struct NodeTag>;

} // namespace hopscope
