// A stream on which reals read back to the same bits. OpenCASCADE asks for only 15 digits for
// Nodes, ranges and locations.
#pragma once

#include <charconv>
#include <locale>
#include <ostream>
#include <string>

class ExactText : public std::streambuf {
 public:
  std::string text;
  std::ostream stream{this};

 protected:
  // OpenCASCADE sets the locale too, and then writes a header before any number.
  void imbue(const std::locale&) override { is_exact_ = false; }

  std::streamsize xsputn(const char* bytes, std::streamsize count) override {
    if (!is_exact_) stream.imbue(std::locale(std::locale::classic(), new Shortest(text)));
    is_exact_ = true;
    text.append(bytes, static_cast<std::size_t>(count));
    return count;
  }

  int_type overflow(int_type byte) override {
    text.push_back(traits_type::to_char_type(byte));
    return byte;
  }

 private:
  struct Shortest : std::num_put<char> {
    explicit Shortest(std::string& target) : text(target) {}

    iter_type do_put(iter_type out, std::ios_base&, char, double value) const override {
      char digits[32];
      text.append(digits, std::to_chars(digits, std::end(digits), value).ptr);
      return out;
    }

    std::string& text;
  };

  bool is_exact_ = false;
};
