#pragma once

#include "shoplab/formats/draft.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shoplab {

/// Numbers under a name, in the rows in which a file has them.
struct NamedValue {
  std::string name;
  Location where;
  std::vector<std::vector<std::int64_t>> rows{};
  std::string first_index{};  ///< of a matrix that is given as one list, such as "1..n"
};

/// What the name stands for, if it is one of those in use: `n_jobs`, `proc_time`,
/// `duration_matrix`.
std::optional<Datum> datum_named(std::string_view name);

/// The shapes of the values decide what their names leave open. Throws InputError for a list with a
/// name that is not known; a single number of such a name gets a note.
NamedInstance instance_of(const std::vector<NamedValue>& values, const Location& where);

}  // namespace shoplab
