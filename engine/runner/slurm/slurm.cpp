#include "shoplab/runner/slurm/slurm.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <set>

#include "shoplab/core/document.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/runner/backlog.hpp"
#include "shoplab/runner/slurm/slurm_client.hpp"
#include "shoplab/store/database.hpp"

namespace shoplab {

namespace embedded {
std::span<const Document> slurm_scripts();
}

namespace {

namespace fs = std::filesystem;

std::string shell_words(Words words) {
  for (std::string& word : words) word = shell_quoted(word);
  return join(words, " ");
}

/// Those of the jobs in the file that Slurm still has in its queue.
Words still_queued(const std::string& jobs_file) {
  if (!fs::exists(jobs_file)) return {};
  const std::string ours = read_text_file(jobs_file).text;
  Words ids;
  for (const std::string_view line : split(trim(ours), '\n')) {
    if (const SlurmJob job{std::string(line)}; !line.empty() && job.is_queued())
      ids.push_back(job.id());
  }
  return ids;
}

/// "1-3,7": an argument of a few characters, even for thousands of shards.
std::string ranges_of(const std::set<int>& numbers) {
  Words ranges;
  for (const int number : numbers) {
    if (!numbers.contains(number - 1)) {
      ranges.push_back(std::to_string(number));
    } else if (!numbers.contains(number + 1)) {
      ranges.back() += fmt::format("-{}", number);
    }
  }
  return join(ranges, ",");
}

class Submitter {
 public:
  Submitter(const Plan& plan, const Submission& submission)
      : plan_(&plan),
        submission_(&submission),
        database_(fs::absolute(submission.database).lexically_normal().string()),
        folder_(shard_folder(database_) + "/" + plan.name),
        options_(submission.sbatch_options, submission.shards) {}

  std::string submit() {
    if (const Words queued = submission_->dry_run ? Words() : still_queued(folder_ + "/jobs");
        !queued.empty()) {
      return fmt::format(
          "nothing was submitted: Slurm still has job {} of {}; wait for it, or cancel it with "
          "scancel\n",
          join(queued, " and "), plan_->name);
    }
    const Backlog unmerged = backlog_in(database_);
    if (unmerged.runs.empty())
      return fmt::format("nothing was submitted: {} has every run of {}\n", submission_->database,
                         plan_->name);

    const std::set<int> unfinished = unfinished_shards(unmerged);
    Words merge_options{"--output=" + log_path(folder_, "merge.log")};
    if (!unfinished.empty()) {
      Words arguments = submission_->run_arguments;
      arguments.insert(arguments.end(), {"--no-report", "--done-in", database_});
      if (submission_->retry_failed) arguments.emplace_back("--retry-failed");
      const std::string array = sbatch("shard", arguments,
                                       {"--array=" + ranges_of(unfinished) + options_.throttle,
                                        "--output=" + log_path(folder_, "shard-%a.log")});
      merge_options.push_back("--dependency=afterany:" + array);
    }
    sbatch("merge", {"--db", database_}, merge_options);
    return report_ + fmt::format("{} of {} shards have runs left; the scripts and logs are in {}\n",
                                 unfinished.size(), submission_->shards, folder_);
  }

 private:
  Backlog backlog_in(const std::string& database) const {
    return find_backlog(open_or_empty(database), *plan_, submission_->retry_failed);
  }

  std::set<int> unfinished_shards(const Backlog& unmerged) const {
    const ShardSplit split(*plan_, submission_->shards);
    std::map<int, std::vector<PlannedRun>> wanted;
    for (const PlannedRun& run : unmerged.runs) wanted[split.shard_of(run)].push_back(run);
    std::set<int> unfinished;
    for (const auto& [shard, runs] : wanted) {
      const Backlog left =
          backlog_in(fmt::format("{}/{}-of-{}.sqlite", folder_, shard, submission_->shards));
      if (std::ranges::any_of(runs, [&](const PlannedRun& run) {
            return std::ranges::binary_search(left.runs, run);
          }))
        unfinished.insert(shard);
    }
    return unfinished;
  }

  /// Writes the script of that name, submits it, and gives the job's id.
  std::string sbatch(const std::string& script, const Words& arguments, const Words& options) {
    const std::string path = fmt::format("{}/{}.sh", folder_, script);
    const std::string settings =
        fmt::format("program={}\nstart={}\nfolder={}\nshards={}\narguments=({})\n",
                    shell_quoted(fs::read_symlink("/proc/self/exe").string()),
                    shell_quoted(fs::current_path().string()), shell_quoted(folder_),
                    submission_->shards, shell_words(arguments));
    write_text_file(path, replace_all(named(embedded::slurm_scripts(), script, "script").text,
                                      "# SETTINGS\n", settings));

    // Of two options for one thing the later counts, so the user's come after the name, and before
    // the rest.
    Words command{"sbatch", fmt::format("--job-name={}-{}", plan_->name, script)};
    command.insert(command.end(), options_.common.begin(), options_.common.end());
    command.insert(command.end(), {"--parsable", "--open-mode=append", "--chdir=" + folder_});
    command.insert(command.end(), options.begin(), options.end());
    command.push_back(path);
    if (submission_->dry_run) {
      report_ += shell_words(command) + '\n';
      return "ARRAY_JOB_ID";
    }
    const SlurmJob job = submit_job(command);
    jobs_.push_back(job.name);
    write_text_file(folder_ + "/jobs", join(jobs_, "\n") + '\n');
    report_ += fmt::format("submitted the {} job as {}\n", script, job.id());
    return job.id();
  }

  const Plan* plan_;
  const Submission* submission_;
  std::string database_;
  std::string folder_;
  SbatchOptions options_;
  Words jobs_;
  std::string report_;
};

}  // namespace

std::string submit_to_slurm(const Plan& plan, const Submission& submission) {
  return Submitter(plan, submission).submit();
}

}  // namespace shoplab
