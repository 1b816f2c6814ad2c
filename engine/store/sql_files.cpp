#include "shoplab/store/sql_files.hpp"

#include "shoplab/core/document.hpp"
#include "shoplab/core/names.hpp"

namespace shoplab {

namespace embedded {
std::span<const Document> store_sql();
}

std::string store_sql(std::string_view name) {
  return std::string(named(embedded::store_sql(), name, "SQL file").text);
}

}  // namespace shoplab
