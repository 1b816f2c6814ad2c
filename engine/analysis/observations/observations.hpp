#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "shoplab/analysis/observations/contest.hpp"

namespace shoplab {

class Observations;

/// One quantity of the runs of some observations. All its methods have it on the same instances.
class Readings {
 public:
  /// False for a method that has no such quantity anywhere, as a heuristic has no iterations.
  bool has(int method) const { return has_method_[method]; }

  /// Whether the instance is finished, and the quantity is defined for every run there.
  bool covers(int instance) const { return covered_[instance]; }

  /// Only a margin, which a winner alone has, can be NaN on an instance that is covered.
  std::span<const double> runs(int instance, int method) const;

  /// Their mean; or their best or their worst, if the measure is the mean of those.
  double on(int instance, int method) const;

  /// On the finished instances that it does not cover, and on extremes of unequal numbers of runs.
  Words notes() const;

  const Measure& measure() const { return *measure_; }
  const Observations& observations() const { return *observations_; }

 private:
  friend class Observations;
  Readings(const Observations& observations, const Measure& measure, std::span<const double> values,
           std::vector<bool> has_method);

  std::string note_on_undefined() const;
  std::string note_on_replicates() const;

  const Observations* observations_;
  const Measure* measure_;
  std::span<const double> values_;
  std::vector<bool> has_method_;
  std::vector<bool> covered_;
  std::int64_t undefined_ = 0;
};

/// What tables, tests and figures are all made from: the quantities of each run of one contest.
/// Its instances are those of the scope, finished or not.
class Observations {
 public:
  explicit Observations(Contest contest) : contest_(std::move(contest)) {}

  /// Before any instance is added: keeps this quantity, or this factor's levels.
  void watch(const Measure& measure, Expressions& expressions);
  void track(const std::string& factor) { factors_.try_emplace(factor); }

  void add(const InstanceRuns& instance);

  const Contest& contest() const { return contest_; }
  int instances() const { return static_cast<int>(places_.size()); }
  int methods() const { return static_cast<int>(contest_.methods().size()); }
  int place_in_plan(int instance) const { return places_[instance]; }
  bool is_finished(int instance) const { return !runs_of(instance, 0).empty(); }

  /// Whether the method's runs there could have come out otherwise.
  bool varies(int instance, int method) const { return varies_[slot(instance, method)]; }
  bool any_varies() const { return any_varies_; }

  const Value& level(const std::string& factor, int instance) const;

  /// Of a measure that is watched. They refer to it, and to this.
  Readings readings(const Measure& measure) const;

 private:
  friend class Readings;

  struct Places {
    std::size_t first = 0;
    std::size_t end = 0;
    bool empty() const { return first == end; }
  };
  struct Watched {
    Measure measure;
    int expression = 0;
    std::vector<bool> is_defined{};  ///< for each method, in some ok run
    std::vector<double> values{};    ///< NaN where it is undefined
  };
  struct Tracked {
    std::set<Value> levels{};
    std::vector<const Value*> of_instance{};
  };
  using Key = std::tuple<Quantity, std::string, double, Better>;

  static Key key_of(const Measure& measure) {
    return {measure.quantity, measure.sql, measure.factor, measure.direction};
  }
  std::size_t slot(int instance, int method) const {
    return static_cast<std::size_t>(instance) * contest_.methods().size() + method;
  }
  Places runs_of(int instance, int method) const {
    return {starts_[slot(instance, method)], starts_[slot(instance, method) + 1]};
  }
  void read(Watched& watched) const;

  Contest contest_;
  std::map<Key, Watched> watched_;
  std::map<std::string, Tracked> factors_;
  std::vector<int> places_;
  std::vector<std::uint32_t> starts_{0};  ///< of each method's runs on each instance
  std::vector<bool> varies_;
  bool any_varies_ = false;
  std::vector<bool> has_ok_run_ = std::vector<bool>(contest_.methods().size());
};

}  // namespace shoplab
