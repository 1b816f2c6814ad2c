#include "shoplab/store/upkeep/upkeep.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <iostream>

#include "shoplab/cli/inputs.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/runner/progress/progress.hpp"
#include "shoplab/runner/provenance.hpp"
#include "shoplab/runner/rerun.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/runs/instance_keys.hpp"

namespace shoplab {
namespace {

bool user_agrees() {
  std::cout << "This cannot be undone. Go on? [y/N] " << std::flush;
  std::string answer;
  if (!std::getline(std::cin, answer)) std::cout << '\n';
  return lower_case(trim(answer)) == "y" || lower_case(trim(answer)) == "yes";
}

struct Forget {
  std::string name;
  bool yes = false;

  std::vector<Option> options() {
    return {{"NAME", &name, "an experiment or its spec", true}, {"--yes", &yes, "do not ask"}};
  }

  Exit run(const Context& context) const {
    const std::string experiment = experiment_named(open_for_reading(context.database), name);
    const auto [runs, cpu_seconds, shared] =
        would_forget(open_for_reading(context.database), experiment);
    std::cout << fmt::format(
        "{} would go, with {} that took {} of CPU time.{}\n", in_quotes(experiment),
        counted(runs, "run"), duration_text(cpu_seconds),
        shared > 0
            ? fmt::format(" Other experiments need {} more, which would stay.", with_commas(shared))
            : "");
    if (!yes && !user_agrees()) throw InputError("nothing is removed; answer y, or give --yes");

    const auto megabytes = [&] {
      return static_cast<double>(std::filesystem::file_size(context.database)) / 1e6;
    };
    const double before = megabytes();
    const Forgotten gone =
        forget(open_for_writing(context.database), experiment, provenance(0).host);
    identify_instances(open_for_writing(context.database), context.catalog);
    for (const WaitingRerun& rerun : waiting_reruns(context.database)) {
      if (rerun.experiment == experiment) discard_rerun(rerun.path);
    }
    std::cout << fmt::format("Removed it and {}. The database had {:.1f} MB, and has {:.1f} MB.\n",
                             counted(gone.runs, "run"), before, megabytes());
    return Exit::success;
  }
};

}  // namespace

Command forget_command() {
  return make_command<Forget>("forget", "Remove an experiment, and the runs that no other needs");
}

}  // namespace shoplab
