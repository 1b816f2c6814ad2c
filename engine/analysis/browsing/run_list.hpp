#pragma once

#include <array>
#include <cmath>
#include <span>
#include <string>
#include <vector>

#include "shoplab/analysis/report.hpp"
#include "shoplab/store/experiments.hpp"
#include "shoplab/store/runs/run_key.hpp"

namespace shoplab {

/// An experiment's runs in memory, where a million are filtered and sorted in a moment. NaN stands
/// for a number that is missing.
struct RunList {
  struct Run {
    std::int64_t id = 0;
    double value = NAN;
    float cpu_seconds = NAN;
    int instance = 0;
    int method = 0;
    int replicate = 0;
    Status status = Status::pending;
    bool varies = false;  ///< see InstanceRuns
    bool over_budget = false;
  };
  struct Class {
    Record factors{};
    std::optional<double> best_known{};
  };
  struct Instance {
    std::string name{};
    int instance_class = 0;
    Size size{};
    int first_run = 0;
    int runs = 0;
    double best = NAN;  ///< of its values
    double worst = NAN;
  };
  using Counts = std::array<std::int64_t, status_names.size()>;

  StoredExperiment experiment{};
  std::vector<Class> classes{};
  std::vector<Instance> instances{};
  std::vector<Run> runs{};       ///< in the order of `results`
  std::vector<Counts> counts{};  ///< of each method's runs, by their status
  Rows indicators{};             ///< see assess_fronts; a front's value here is its hypervolume

  std::int64_t count(Status status) const;
  std::span<const Run> runs_of(const Instance& instance) const {
    return std::span(runs).subspan(instance.first_run, instance.runs);
  }
  /// Two labels or two files can share a run.
  std::vector<Run> runs_with_id(std::string_view id) const;
  RunKey key_of(const Connection& db, const Run& run) const;
  /// Null if there is none of that name.
  const Instance* find_instance(std::string_view name) const;
  /// The first with the best value, or null.
  const Run* best_run(const Instance& instance) const;
  /// Of a factor, a size or `instance`.
  Value level(const Instance& instance, std::string_view factor) const;
};

/// Throws InputError for an experiment that the database lacks.
RunList read_run_list(const Connection& db, const std::string& experiment);

/// The tables that a report has unless its spec lists others, and what runs are not ok.
Report summary_of(const RunList& list);

}  // namespace shoplab
