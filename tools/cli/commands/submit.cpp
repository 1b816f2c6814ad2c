#include <iostream>

#include "shoplab/cli/inputs.hpp"
#include "shoplab/runner/shard.hpp"
#include "shoplab/runner/slurm/slurm.hpp"

namespace shoplab {
namespace {

struct Submit {
  std::string spec;
  SpecInput input;
  Submission submission;

  std::vector<Option> options() {
    return {{"SPEC", &spec, "a YAML file, or the name of a bundled experiment", true},
            {"SBATCH_OPTIONS", &submission.sbatch_options,
             "after --, such as: -- --time=2:00:00 --cpus-per-task=8"},
            {"--shards", Option::Number{&submission.shards, 1, most_shards},
             "the tasks of the job array", true},
            {"--retry-failed", &submission.retry_failed,
             "compute the stored runs that are not ok again"},
            {"--dry-run", &submission.dry_run,
             "write the scripts and print the sbatch commands, but submit nothing"},
            input.option()};
  }

  Exit run(const Context& context) const {
    if (submission.dry_run && context.catalog.distrust_specs) context.catalog.distrust_specs();
    Submission complete = submission;
    complete.database = context.database;
    complete.run_arguments = {spec};
    if (!input.data.empty())
      complete.run_arguments.insert(complete.run_arguments.end(), {"--data", input.data});
    std::cout << submit_to_slurm(input.load(spec, context.catalog), complete);
    return Exit::success;
  }
};

}  // namespace

Command submit_command() {
  return make_command<Submit>(
      "submit", "Run what is missing as a Slurm job array, and merge the shards afterwards");
}

}  // namespace shoplab
