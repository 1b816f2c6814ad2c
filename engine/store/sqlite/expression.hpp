#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "shoplab/store/sqlite/user_sql.hpp"

namespace shoplab {

/// An SQL expression over named values, such as `jobs * stages <= 200`.
class Expression {
 public:
  /// Throws InputError for bad syntax, or a name that is not among `names`.
  Expression(std::string_view sql, std::vector<std::string> names);

  /// A name that the record lacks is NULL.
  Value evaluate(const Record& values);

 private:
  std::vector<std::string> names_;
  UserSql sql_;
  Statement statement_;
};

/// Whether the SQL is true of a record. All records have the names of the first.
std::function<bool(const Record&)> condition_of(std::string sql);

/// Like UserSql::prepare, but an unknown column is answered with the nearest of `names`, and a
/// chain of comparisons is refused.
Statement prepare_with_hints(UserSql& connection, std::string_view sql,
                             const std::vector<std::string>& names);

}  // namespace shoplab
