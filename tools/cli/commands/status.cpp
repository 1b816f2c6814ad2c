#include <fmt/format.h>

#include <iostream>

#include "shoplab/cli/inputs.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/text_report.hpp"
#include "shoplab/runner/progress/progress.hpp"
#include "shoplab/runner/provenance.hpp"
#include "shoplab/runner/rerun.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/experiments.hpp"

namespace shoplab {
namespace {

std::string rate_text(std::int64_t runs, double seconds) {
  if (runs == 0 || seconds <= 0) return "";
  const double rate = static_cast<double>(runs) / seconds;
  if (rate < 1.0 / 60) return fmt::format(", at {:.1f} runs an hour", 3600 * rate);
  return rate < 1 ? fmt::format(", at {:.1f} runs a minute", 60 * rate)
                  : fmt::format(", at {:.1f} runs a second", rate);
}

struct ShowStatus {
  std::string name;

  std::vector<Option> options() {
    return {{"NAME", &name, "an experiment or its spec; default: all"}};
  }

  Exit run(const Context& context) const {
    const Connection db = open_for_reading(context.database);
    const auto only = name.empty() ? std::nullopt : std::optional(experiment_named(db, name));
    std::cout << grid_text(grid_of(experiment_progress(db, only), true));
    Words rerunning;
    for (const auto& [experiment, host, advance, seconds, is_rerun] :
         running_studies(db, provenance(0).host)) {
      if (is_rerun) rerunning.push_back(experiment);
      if (only && only != experiment) continue;
      std::cout << printable(fmt::format(
                       "{}{} is running on {}: {}{}", is_rerun ? "a rerun of " : "", experiment,
                       host, advance_text(advance, seconds), rate_text(advance.computed, seconds)))
                << '\n';
    }
    for (const auto& [path, experiment, runs] : waiting_reruns(context.database)) {
      if ((only && only != experiment) || contains(rerunning, experiment)) continue;
      std::cout
          << printable(fmt::format(
                 "a rerun of {} was ended after {}, which wait in {}; the same command goes on",
                 experiment, counted(runs, "run"), path))
          << '\n';
    }
    return Exit::success;
  }
};

}  // namespace

Command status_command() {
  return make_command<ShowStatus>("status", "Print how far each experiment in the database is");
}

}  // namespace shoplab
