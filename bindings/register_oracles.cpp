#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "errors.hpp"
#include "ghcore/oracles/approximate_cuts.hpp"
#include "ghcore/oracles/min_cut_oracle.hpp"
#include "ghcore/oracles/submodular/submodular.hpp"
#include "ghcore/oracles/value_oracle.hpp"
#include "handles.hpp"
#include "module.hpp"

// An oracle is Python code, so these keep the GIL. Python has checked each answer's type.

namespace ghcore::bindings {
namespace {

std::vector<Node> side_from(const py::object& positions) {
  return node_vector(positions.cast<Dense<Node>>());
}

AnyTree tree_from_min_cuts(const AnyGraph& any, const Callback& prepare, std::uint64_t seed) {
  // Most libraries compute in doubles, and can't cut an infinite edge.
  constexpr std::int64_t exact_in_doubles = std::int64_t{1} << 53;
  const Scale finite{any.scale.floating, any.scale.exponent};
  return any.visit([&]<Capacity Cap>(const Graph<Cap>& graph) {
    const auto ask = [&](const Graph<Cap>& part, Node source, bool is_rescaled) {
      const AnyGraph shown{part, is_rescaled ? Scale{} : finite};
      return [side_of = prepare(shown, part.num_nodes(), source)](Node target) {
        return side_from(call_python(side_of, target));
      };
    };
    return AnyTree{
        detail::tree_from_min_cuts<Cap>(graph, ask, exact_in_doubles, {seed, interruptible()}),
        any.scale};
  });
}

/// (ends, values, stats).
template <class Value>
py::tuple links_tuple(const std::vector<detail::Link<Value>>& links, detail::Run& run) {
  py::list values;
  for (const auto& link : links) values.append(link.value);
  run.stats.seconds = run.seconds();
  const auto ends_at = [&](std::size_t i) { return detail::Ends{links[i].u, links[i].v}; };
  return py::make_tuple(ends_array<std::int64_t>(links.size(), ends_at), values,
                        stats_tuple(run.stats));
}

py::tuple tree_from_values(Node num_nodes, const Callback& value, const Callback& is_below,
                           std::uint64_t seed) {
  detail::Run run = detail::named_run("values", {seed, interruptible()}, num_nodes);
  const auto below = [&](const py::object& one, const py::object& other) {
    return is_below(one, other).cast<bool>();
  };
  return links_tuple(detail::links_from_values<py::object>(num_nodes, value, below, run), run);
}

py::tuple tree_of_submodular(Node num_nodes, const Callback& function, bool whole) {
  detail::Run run = detail::named_run("submodular", {0, interruptible()}, num_nodes);
  const auto real = [&](const std::vector<Node>& set) {
    return function(Dense<Node>(std::ssize(set), set.data())).cast<double>();
  };
  return links_tuple(detail::SubmodularTree(num_nodes, {real, num_nodes, whole, run}, run).build(),
                     run);
}

using detail::approximate::StoredCuts;
using AnyStored = Scaled<StoredCuts>;

/// (stored cuts, the tree's arrays).
py::tuple approximate_cuts(const AnyGraph& any, double epsilon, const py::object& min_cut,
                           std::uint64_t seed) {
  oracles::MinCut ask;
  if (!min_cut.is_none()) {
    ask = [&](Node s, Node t) {
      const WithGil acquire;
      return side_from(call_python(min_cut, s, t));
    };
  }
  return any.visit([&]<Capacity Cap>(const Graph<Cap>& graph) -> py::tuple {
    const auto build = [&] {
      return detail::approximate_cuts(graph, epsilon, ask, any.scale.infinity<Cap>(),
                                      {seed, interruptible()});
    };
    auto [tree, stored] = released(build);
    return py::make_tuple(AnyStored{std::move(stored), any.scale}, tree_arrays(any.scale, tree));
  });
}

/// As an array of `T`, in which -1 is `none`.
template <class T, class Item>
py::array flat_array(const std::vector<Item>& items) {
  return make_array<T>({items.size()}, [&](std::size_t i) { return static_cast<T>(items[i]); });
}

template <class Item>
std::vector<Item> flat_vector(const py::object& array) {
  const auto items = array.cast<Dense<Item>>();
  return {items.data(), items.data() + items.size()};
}

py::dict stored_arrays(const AnyStored& any) {
  return any.visit([](const auto& stored) {
    py::dict arrays;
    const auto& cuts = stored.cuts;
    arrays["values"] = word_array(cuts.size(), [&](std::size_t cut) { return cuts.value(cut); });
    arrays["first_word"] = flat_array<std::int64_t>(cuts.first_words());
    arrays["words"] = flat_array<std::uint32_t>(cuts.all_words());
    arrays["place"] = flat_array<std::uint32_t>(stored.place);
    arrays["kept"] = flat_array<std::int64_t>(stored.kept);
    arrays["is_large"] = flat_array<std::uint8_t>(stored.is_large);
    arrays["next"] = flat_array<std::int64_t>(stored.next);
    return arrays;
  });
}

AnyStored stored_from_arrays(const AnyGraph& any, const py::dict& arrays) {
  return any.visit([&]<Capacity Cap>(const Graph<Cap>& graph) {
    const auto words = arrays["values"].cast<Dense<std::uint64_t>>();
    std::vector<Cap> values(words.size() * sizeof(std::uint64_t) / sizeof(Cap));
    const auto value_at = word_reader<Cap>(words, values.size());
    for (std::size_t cut = 0; cut < values.size(); ++cut) values[cut] = value_at(cut);
    StoredCuts<Cap> stored(graph.num_nodes());
    stored.cuts = {graph.num_nodes(), std::move(values),
                   flat_vector<std::size_t>(arrays["first_word"]),
                   flat_vector<std::uint32_t>(arrays["words"])};
    stored.place = flat_vector<std::uint32_t>(arrays["place"]);
    stored.kept = flat_vector<std::size_t>(arrays["kept"]);
    stored.is_large = flat_vector<std::uint8_t>(arrays["is_large"]);
    stored.next = flat_vector<std::size_t>(arrays["next"]);
    detail::approximate::require_sound(detail::count_of(stored.place) == graph.num_nodes());
    stored.check();
    return AnyStored{std::move(stored), any.scale};
  });
}

py::tuple stored_min_cut(const AnyStored& any, Node s, Node t) {
  return any.visit([&](const auto& cuts) -> py::tuple {
    const auto cut = cuts.min_cut(s, t);
    return py::make_tuple(number(any.scale, cut.value), node_array(cut.side));
  });
}

py::tuple ends_and_reason(const detail::WrongAnswer& wrong) {
  return py::make_tuple(wrong.ends.u, wrong.ends.v, wrong.reason);
}

}  // namespace

void register_oracles(py::module_& module) {
  register_error<detail::WrongAnswer, ends_and_reason>(module, "WrongAnswer");
  module.def("tree_from_min_cuts", tree_from_min_cuts);
  module.def("tree_from_values", tree_from_values);
  module.def("tree_of_submodular", tree_of_submodular);
  module.def("approximate_cuts", approximate_cuts);
  py::class_<AnyStored>(module, "StoredCuts")
      .def(py::init(&stored_from_arrays))
      .def("arrays", stored_arrays)
      .def("min_cut", stored_min_cut);
}

}  // namespace ghcore::bindings
