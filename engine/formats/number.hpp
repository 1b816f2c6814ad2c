#pragma once

#include <cstdint>
#include <string_view>

namespace shoplab {

/// A whole number from a file, from `low` to `high`. Throws InputError, without a place, that names
/// `what`. A fraction is refused with advice to scale, never rounded.
std::int64_t whole_number(std::string_view word, std::string_view what, std::int64_t low,
                          std::int64_t high);

}  // namespace shoplab
