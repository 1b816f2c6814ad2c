#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "shoplab/model/types.hpp"

namespace shoplab {

/// Stages of identical machines that all jobs pass in the same direction: the permutation, hybrid
/// and flexible flow shops. Immutable.
class FlowLine {
 public:
  struct Data {
    int jobs = 0;
    std::vector<int> machines{};  ///< how many at each stage

    /// [job][stage]. 0 skips the stage, but under `permutation` is an operation of no length.
    std::vector<Duration> processing{};

    /// [stage][previous][next], or empty. The diagonal is the setup of a machine's first job.
    std::vector<Duration> setups{};

    std::vector<Time> due_dates{};  ///< one for each job, or empty
    bool anticipatory = false;      ///< a setup may run before its job arrives
    bool permutation = false;       ///< one machine per stage, all with the same order of jobs

    bool operator==(const Data&) const = default;
  };

  /// Throws std::invalid_argument if the parts do not fit together or are past the limits.
  explicit FlowLine(Data data);

  const Data& data() const { return data_; }
  int jobs() const { return data_.jobs; }
  int stages() const { return stages_; }
  int machines() const { return first_machine_.back(); }

  /// Machines are numbered through the whole shop; a stage has those in [first, end).
  Machine first_machine(Stage stage) const { return first_machine_[stage]; }
  Machine end_machine(Stage stage) const { return first_machine_[stage + 1]; }
  int machines_at(Stage stage) const { return data_.machines[stage]; }

  Duration processing(Job job, Stage stage) const { return processing(job)[stage]; }
  std::span<const Duration> processing(Job job) const {
    return std::span(data_.processing).subspan(static_cast<std::size_t>(job) * stages_, stages_);
  }
  Time total_processing(Job job) const;
  bool visits(Job job, Stage stage) const { return permutation() || processing(job, stage) > 0; }

  /// For a machine's first job, pass it as `previous` too.
  Duration setup(Stage stage, Job previous, Job next) const {
    if (!has_setups()) return 0;
    return data_.setups[(static_cast<std::size_t>(stage) * jobs() + previous) * jobs() + next];
  }

  bool has_setups() const { return !data_.setups.empty(); }
  bool anticipatory() const { return data_.anticipatory; }
  bool permutation() const { return data_.permutation; }
  bool has_due_dates() const { return !data_.due_dates.empty(); }
  Time due_date(Job job) const { return data_.due_dates[job]; }

  bool operator==(const FlowLine&) const = default;

 private:
  Data data_;
  int stages_;
  std::vector<Machine> first_machine_{0};
};

}  // namespace shoplab
