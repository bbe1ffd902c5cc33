#include <pybind11/pybind11.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "arrays.hpp"
#include "ghcore/expander/decomposition.hpp"
#include "handles.hpp"
#include "module.hpp"

namespace ghcore::bindings {
namespace {

/// Phi times each demand, in the units of the graph's integers. The exponents are added apart,
/// since any two of the three factors can leave the range of a float where all three don't.
std::vector<double> scaled_demands(const Scale& scale, double phi, const Dense<double>& demands) {
  using Limits = std::numeric_limits<double>;
  int phi_exponent = 0;
  const double phi_fraction = std::frexp(phi, &phi_exponent);
  std::vector<double> scaled;
  scaled.reserve(demands.size());
  for (const double demand : std::span(demands.data(), demands.size())) {
    int exponent = 0;
    const double fraction = phi_fraction * std::frexp(demand, &exponent);
    const double product = std::ldexp(fraction, exponent + phi_exponent - scale.exponent);
    scaled.push_back(demand > 0 ? std::clamp(product, Limits::min(), Limits::max()) : demand);
  }
  return scaled;
}

}  // namespace

void register_expander(py::module_& module) {
  module.def("decompose", [](const AnyGraph& any, double phi, const Dense<double>& demands,
                             std::uint64_t seed) {
    const expander::Options options{scaled_demands(any.scale, phi, demands), seed, interruptible()};
    return any.visit([&](const auto& graph) -> py::tuple {
      const auto result = released(
          [&] { return expander::decompose(graph, options.demands.empty() ? phi : 1, options); });
      return py::make_tuple(node_array(result.labels), number(any.scale, result.cut_weight));
    });
  });
}

}  // namespace ghcore::bindings
