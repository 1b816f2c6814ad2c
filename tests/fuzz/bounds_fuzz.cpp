// Tables of best known values.

#include "fuzz/fuzz.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/bounds_table.hpp"

namespace shoplab::test {

void fuzz(const std::string& bytes) {
  const BoundsTable table(decode_text("input", bytes));
  for (const std::string_view line : split(bytes, '\n')) {
    const BoundsTable::Bounds* row = table.find(line.substr(0, line.find_first_of(",;\t")));
    if (row == nullptr || !row->best_known) continue;
    require(row->lower_bound.value_or(0) >= 0 && row->lower_bound.value_or(0) <= *row->best_known,
            "bounds are in order");
  }
}

}  // namespace shoplab::test
