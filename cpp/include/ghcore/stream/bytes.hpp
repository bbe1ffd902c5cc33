#pragma once

#include <cstddef>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

// Sketches as messages, in the machine's byte order. They are sent, and never stored.

namespace ghcore::detail::stream {

template <class T>
  requires std::has_unique_object_representations_v<T>
void put(std::string& bytes, const T& value) {
  bytes.resize(bytes.size() + sizeof(T));
  std::memcpy(bytes.data() + bytes.size() - sizeof(T), &value, sizeof(T));
}

class Reader {
 public:
  explicit Reader(std::string_view bytes) : bytes_(bytes) {}

  static void require(bool holds) {
    if (!holds) throw std::invalid_argument("a sketch is damaged, or is for other nodes or seeds");
  }

  template <class T>
  T take() {
    require(bytes_.size() >= sizeof(T));
    T value{};
    std::memcpy(&value, &bytes_.front(), sizeof(T));
    bytes_.remove_prefix(sizeof(T));
    return value;
  }

  void finish() const { require(bytes_.empty()); }

 private:
  std::string_view bytes_;
};

}  // namespace ghcore::detail::stream
