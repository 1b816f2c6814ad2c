// The solution file and the log of the solver CBC.

#include "fuzz/fuzz.hpp"
#include "shoplab/model/checker.hpp"
#include "shoplab/programs/cbc/cbc_files.hpp"

namespace shoplab::test {

void fuzz(const std::string& bytes) {
  static const Instance shop = JobShop(
      {.machines = 2, .routes = {{{{0, 3}, {1, 4}}, {{1, 0}}}, {{{1, 2}}}}, .releases = {0, 1}});
  const CbcAnswer answer = read_cbc_answer(bytes, bytes);
  const MilpModel model(std::get<JobShop>(shop), Objective::makespan, std::nullopt);
  require(check(shop, model.schedule_from(answer.values)).metrics.has_value(),
          "any values give a feasible schedule");
  require(answer.bound.value_or(0) >= 0, "a bound is not negative");
}

}  // namespace shoplab::test
