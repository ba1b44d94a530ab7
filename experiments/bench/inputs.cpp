#include "bench/inputs.hpp"

#include <cstdint>
#include <cstdlib>
#include <random>

namespace idealdim::bench {
namespace {

std::string variable(int number) { return "x" + std::to_string(number); }

std::string declaration(int variables) {
  std::string text = "vars: x0";
  for (int i = 1; i < variables; ++i) text += ", " + variable(i);
  return text + "\n";
}

}  // namespace

std::string cyclic(int variables) {
  std::string text = declaration(variables);
  for (int length = 1; length <= variables; ++length) {
    const bool last = length == variables;
    for (int first = 0; first < (last ? 1 : variables); ++first) {
      text += (first == 0 ? "" : "+") + variable(first);
      for (int i = 1; i < length; ++i) text += "*" + variable((first + i) % variables);
    }
    text += last ? "-1\n" : ",\n";
  }
  return text;
}

std::string katsura(int variables) {
  std::string text = declaration(variables) + "x0-1";
  for (int i = 1; i < variables; ++i) text += "+2*" + variable(i);
  for (int k = 0; k + 1 < variables; ++k) {
    text += ",\n-" + variable(k);
    for (int i = k + 1 - variables; i < variables; ++i) {
      text += "+" + variable(std::abs(i)) + "*" + variable(std::abs(k - i));
    }
  }
  return text + "\n";
}

std::string random_system(const Shape& shape) {
  std::mt19937_64 random(1985);
  std::string text = declaration(shape.variables);
  for (int polynomial = 0; polynomial < shape.polynomials; ++polynomial) {
    if (polynomial > 0) text += ",\n";
    for (int term = 0; term < shape.terms; ++term) {
      text += random() % 2 == 0 ? "+" : "-";
      text += std::to_string(1 + random() % ((std::uint64_t{1} << shape.bits) - 1));
      for (int i = 0; i < shape.variables; ++i) {
        const std::uint64_t exponent = random() % static_cast<std::uint64_t>(shape.exponent + 1);
        if (exponent > 0) text += "*" + variable(i) + "^" + std::to_string(exponent);
      }
    }
  }
  return text + "\n";
}

}  // namespace idealdim::bench
