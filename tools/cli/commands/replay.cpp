#include <fmt/format.h>

#include <iostream>

#include "shoplab/cli/command.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/text_report.hpp"
#include "shoplab/runner/judging/audit.hpp"
#include "shoplab/store/database.hpp"

namespace shoplab {
namespace {

struct Replay {
  std::string id;

  std::vector<Option> options() {
    return {{"RUN_ID", &id, "from the run_id column of `results`; its start is enough", true}};
  }

  Exit run(const Context& context) const {
    const StoredRun stored = find_run(open_for_reading(context.database), id);
    const Configuration& configuration = stored.configuration;
    const StopFlag never;
    const Outcome fresh = replay(stored, context.catalog, never);
    std::vector<std::string> found = differences(stored.outcome, fresh);
    if (found.empty() && fresh.status == Status::ok && fresh.schedule != stored.outcome.schedule)
      found.emplace_back("the schedule is another one");
    if (found.empty() && !fresh.front.empty()) {
      std::cout << fmt::format("run {} gives the same front again, with {}\n", stored.id,
                               counted(std::ssize(fresh.front), "point"));
      return Exit::success;
    }
    if (found.empty()) {
      std::cout << (fresh.value ? fmt::format("run {} gives the same schedule again, with {} {}\n",
                                              stored.id, configuration.goal.name(),
                                              to_text(exact_value(fresh.value)))
                                : fmt::format("run {} is {} again: {}\n", stored.id,
                                              name_of(fresh.status), printable(fresh.stop_reason)));
      return Exit::success;
    }

    std::cout << fmt::format("run {} differs\n  {}\n", stored.id, join(found, "\n  "));
    const Cause cause =
        likely_cause(named(context.catalog.methods, configuration.method, "method"), stored, fresh);
    std::cout << wrapped(cause.text, 0);
    return cause.is_fault ? Exit::fault : Exit::success;
  }
};

}  // namespace

Command replay_command() {
  return make_command<Replay>("replay", "Compute one stored run again, and compare");
}

}  // namespace shoplab
