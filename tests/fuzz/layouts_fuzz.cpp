// Instances in the plain-text layouts of the literature, and the guess among all layouts.

#include "fuzz/fuzz.hpp"

namespace shoplab::test {

void fuzz(const std::string& bytes) {
  read_in_formats(decode_text("input", bytes),
                  {"auto", "taillard", "machines-first", "ijoc", "orlib", "ruiz", "jsplib",
                   "taillard-jobshop", "fjs"});
}

}  // namespace shoplab::test
