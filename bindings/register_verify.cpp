#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "arrays.hpp"
#include "ghcore/certificate/certificate.hpp"
#include "ghcore/methods/verify.hpp"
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

template <Capacity Cap>
detail::Tolerance<Cap> tolerance_of(const Scale& scale) {
  return {scale.infinity<Cap>(), scale.floating ? float_precision : 0};
}

/// The value takes the place of "{}" in the reason.
template <Capacity Cap>
py::object fault(const Scale& scale, Node child, const char* reason, Cap value) {
  const bool is_integer = !scale.floating && static_cast<std::int64_t>(value) == value;
  const py::object shown = is_integer ? py::object(py::int_(static_cast<std::int64_t>(value)))
                                      : py::float_(approximate(scale, value));
  return py::make_tuple(child, py::str(reason).format(shown));
}

/// The fault of the first edge whose weight, an int64 or a float64, is not that of its cut.
template <Capacity Cap>
py::object misweighed(const Scale& scale, const CutTree<Cap>& tree, const std::vector<Cap>& cuts,
                      const py::array& weights) {
  check_one_for_each_node(weights, tree.graph().num_nodes());
  const auto first_wrong = [&](const auto& claimed) {
    const auto is_wrong = [&, at = claimed.data()](Node v) {
      return !matches(scale, cuts[v], at[v]);
    };
    return std::ranges::find_if(tree.nodes(), is_wrong);
  };
  const auto wrong = weights.dtype().kind() == 'f' ? first_wrong(Dense<double>(weights))
                                                   : first_wrong(Dense<std::int64_t>(weights));
  if (wrong == tree.nodes().end()) return py::none();
  return fault(scale, *wrong, "its cut weighs {}", cuts[*wrong]);
}

py::object find_fault(const AnyTree& any, const py::array& weights) {
  return any.visit([&]<Capacity Cap>(const CutTree<Cap>& tree) -> py::object {
    const detail::CutTreeData<Cap>& data = detail::Access::data(tree);
    const auto tolerance = tolerance_of<Cap>(any.scale);
    detail::Run run(0, detail::Monitor(interruptible()));
    const auto stars =
        released([&] { return detail::StarGraph<Cap>(data.graph, data.tree, run.monitor); });
    if (py::object wrong = misweighed(any.scale, tree, stars.cuts, weights); !wrong.is_none())
      return wrong;
    const auto lighter =
        released([&] { return detail::find_far_lighter_cut(data, stars, tolerance, run); });
    if (!lighter) return py::none();
    return fault(any.scale, lighter->node, "a cut of {} separates its ends", lighter->value);
  });
}

CertificateForm form_of(bool packings) {
  return packings ? CertificateForm::packings : CertificateForm::flows;
}

/// (steps, items, amounts, parents, order): rows of (from, to, end); edges or arcs; rows of words;
/// nodes; nodes of the stars.
py::tuple find_evidence(const AnyTree& any, bool packings) {
  return any.visit([&]<Capacity Cap>(const CutTree<Cap>& tree) -> py::tuple {
    const auto found = released([&] {
      return detail::find_evidence(detail::Access::data(tree), form_of(packings), interruptible());
    });
    const auto cell = [&](std::size_t index) {
      const auto [from, to, end] = found.steps[index / 3];
      return std::array<std::int64_t, 3>{from, to, static_cast<std::int64_t>(end)}[index % 3];
    };
    return py::make_tuple(
        make_array<std::int64_t>({found.steps.size(), 3}, cell),
        Dense<std::uint32_t>(std::ssize(found.items), found.items.data()),
        word_array(found.amounts.size(), [&](auto i) { return found.amounts[i]; }),
        node_array(found.parents), node_array(found.order));
  });
}

/// Reads rows of one signed integer of any width, or of two 64-bit words, in place.
template <Capacity Cap>
class Amounts {
 public:
  explicit Amounts(const py::array& rows)
      : data_(rows.data()), count_(rows.shape(0)), bytes_(rows.itemsize() * rows.shape(1)) {
    if ((rows.flags() & py::array::c_style) == 0 || !std::has_single_bit(bytes_) || bytes_ > 16 ||
        rows.ndim() != 2) {
      throw std::invalid_argument("the certificate is damaged");
    }
  }

  [[nodiscard]] std::size_t size() const { return count_; }

  Cap operator[](std::size_t index) const {
    if (bytes_ == 1) return read<std::int8_t>(index);
    if (bytes_ == 2) return read<std::int16_t>(index);
    if (bytes_ == 4) return read<std::int32_t>(index);
    if (bytes_ == 8) return read<std::int64_t>(index);
    const Int128 high = read<std::int64_t>((2 * index) + 1);
    return static_cast<Cap>((high << 64) | read<std::uint64_t>(2 * index));
  }

 private:
  template <class Integer>
  [[nodiscard]] Integer read(std::size_t index) const {
    return static_cast<const Integer*>(data_)[index];
  }

  const void* data_;
  std::size_t count_;
  std::size_t bytes_;
};

/// Any numbers will do, since the checker trusts none of them.
template <Capacity Cap>
struct EvidenceView {
  EvidenceView(const Dense<std::int64_t>& rows, const Dense<std::uint32_t>& ids,
               const py::array& flows, const Dense<Node>& tree, const Dense<Node>& turns)
      : items(ids.data(), ids.size()),
        amounts(flows),
        parents(tree.data(), tree.size()),
        order(turns.data(), turns.size()) {
    const std::int64_t* const cell = rows.data();
    steps.reserve(rows.size() / 3);
    for (py::ssize_t at = 0; at + 2 < rows.size(); at += 3) {
      steps.push_back({static_cast<Node>(cell[at]), static_cast<Node>(cell[at + 1]),
                       static_cast<std::size_t>(cell[at + 2])});
    }
  }

  std::vector<detail::checker::Step> steps;
  std::span<const std::uint32_t> items;
  Amounts<Cap> amounts;
  std::span<const Node> parents;
  std::span<const Node> order;
};

py::object check_evidence(const AnyTree& any, const py::array& weights, bool packings,
                          const Dense<std::int64_t>& steps, const Dense<std::uint32_t>& items,
                          const py::array& amounts, const Dense<Node>& parents,
                          const Dense<Node>& order) {
  return any.visit([&]<Capacity Cap>(const CutTree<Cap>& tree) -> py::object {
    const EvidenceView<Cap> evidence(steps, items, amounts, parents, order);
    const auto bounds = watched([&](detail::Monitor& monitor) {
      return detail::run_checker(detail::Access::data(tree), form_of(packings), evidence, monitor);
    });
    py::object wrong = misweighed(any.scale, tree, bounds.upper, weights);
    const Node node = bounds.unproved(tree.nodes(), tolerance_of<Cap>(any.scale));
    if (!wrong.is_none() || node == no_node) return wrong;
    if (bounds.flaw != nullptr)
      return py::make_tuple(node, std::string("the evidence ") + bounds.flaw);
    return fault(any.scale, node, "the evidence only shows a flow of {} between its ends",
                 bounds.lower[node]);
  });
}

}  // namespace

// A fault is None, or (child, reason) for the edge from that node to its parent.
void register_verify(py::module_& module) {
  module.def("find_fault", find_fault);
  module.def("find_evidence", find_evidence);
  module.def("check_evidence", check_evidence);
}

}  // namespace ghcore::bindings
