#include <fmt/format.h>

#include <iostream>

#include "shoplab/cli/command.hpp"
#include "shoplab/report/runs/run_view.hpp"
#include "shoplab/runner/progress/log.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/runs/stored_runs.hpp"

namespace shoplab {
namespace {

std::optional<Range> window_in(const std::string& text) {
  if (text.empty()) return std::nullopt;
  const auto window =
      std::get<Range>(parse_value({"--window", type::Uniform{0, limits::horizon}}, text));
  if (window.low == window.high)
    throw InputError("--window needs two different times, as in 1000..2000");
  return window;
}

struct Show {
  std::string id;
  std::string gantt;
  std::string window;
  int scenario = 1;
  int point = 1;
  bool json = false;

  std::vector<Option> options() {
    return {
        {"RUN_ID", &id, "from the run_id column of `results`; its start is enough", true},
        {"--gantt", &gantt, "draw the schedule into this .svg or .pdf file"},
        {"--window", &window, "FROM..TO: only this part of the time, in the text and in the chart"},
        {"--scenario", Option::Number{&scenario, 1, Chance::most_scenarios},
         "which of its scenarios; default: 1"},
        {"--point", Option::Number{&point, 1, INT32_MAX}, "which point of its front; default: 1"},
        {"--json", &json, "print it as `check` reads it"}};
  }

  Exit run(const Context& context) const {
    const Connection db = open_for_reading(context.database);
    const StoredRun stored = find_run(db, id);
    RunView view = view_of(stored, places_of(db, stored.id));
    const std::optional<Range> shown = window_in(window);
    try {
      add_schedule(view, stored, context.catalog, scenario - 1, point - 1, shown);
    } catch (const InputError& error) {
      if (scenario > 1 || point > 1) throw;
      log_warning(fmt::format("cannot show the schedule: {}", error.what()));
    }
    if (!gantt.empty() && !view.schedule) throw InputError("this run has no schedule to draw");
    if (!gantt.empty()) write_gantt(*view.schedule, gantt);
    std::cout << run_text(view, json) << (json ? "\n" : "");
    return Exit::success;
  }
};

}  // namespace

Command show_command() {
  return make_command<Show>("show", "Print one stored run, with its schedule and provenance");
}

}  // namespace shoplab
