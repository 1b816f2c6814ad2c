#pragma once

#include <string>

#include "shoplab/core/value.hpp"
#include "shoplab/store/sqlite.hpp"

namespace shoplab {

/// SQL that opens with comments on what it gives and on its parameters:
///
///     -- The runs that took longest.
///     -- :experiment   the experiment's name
///     -- :count = 10   how many
struct QueryText {
  explicit QueryText(std::string_view text);

  std::string sql;
  std::string summary;
  Record defaults;  ///< each parameter of the comments; null where it has no default
};

/// Gives each `:name` of the statement its value. Text that is a number is bound as one, unless the
/// parameter has no numeric default. Throws InputError for a missing or an unknown name.
void bind_parameters(Statement& statement, const QueryText& query, const Record& given);

}  // namespace shoplab
