// Schedule files, and what external programs print.

#include "fuzz/fuzz.hpp"
#include "shoplab/core/error.hpp"
#include "shoplab/formats/answers/program_output.hpp"

namespace shoplab::test {

void fuzz(const std::string& bytes) {
  const Answer answer =
      located({"input"}, [&] { return read_program_output(bytes, 3).schedule.answer; });
  for (const Instance& shop : small_shops()) {
    accepts([&] {
      require_storable(shop, located({"input"}, [&] { return schedule_of(shop, answer); }));
    });
  }
}

}  // namespace shoplab::test
