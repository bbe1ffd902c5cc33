#pragma once

#include <unistd.h>

#include <atomic>
#include <chrono>
#include <thread>
#include <utility>

namespace ghcore::detail {

/// A value made on first use, safely from any thread.
///
/// A mutex would stay locked for ever in the child of a fork. So the thread that makes the value
/// leaves its process id instead, and a child that finds its parent's id makes the value anew.
template <class T>
class Lazy {
 public:
  Lazy() = default;
  Lazy(const Lazy&) = delete;
  Lazy& operator=(const Lazy&) = delete;
  ~Lazy() { delete find(); }

  /// Null until it is made.
  [[nodiscard]] const T* find() const { return ready_.load(std::memory_order_acquire); }

  template <class Make>
  const T& get(Make make) const {
    const T* ready = find();
    return ready != nullptr ? *ready : make_once(make);
  }

  /// For a `make` that may run the user's code, and so must hold no lock. Several may run at once.
  template <class Make>
  const T& get_unlocked(Make make) const {
    if (const T* ready = find()) return *ready;
    T made = make();
    return get([&] { return std::move(made); });
  }

 private:
  static constexpr pid_t nobody = 0;
  static constexpr std::chrono::microseconds nap_time{100};

  template <class Make>
  [[gnu::noinline]] const T& make_once(Make& make) const {
    const pid_t process = getpid();
    while (maker_.exchange(process) == process) std::this_thread::sleep_for(nap_time);
    try {
      if (find() == nullptr) ready_ = new T(make());
    } catch (...) {
      maker_ = nobody;
      throw;
    }
    maker_ = nobody;
    return *find();
  }

  mutable std::atomic<const T*> ready_ = nullptr;
  mutable std::atomic<pid_t> maker_ = nobody;
};

}  // namespace ghcore::detail
