// How the time of another program becomes that of a run.

#pragma once

#include "shoplab/catalog/search.hpp"
#include "shoplab/process/supervise.hpp"

namespace shoplab {

/// The run has taken what the program did, and no more.
inline void charge(Search& search, const Usage& usage) {
  search.report_cpu_seconds(usage.cpu_seconds);
  search.report_wall_seconds(usage.wall_seconds);
  search.report_seconds(usage.seconds_on(search.budget().clock));
}

/// Runs a solver for a method, whose own work so far counts too. Watching the solver does not.
inline ProgramResult run_solver(const Program& solver, Search& search) {
  const double own = search.stopwatch().cpu_seconds();
  ProgramResult result = supervise(solver, [&] { search.allow_interrupt(); });
  charge(search, {own + result.usage.cpu_seconds, search.stopwatch().wall_seconds(),
                  own + result.usage.own_seconds});
  return result;
}

/// A program does not say why it ended. One that has nearly spent its seconds ended for that.
inline std::string stop_reason_of_program(const Search& search) {
  constexpr double nearly = 0.9;
  const auto& seconds = search.budget().seconds;
  return seconds && search.seconds() >= nearly * *seconds ? "seconds" : "";
}

}  // namespace shoplab
