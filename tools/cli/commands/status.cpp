#include <iostream>

#include "shoplab/cli/command.hpp"
#include "shoplab/report/text_report.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/experiments.hpp"

namespace shoplab {
namespace {

struct ShowStatus {
  static std::vector<Option> options() { return {}; }

  static Exit run(const Context& context) {
    std::cout << grid_text(grid_of(experiment_progress(open_for_reading(context.database)), true));
    return Exit::success;
  }
};

}  // namespace

Command status_command() {
  return make_command<ShowStatus>("status", "Print how far each experiment in the database is");
}

}  // namespace shoplab
