#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>

#include <exception>
#include <new>
#include <stdexcept>
#include <string>

#include "ghcore/support/address_space.hpp"
#include "ghcore/support/memory.hpp"
#include "module.hpp"
#include "shutdown.hpp"

namespace ghcore::bindings {

namespace py = pybind11;

namespace {

bool has_memory_error() { return PyErr_ExceptionMatches(PyExc_MemoryError) != 0; }

/// Wraps an entry in this module's own copy of pybind11's table of NumPy functions. NumPy releases
/// the GIL while it copies, and pybind11 reports a copy that finds no memory as a wrong type.
template <class... Arguments>
void guard_copies(PyObject* (*&entry)(Arguments...)) {
  static const auto copy = entry;  // one for each signature
  entry = [](Arguments... arguments) {
    PyObject* array = sleep_if_ended([&] { return copy(arguments...); });
    if (array == nullptr && has_memory_error()) throw py::error_already_set();
    return array;
  };
}

const char* out_of_memory() {
  if (detail::resource_limit(RLIMIT_AS)) {
    return "out of memory: this needs more than the limit on the address space (ulimit -v) leaves";
  }
  if (detail::resource_limit(RLIMIT_DATA)) {
    return "out of memory: this needs more than the limit on data (ulimit -d) leaves";
  }
  return "out of memory: this needs more than the system can give";
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is pybind11's
void translate_lack_of_memory(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const detail::OutOfMemory& refusal) {
    py::set_error(PyExc_MemoryError, refusal.what());
  } catch (const std::bad_alloc&) {
    py::set_error(PyExc_MemoryError, out_of_memory());
  } catch (const std::runtime_error&) {  // pybind11's, if Python can't allocate an object
    if (!has_memory_error()) throw;
    py::set_error(PyExc_MemoryError, out_of_memory());
  }
}

py::tuple memory_limit(const std::string& root) {
  const auto [bytes, holder] = detail::memory_limit(root);
  return py::make_tuple(bytes, holder);
}

}  // namespace

void register_process(py::module_& module) {
  detail::prepare_to_throw();
  // Left to the first array, the table would be filled under a lock that a fork or an exit can
  // meet.
  auto& numpy = py::detail::npy_api::get();
  guard_copies(numpy.PyArray_FromAny_);
  guard_copies(numpy.PyArray_NewCopy_);
  py::register_local_exception_translator(translate_lack_of_memory);
  module.def("memory_limit", memory_limit);
}

}  // namespace ghcore::bindings
