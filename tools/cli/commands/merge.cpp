#include "shoplab/store/upkeep/upkeep.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <iostream>

#include "shoplab/cli/command.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/text_report.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/runs/instance_keys.hpp"

namespace shoplab {
namespace {

struct Merge {
  std::vector<std::string> others;

  std::vector<Option> options() {
    return {{"DB", &others, "the databases to add to --db; they stay as they are", true}};
  }

  Exit run(const Context& context) const {
    constexpr std::size_t most_listed = 20;
    Exit status = Exit::success;
    for (const std::string& other : others) {
      std::error_code ignored;
      if (std::filesystem::equivalent(other, context.database, ignored)) continue;
      try {
        open_for_reading(other);
      } catch (const InputError& error) {
        // A task that was killed at its start must not keep the other shards out.
        std::cerr << error.what() << '\n';
        status = Exit::bad_input;
        continue;
      }
      const Connection db = open_for_writing(context.database);
      auto [added, known, conflicts, rival_plans] = merge_into(db, other);
      identify_instances(db, context.catalog);
      std::cout << fmt::format("{}: added {}; {} were there already\n", other,
                               counted(added, "run"), with_commas(known));
      for (const auto& [name, taken] : rival_plans) {
        std::cout << fmt::format(
            "{} has another spec in each, and now follows that of {}, which was run later. The "
            "runs of both stay stored.\n",
            in_quotes(name), taken ? other : context.database);
      }
      if (conflicts.rows.empty()) continue;
      std::cout << fmt::format("{} with another result; {} keeps its own:\n",
                               counted(std::ssize(conflicts.rows), "conflicting run"),
                               context.database);
      conflicts.rows.resize(std::min(conflicts.rows.size(), most_listed));
      std::cout << grid_text(grid_of(conflicts, false));
      status = std::max(status, Exit::fault);
    }
    return status;
  }
};

}  // namespace

Command merge_command() {
  return make_command<Merge>("merge", "Add the runs and plans of other databases");
}

}  // namespace shoplab
