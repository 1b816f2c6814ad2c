// Instances in spreadsheets.

#include "fuzz/fuzz.hpp"

namespace shoplab::test {

void fuzz(const std::string& bytes) {
  read_in_formats(decode_text("input", bytes),
                  {"table", "table-plain", "table-header", "table-names", "table-full"});
}

}  // namespace shoplab::test
