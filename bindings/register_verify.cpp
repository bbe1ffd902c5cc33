#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>

#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include "arrays.hpp"
#include "ghcore/tree/verify.hpp"
#include "handles.hpp"
#include "module.hpp"

namespace ghcore::bindings {
namespace {

/// Other tools, and text files, round floats. They count as equal within one part in this many.
constexpr std::int32_t float_precision = 1'000'000'000;

/// As `Scale::to_float`, but a wrong tree's cut may be too large for it.
template <Capacity Cap>
double approximate(const Scale& scale, Cap exact) {
  if (scale.is_infinite(exact)) return std::numeric_limits<double>::infinity();
  return std::ldexp(static_cast<double>(exact), scale.exponent);
}

template <Capacity Cap>
bool matches(const Scale& /*scale*/, Cap exact, std::int64_t claimed) {
  return exact == claimed;
}

template <Capacity Cap>
bool matches(const Scale& scale, Cap exact, double claimed) {
  if (!scale.floating)
    return claimed < 0x1p126 && std::floor(claimed) == claimed &&
           static_cast<Int128>(claimed) == exact;
  const double value = approximate(scale, exact);
  if (std::isinf(value) || std::isinf(claimed)) return scale.is_infinite(exact) && value == claimed;
  return std::abs(value - claimed) <= value / float_precision;
}

/// The flow that shows a cut to be minimum.
template <Capacity Cap>
Cap required_flow(const Scale& scale, Cap cut) {
  if (scale.is_infinite(cut)) return Cap{1} << scale.infinite_bit;
  return scale.floating ? cut - (cut / float_precision) : cut;
}

template <Capacity Cap>
py::object fault(const Scale& scale, Node child, bool is_lighter, Cap value) {
  if (!scale.floating && static_cast<std::int64_t>(value) == value) {
    return py::make_tuple(child, is_lighter, static_cast<std::int64_t>(value));
  }
  return py::make_tuple(child, is_lighter, approximate(scale, value));
}

/// None, or (child, is_lighter, value): the value of the cut that the child's edge defines, or of a
/// lighter cut between its ends.
template <class Claim>
py::object find_fault(const AnyTree& any, const py::array_t<Claim, py::array::c_style>& weights) {
  return any.visit([&, claimed = weights.template unchecked<1>()]<Capacity Cap>(
                       const CutTree<Cap>& tree) -> py::object {
    const detail::CutTreeData<Cap>& data = detail::Access::data(tree);
    check_one_for_each_node(weights, data.graph.num_nodes());
    detail::Run run(0, detail::Monitor(interruptible()));
    std::vector<Cap> cuts =
        released([&] { return detail::subtree_cut_weights(data.graph, data.tree, run.monitor); });
    for (const Node node : tree.nodes()) {
      if (!matches(any.scale, cuts[node], claimed(node))) {
        return fault(any.scale, node, false, cuts[node]);
      }
      cuts[node] = required_flow(any.scale, cuts[node]);
    }
    const auto lighter = released(
        [&] { return detail::find_lighter_cut(data.graph, data.tree, data.terminals, cuts, run); });
    return lighter ? fault(any.scale, lighter->child, true, lighter->value) : py::none();
  });
}

}  // namespace

void register_verify(py::module_& module) {
  module.def("find_fault", find_fault<std::int64_t>, py::arg(), py::arg().noconvert());
  module.def("find_fault", find_fault<double>, py::arg(), py::arg().noconvert());
}

}  // namespace ghcore::bindings
