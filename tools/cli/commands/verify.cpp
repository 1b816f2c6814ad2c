#include <fmt/format.h>

#include <iostream>

#include "shoplab/cli/inputs.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/runner/judging/audit.hpp"
#include "shoplab/runner/progress/log.hpp"
#include "shoplab/store/database.hpp"

namespace shoplab {
namespace {

struct Verify {
  std::string name;
  bool run_checkers = false;

  std::vector<Option> options() {
    return {
        {"NAME", &name, "an experiment or its spec; default: every run in the database"},
        {"--run-checkers", &run_checkers, "start the checkers of the specs too, with your rights"}};
  }

  Exit run(const Context& context) const {
    const Connection db = open_for_reading(context.database);
    const Verification result = verify(
        db, context.catalog,
        name.empty() ? std::nullopt : std::optional(experiment_named(db, name)), run_checkers);
    for (const std::string& warning : result.warnings) log_warning(warning);
    for (const std::string& fault : result.first_faults) std::cout << printable(fault) << '\n';
    for (const auto& [reason, runs] : result.unchecked) {
      std::cout << fmt::format("{} could not be checked: {}\n", counted(runs, "run"), reason);
    }
    std::cout << fmt::format("checked {}, and found {}\n", counted(result.checked, "schedule"),
                             result.faults == 0 ? "no fault" : counted(result.faults, "fault"));
    return result.faults == 0 ? Exit::success : Exit::fault;
  }
};

}  // namespace

Command verify_command() {
  return make_command<Verify>("verify", "Check the stored schedules and metrics again");
}

}  // namespace shoplab
