#pragma once

#include <pybind11/pybind11.h>

#include <cstdint>
#include <utility>

#include "ghcore/graph/graph.hpp"
#include "ghcore/support/address_space.hpp"
#include "ghcore/support/monitor.hpp"
#include "shutdown.hpp"

// Use these in place of pybind11's gil_scoped_release, gil_scoped_acquire and function, which crash
// in a daemon thread when Python exits.

namespace ghcore::bindings {

namespace py = pybind11;

/// Lets other Python threads go on while it lives.
class WithoutGil {
 public:
  WithoutGil() : outer_(std::exchange(state, PyEval_SaveThread())) {}
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil() {
    take_gil();
    state = outer_;
  }

 private:
  friend class WithGil;

  static void take_gil() {
    sleep_if_ended([] {
      PyEval_RestoreThread(state);
      return true;
    });
  }

  /// Kept here, since Python's own record of it is gone after shutdown.
  static inline thread_local PyThreadState* state = nullptr;
  PyThreadState* outer_;
};

/// Holds the GIL while it lives, on a thread that Python called us on.
class WithGil {
 public:
  WithGil() {
    if (was_released_) WithoutGil::take_gil();
  }
  WithGil(const WithGil&) = delete;
  WithGil& operator=(const WithGil&) = delete;
  ~WithGil() {
    if (was_released_) PyEval_SaveThread();
  }

 private:
  bool was_released_ =
      WithoutGil::state != nullptr && WithoutGil::state != py::detail::get_thread_state_unchecked();
};

/// Calls Python code. The caller holds the GIL.
template <class... Arguments>
py::object call_python(py::handle function, Arguments&&... arguments) {
  const py::tuple tuple = py::make_tuple(std::forward<Arguments>(arguments)...);
  PyObject* result =
      sleep_if_ended([&] { return PyObject_CallObject(function.ptr(), tuple.ptr()); });
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

/// An argument that is called by `call_python`.
class Callback : public py::function {
 public:
  using py::function::function;

  template <class... Arguments>
  py::object operator()(Arguments&&... arguments) const {  // NOLINT(*-shadowing-*): on purpose
    return call_python(*this, std::forward<Arguments>(arguments)...);
  }
};

/// Runs C++ work while other Python threads go on.
template <class Work>
auto released(Work work) {
  detail::prepare_to_throw();
  const WithoutGil release;
  return work();
}

/// A `Progress` that lets Ctrl-C through, and calls `report` if there is one. The caller keeps
/// `report` alive.
inline Progress interruptible(py::handle report = {}) {
  detail::prepare_to_throw();
  return [report](std::int64_t done, std::int64_t total) {
    const WithGil acquire;
    if (sleep_if_ended(PyErr_CheckSignals) != 0) throw py::error_already_set();
    if (report && !report.is_none()) call_python(report, done, total);
  };
}

/// Runs `work(monitor)` as `released` does, open to Ctrl-C.
template <class Work>
auto watched(Work work) {
  detail::Monitor monitor(interruptible());
  return released([&] { return work(monitor); });
}

/// For `work()` that reads the edges at some nodes. Listing them, once, is the long part.
template <Capacity Cap, class Work>
auto with_adjacency(const Graph<Cap>& graph, Work work) {
  return watched([&](detail::Monitor& monitor) {
    detail::adjacency(graph, monitor);
    return work();
  });
}

}  // namespace ghcore::bindings

template <>
struct pybind11::detail::handle_type_name<ghcore::bindings::Callback> : handle_type_name<function> {
};
