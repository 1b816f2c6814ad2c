#pragma once

#include <cstdint>

#include "shoplab/store/experiments.hpp"

namespace shoplab {

struct Forgotten {
  std::int64_t runs = 0;
  double cpu_seconds = 0;   ///< that they took
  std::int64_t shared = 0;  ///< runs that stay, since other experiments need them
};

/// What forget() would remove. It changes nothing.
Forgotten would_forget(const Connection& db, const std::string& experiment);

/// Removes an experiment and the runs that no other needs, all at once, and then gives the space
/// back. Throws InputError while a study runs on the database; `host` is ours.
Forgotten forget(const Connection& db, const std::string& experiment, const std::string& host);

}  // namespace shoplab
