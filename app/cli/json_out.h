#pragma once

#include "core/plan/plan.h"

#include <concepts>

namespace hopscope::cli {

/// Streams one JSON object, and a line end, to standard output.
/// Times are exact decimal seconds; forever, unlimited and unknown are null.
class JsonOut {
public:
    JsonOut() { open("{"); }
    ~JsonOut();
    JsonOut(const JsonOut&) = delete;
    JsonOut& operator=(const JsonOut&) = delete;

    JsonOut& key(std::string_view name);

    template <class T>
    JsonOut& field(std::string_view name, const T& item) {
        key(name).value(item);
        return *this;
    }

    /// An object whose members `fill` writes.
    template <class Fill>
    void object(Fill fill) {
        open("{");
        fill();
        close('}');
    }

    /// An array in which `write` puts one value for each item.
    template <class Items, class Write>
    void array(const Items& items, Write write) {
        open("[");
        for (const auto& item : items) {
            write(item);
        }
        close(']');
    }

    /// An array in which `fill` writes the members of one object for each item.
    template <class Items, class Fill>
    void objects(const Items& items, Fill fill) {
        array(items, [&](const auto& item) { object([&] { fill(item); }); });
    }

    void value(std::string_view text);
    void value(double number);
    void value(std::nullopt_t /*unknown*/) { raw("null"); }
    void value(Rate rate);
    void value(Bytes size) {
        if (size == Bytes::unlimited()) {
            value(std::nullopt);
        } else {
            value(size.count);
        }
    }
    void value(Time time) { value(time - Time{}); }
    void value(Duration span);
    void value(ContactId contact) {
        if (contact.valid()) {
            value(contact.value);
        } else {
            value(std::nullopt);
        }
    }

    template <std::integral Number>
    void value(Number number) {
        if constexpr (std::is_same_v<Number, bool>) {
            raw(number ? "true" : "false");
        } else {
            raw(std::to_string(number));
        }
    }

    template <class T>
    void value(const std::optional<T>& item) {
        if (item) {
            value(*item);
        } else {
            value(std::nullopt);
        }
    }

    template <class T>
    void value(const std::vector<T>& items) {
        array(items, [this](const T& item) { this->value(item); });
    }

private:
    void open(std::string_view start);
    void close(char bracket);
    void raw(std::string_view json);

    bool follows_ = false; ///< The next value needs a comma before it.
};

} // namespace hopscope::cli
