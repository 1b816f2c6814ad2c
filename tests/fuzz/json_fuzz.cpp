// Instances in JSON.

#include "fuzz/fuzz.hpp"

namespace shoplab::test {

void fuzz(const std::string& bytes) { read_in_formats(decode_text("input", bytes), {"json"}); }

}  // namespace shoplab::test
