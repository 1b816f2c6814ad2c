#include "shoplab/runner/slurm/slurm_client.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <stdexcept>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/process/find_program.hpp"
#include "shoplab/process/supervise.hpp"

namespace shoplab {
namespace {

/// Without the variables that hide jobs from squeue, or that make an array of every job.
ProgramResult call_slurm(const Words& command) {
  const auto path = find_program(command.front());
  if (!path) {
    throw InputError(
        command.front() +
        " is not on PATH; `submit` works on a cluster's login node, and with --dry-run anywhere");
  }
  Words words{"/usr/bin/env"};
  for (char** variable = environ; *variable != nullptr; ++variable) {
    const std::string name(split(*variable, '=').front());
    if (name.starts_with("SQUEUE_") || name == "SBATCH_ARRAY_INX")
      words.insert(words.end(), {"-u", name});
  }
  words.insert(words.end(), command.begin(), command.end());
  return supervise({words});
}

}  // namespace

bool SlurmJob::is_queued() const {
  Words command{"squeue", "--noheader", "--me", "--all", "--format=%F"};
  if (name != id()) command.push_back("--clusters=" + name.substr(id().size() + 1));
  const ProgramResult queue = call_slurm(command);
  if (!queue.failure.empty())
    throw std::runtime_error(fmt::format("squeue {}: {}", queue.failure, trim(queue.last_errors)));
  return contains(split(queue.output, '\n'), id());
}

SlurmJob submit_job(const Words& command) {
  const ProgramResult result = call_slurm(command);
  const std::string_view errors = trim(result.last_errors);
  if (errors.find("Invalid job array specification") != std::string_view::npos) {
    throw InputError(fmt::format(
        "{}\n--shards must be below the cluster's MaxArraySize, which `scontrol show config` gives",
        errors));
  }
  if (!result.failure.empty())
    throw InputError(fmt::format("sbatch {}: {}", result.failure, errors));
  // A site's own sbatch may print a notice first.
  SlurmJob job{std::string(split(trim(result.output), '\n').back())};
  if (!parse_integer(job.id()))
    throw InputError(fmt::format(
        "sbatch gave no job id, so the shards cannot be followed or merged. {}", errors));
  return job;
}

SbatchOptions::SbatchOptions(const Words& given, int shards) {
  for (std::size_t i = 0; i < given.size(); ++i) {
    const std::string& word = given[i];
    if (word == "--quiet" || word == "-Q") continue;  // it would hide the job's id
    if (!word.starts_with("--array") && !word.starts_with("-a")) {
      common.push_back(word);
      continue;
    }
    const bool apart = (word == "--array" || word == "-a") && i + 1 < given.size();
    const std::string array =
        apart ? given[++i] : word.substr(word.starts_with("--") ? word.find('=') + 1 : 2);
    const std::string tasks = array.substr(0, array.find('%'));
    if (!tasks.empty() && tasks != fmt::format("1-{}", shards)) {
      throw InputError(
          fmt::format("--shards decides the tasks of the array; to run K of them at a time, give "
                      "--array=1-{}%K",
                      shards));
    }
    throttle = array.substr(tasks.size());
  }
}

std::string log_path(const std::string& folder, const std::string& pattern) {
  if (contains(folder, '\\'))
    throw InputError({folder},
                     "Slurm cannot write logs to a path with a backslash; choose another --db");
  return replace_all(folder, "%", "%%") + "/" + pattern;
}

}  // namespace shoplab
