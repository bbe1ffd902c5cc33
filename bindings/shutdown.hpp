#pragma once

#include <chrono>
#include <thread>

namespace ghcore::bindings {

/// Makes a call of Python's C API that may take the GIL, or run Python code.
///
/// Once the interpreter shuts down, Python before 3.14 ends any other thread that takes the GIL, by
/// unwinding its stack. That aborts in a destructor, and elsewhere frees Python objects without the
/// GIL. So the thread stops here and sleeps until the process ends, as it does from 3.14 on.
/// `call` must not throw, nor own anything.
template <class Call>
[[gnu::noinline]] auto sleep_if_ended(Call call) {
  struct Guard {
    ~Guard() {
      while (!returned) std::this_thread::sleep_for(std::chrono::hours(1));
    }
    bool returned = false;
  } guard;
  const auto result = call();
  guard.returned = true;
  return result;
}

}  // namespace ghcore::bindings
