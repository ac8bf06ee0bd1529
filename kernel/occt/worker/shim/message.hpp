// Integers, reals and bytes in a row, as kernel/occt/src/message.rs has them.
#pragma once

#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>

// What a reply starts with. The Rust side of a worker that has no OpenCASCADE sends kUnavailable.
enum Status { kDone, kFailed, kOutOfMemory, kUnavailable, kDraft };

using Send = void (*)(const char*, std::size_t);

class Reader {
 public:
  explicit Reader(std::string_view bytes) : rest_(bytes) {}

  std::int64_t integer() { return scalar<std::int64_t>(); }
  bool flag() { return integer() != 0; }
  double real() { return scalar<double>(); }
  std::string_view bytes() { return take(static_cast<std::size_t>(integer())); }

 private:
  std::string_view take(std::size_t count) {
    if (count > rest_.size()) throw std::logic_error("the job is cut off");
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  template <class T>
  T scalar() {
    T value;
    std::memcpy(&value, take(sizeof value).data(), sizeof value);
    return value;
  }

  std::string_view rest_;
};

struct Writer {
  Writer& integer(std::int64_t value) { return scalar(value); }
  Writer& real(double value) { return scalar(value); }
  Writer& bytes(std::string_view value) {
    integer(static_cast<std::int64_t>(value.size())).text += value;
    return *this;
  }

  void send_with(Send send) const { send(text.data(), text.size()); }

  template <class T>
  Writer& scalar(T value) {
    text.append(reinterpret_cast<const char*>(&value), sizeof value);
    return *this;
  }

  std::string text;
};
