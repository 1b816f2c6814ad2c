#pragma once

#include <cstdint>
#include <string_view>

namespace shoplab {

/// Throws std::invalid_argument, naming `what`, unless low <= value <= high.
void require_between(std::string_view what, std::int64_t value, std::int64_t low,
                     std::int64_t high);

/// Throws std::invalid_argument, naming `what`, unless there are as many as expected.
void require_count(std::string_view what, std::int64_t count, std::int64_t expected);

/// Throws std::invalid_argument if a shop of this size is past the limits. Generators and readers
/// call it before they allocate.
void require_size(std::int64_t jobs, std::int64_t stages, bool setups);

}  // namespace shoplab
