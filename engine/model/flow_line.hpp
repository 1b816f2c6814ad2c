#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "shoplab/model/rules.hpp"
#include "shoplab/model/types.hpp"

namespace shoplab {

/// Stages of machines that all jobs pass in the same direction: the permutation, hybrid and
/// flexible flow shops, and with one stage, parallel machines. Immutable.
class FlowLine {
 public:
  struct Data {
    int jobs = 0;
    std::vector<int> machines{};  ///< how many at each stage

    /// [job][stage]. 0 skips the stage, but under `permutation` is an operation of no length.
    std::vector<Duration> processing{};

    /// [stage][previous][next] or [machine][previous][next], or empty. The diagonal is the setup of
    /// a machine's first job.
    std::vector<Duration> setups{};

    std::vector<Time> due_dates{};  ///< one for each job, or empty
    bool anticipatory = false;      ///< a setup may run before its job arrives
    bool permutation = false;       ///< one machine per stage, all with the same order of jobs
    std::vector<Time> releases{};   ///< one for each job, or empty
    std::vector<Time> weights{};    ///< likewise
    /// [job][machine] for unrelated machines, or empty; 0 where the machine cannot run the job.
    /// Then `processing` is derived, as the least time at each stage.
    std::vector<Duration> machine_times{};
    Rules rules{};

    bool operator==(const Data&) const = default;
  };

  /// Throws std::invalid_argument if the parts do not fit together or are past the limits.
  explicit FlowLine(Data data);
  // Not inline, which would be compiled again in every layer.
  FlowLine(const FlowLine& other);
  FlowLine(FlowLine&& other) noexcept;
  FlowLine& operator=(const FlowLine& other);
  FlowLine& operator=(FlowLine&& other) noexcept;
  ~FlowLine();

  const Data& data() const { return data_; }
  int jobs() const { return data_.jobs; }
  int stages() const { return stages_; }
  int machines() const { return first_machine_.back(); }  ///< in one factory
  const Rules& rules() const { return data_.rules; }
  int index(Job job, Stage stage) const { return job * stages_ + stage; }

  /// Machines are numbered through the whole shop; a stage has those in [first, end).
  Machine first_machine(Stage stage) const { return first_machine_[stage]; }
  Machine end_machine(Stage stage) const { return first_machine_[stage + 1]; }
  int machines_at(Stage stage) const { return data_.machines[stage]; }

  Duration processing(Job job, Stage stage) const { return processing(job)[stage]; }
  std::span<const Duration> processing(Job job) const {
    return std::span(data_.processing).subspan(static_cast<std::size_t>(job) * stages_, stages_);
  }
  /// On one machine of the stage; see `can_run`.
  Duration processing(Job job, Stage stage, Machine machine) const {
    if (data_.machine_times.empty()) [[likely]]
      return processing(job, stage);
    return data_.machine_times[static_cast<std::size_t>(job) * machines() + machine];
  }
  /// Of a machine at a stage that the job visits.
  bool can_run(Job job, Stage stage, Machine machine) const {
    return data_.machine_times.empty() || processing(job, stage, machine) > 0;
  }
  /// Whether the machines of a stage differ, in their times or in their setups.
  bool unrelated() const { return unrelated_; }
  Time total_processing(Job job) const;
  double mean_processing(Job job) const;  ///< of all its operations together
  bool visits(Job job, Stage stage) const { return permutation() || processing(job, stage) > 0; }

  /// For a machine's first job, pass it as `previous` too.
  Duration setup(Stage stage, Job previous, Job next) const {
    if (!has_setups()) return 0;
    return data_.setups[(static_cast<std::size_t>(stage) * jobs() + previous) * jobs() + next];
  }

  /// The same where machines are unrelated too.
  Duration setup(Stage stage, Machine machine, Job previous, Job next) const {
    return setup(setups_by_machine_ ? machine : stage, previous, next);
  }
  bool setups_by_machine() const { return setups_by_machine_; }
  bool has_setups() const { return !data_.setups.empty(); }
  bool anticipatory() const { return data_.anticipatory; }
  bool permutation() const { return data_.permutation; }
  Time release(Job job) const { return data_.releases.empty() ? 0 : data_.releases[job]; }
  Time weight(Job job) const { return data_.weights.empty() ? 1 : data_.weights[job]; }
  Time earliness_weight(Job job) const {
    return rules().earliness_weights.empty() ? weight(job) : rules().earliness_weights[job];
  }
  bool has_due_dates() const { return !data_.due_dates.empty(); }
  Time due_date(Job job) const { return data_.due_dates[job]; }

  bool operator==(const FlowLine&) const = default;

 private:
  void derive_processing();

  Data data_;
  int stages_;
  std::vector<Machine> first_machine_{0};
  bool setups_by_machine_ = false;
  bool unrelated_ = false;
};

}  // namespace shoplab
