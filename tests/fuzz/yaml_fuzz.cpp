// YAML, and the parts of a spec that a report reads from the database.

#include "fuzz/fuzz.hpp"
#include "shoplab/spec/report/report_spec.hpp"

namespace shoplab::test {

void fuzz(const std::string& bytes) {
  for (const ClaimSpec& claim : read_report_spec(parse_yaml(decode_text("input", bytes))).claims) {
    require(claim.at_least || claim.at_most, "a claim can fail");
    require(!claim.at_least || !claim.at_most || *claim.at_least <= *claim.at_most,
            "a claim can hold");
  }
}

}  // namespace shoplab::test
