#pragma once

#include <string>
#include <vector>

#include "shoplab/spec/plan.hpp"

namespace shoplab {

struct Submission {
  std::string database{};
  int shards = 1;
  std::vector<std::string> run_arguments{};  ///< for `shoplab run`: the spec, and options
  std::vector<std::string> sbatch_options{};
  bool retry_failed = false;
  bool dry_run = false;  ///< writes the scripts, and submits nothing
};

/// Submits a job array for the shards that have runs left, and a job that merges all shards into
/// the database afterwards. Gives what it did, for the user.
std::string submit_to_slurm(const Plan& plan, const Submission& submission);

}  // namespace shoplab
