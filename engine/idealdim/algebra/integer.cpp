#include "idealdim/algebra/integer.hpp"

#include <cstring>
#include <stdexcept>

namespace idealdim::algebra {

Integer Integer::from_raw(const fmpz* value) {
  Integer result;
  fmpz_set(result.raw(), value);
  return result;
}

Integer Integer::from_unsigned(std::uint64_t value) {
  Integer result;
  fmpz_set_ui(result.raw(), value);
  return result;
}

Integer Integer::from_decimal(const std::string& digits) {
  Integer result;
  const std::size_t first = digits.starts_with('-') ? 1 : 0;
  if (digits.find_first_not_of("0123456789", first) != std::string::npos ||
      fmpz_set_str(result.raw(), digits.c_str(), 10) != 0) {
    throw std::invalid_argument("not an integer: " + digits);
  }
  return result;
}

std::string Integer::str() const {
  if (!COEFF_IS_MPZ(value_)) return std::to_string(value_);
  std::string text(fmpz_sizeinbase(raw(), 10) + 2, '\0');
  fmpz_get_str(text.data(), 10, raw());
  text.resize(std::strlen(text.c_str()));
  return text;
}

}  // namespace idealdim::algebra
