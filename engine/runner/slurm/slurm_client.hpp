#pragma once

#include <string>

#include "shoplab/core/value.hpp"

namespace shoplab {

// Slurm's own commands.

/// A job as `sbatch --parsable` names it: "17", or "17;cluster".
struct SlurmJob {
  std::string name;

  std::string id() const { return name.substr(0, name.find(';')); }
  bool is_queued() const;
};

/// Runs a command line of sbatch. Throws InputError if that gives no job.
SlurmJob submit_job(const Words& command);

/// The user's options for sbatch, as far as both jobs can take them.
struct SbatchOptions {
  /// Throws InputError for an `--array` other than that of the shards.
  SbatchOptions(const Words& given, int shards);

  Words common;
  std::string throttle;  ///< the "%4" of an --array
};

/// The value of --output for a file in this folder. Only `pattern` is expanded.
std::string log_path(const std::string& folder, const std::string& pattern);

}  // namespace shoplab
