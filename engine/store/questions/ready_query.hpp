#pragma once

#include <string>

#include "shoplab/core/value.hpp"
#include "shoplab/store/sqlite/user_sql.hpp"

namespace shoplab {

/// SQL that opens with comments on what it gives and on its parameters:
///
///     -- The runs that took longest.
///     -- :experiment   the experiment's name
///     -- :count = 10   how many
///     -- :a IN SELECT method FROM results WHERE experiment = :experiment
///
/// The last line lists the values that a parameter may have, so that a slip gives no empty table.
struct QueryText {
  explicit QueryText(std::string_view text);

  std::string sql;
  std::string summary;
  Record defaults;  ///< each parameter of the comments; null where it has no default
  Record choices;   ///< the SQL after each `IN`
};

/// What users' SQL can read.
struct PublicTable {
  std::string name;
  Words columns;
};
const std::vector<PublicTable>& public_tables();

/// Throws InputError, with the nearest name for a table or a column that is not there.
Statement prepare_question(UserSql& sql, std::string_view text);

/// Gives each `:name` of the statement its value. Text that is a number is bound as one, unless the
/// parameter has no numeric default. Of a `:run_id` that the comments name, the start is enough.
/// Throws InputError for a missing or an unknown name, or a value that is not among the choices.
void bind_parameters(UserSql& sql, Statement& statement, const QueryText& query, Record given);

}  // namespace shoplab
