#pragma once

#include "shoplab/model/chance.hpp"
#include "shoplab/model/resources.hpp"
#include "shoplab/model/types.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shoplab {

/// What happens between two operations.
enum class Flow : std::uint8_t {
  buffered,  ///< jobs and machines may wait
  no_wait,   ///< each operation of a job starts when the one before ends
  blocking,  ///< a job holds its machine until its next operation starts
  no_idle,   ///< between its first and its last operation, a machine stops only for setups
};

/// Both are included.
struct JobRange {
  Job first = 0;
  Job last = 0;

  int count() const { return last - first + 1; }
  bool has(Job job) const { return job >= first && job <= last; }
  bool operator==(const JobRange&) const = default;
};

/// What a machine draws in a unit of time.
struct Power {
  static constexpr Time most = 1'000'000'000;

  Time busy = 0;  ///< while it processes or is set up
  Time idle = 0;  ///< while it waits between two operations
  bool operator==(const Power&) const = default;
};

/// In files and in specs.
inline constexpr std::array<std::pair<std::string_view, Time Power::*>, 2> power_keys{
    {{"busy_power", &Power::busy}, {"idle_power", &Power::idle}}};

/// The rules that both models can have.
struct Rules {
  Flow flow = Flow::buffered;
  /// Equal copies of the shop, in one of which a job stays. A schedule numbers their machines
  /// factory by factory.
  int factories = 1;
  /// From the end of an operation to the start of its job's next. Each has one entry for each
  /// operation, in the order of the model's `index`, or none.
  std::vector<Duration> min_lags{};
  std::vector<std::optional<Duration>> max_lags{};

  bool online = false;  ///< a job is unknown until its release
  /// The jobs that count, of an online shop whose jobs are in order of release. Those before warm
  /// the shop up, and those after keep coming until these have left.
  std::optional<JobRange> recorded{};
  /// Of an online shop: a run fails if it has more jobs in the shop at once.
  std::optional<int> cutoff{};
  std::optional<Chance> chance{};
  std::vector<Power>
      powers{};  ///< one for each machine of a factory, or none; they bear on the energy alone
  /// What a unit of each job's earliness costs, or none; it is then the job's weight.
  std::vector<Time> earliness_weights{};
  /// JSON of the user's own, which shoplab passes on and never reads: for the instance, and for
  /// each operation. They are empty where there is none.
  std::string extra{};
  std::vector<std::string> operation_extra{};
  Resources resources{};

  /// Calls `visit(key, list...)` for each list with an entry for each job, or none.
  static void for_each_job_list(const auto& visit, auto&... rules) {
    visit("earliness_weights", rules.earliness_weights...);
  }
  /// Calls `visit(list...)` for each with an entry for each operation, or none.
  static void for_each_operation_list(const auto& visit, auto&... rules) {
    visit(rules.min_lags...);
    visit(rules.max_lags...);
    visit(rules.operation_extra...);
    Resources::for_each_operation_list(visit, rules.resources...);
  }
  /// Sets all those lists, for a shop that is made of these jobs and operations of another. One
  /// that is `added` instead has no lags and no data.
  void take_lists(const Rules& other, std::span<const Job> jobs, std::span<const int> operations);
  static constexpr int added = -1;

  /// Whether anything is not known in advance.
  bool changes() const { return online || chance; }
  JobRange counted(int jobs) const { return recorded.value_or(JobRange{0, jobs - 1}); }
  Power power(Machine machine) const {
    return powers.empty() ? Power() : powers[machine % powers.size()];
  }
  Duration min_lag(int operation) const { return min_lags.empty() ? 0 : min_lags[operation]; }
  std::optional<Duration> max_lag(int operation) const {
    if (flow == Flow::no_wait) return 0;
    return max_lags.empty() ? std::nullopt : max_lags[operation];
  }
  bool has_lags() const { return !min_lags.empty() || !max_lags.empty(); }
  /// Whether a late start of an operation bears on the one before it.
  bool ties_operations() const {
    return flow == Flow::no_wait || flow == Flow::blocking || !max_lags.empty();
  }

  bool operator==(const Rules&) const = default;
};

}  // namespace shoplab
