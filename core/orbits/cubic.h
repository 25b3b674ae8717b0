#pragma once

namespace hopscope {

/// Through four values at −1, 0, 1 and 2.
template <class Value>
struct Cubic {
    explicit Cubic(const Value* v)
        : a(v[1]), c((v[0] + v[2]) * 0.5 - v[1]), d((v[3] - v[0]) * (1.0 / 6) + (v[1] - v[2]) * 0.5),
          b(v[2] - a - c - d) {}
    Value operator()(double x) const { return a + (b + (c + d * x) * x) * x; }

    Value a, c, d, b;
};

} // namespace hopscope
