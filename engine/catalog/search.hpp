#pragma once

#include <atomic>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "shoplab/catalog/budget.hpp"
#include "shoplab/core/stopwatch.hpp"
#include "shoplab/model/types.hpp"

namespace shoplab {

/// Set from a signal handler to end a study early.
using StopFlag = std::atomic<bool>;

/// Unwinds a run that the user stopped. It is no std::exception, so that a method's own handlers
/// let it pass and half a search is never stored as a result.
struct Interrupted {};

/// A new best cost, and when it was found.
struct Gain {
  std::int64_t iteration = 0;
  double seconds = 0;  ///< see Search::seconds
  Time cost = 0;
  std::optional<double> own_value{};  ///< in place of the cost, where the objective is a user's own
};

/// Holds one run to its budget, and keeps the trace of its best cost:
///
///     search.record(cost(best));
///     while (search.next_iteration()) { ...; search.record(cost(candidate)); }
class Search {
 public:
  static constexpr std::size_t longest_trace = 64;

  Search(const Budget& budget, const StopFlag& stop) : budget_(budget), stop_(&stop) {}

  /// Counts an iteration, unless the budget is spent. Throws Interrupted.
  bool next_iteration();

  /// For loops within an iteration that can take long. Throws Interrupted.
  bool out_of_time();

  /// Whether out_of_time() has said so. It costs nothing.
  bool timed_out() const { return timed_out_; }

  /// For long loops of methods without a budget. Throws Interrupted.
  void allow_interrupt() const {
    if (stop_->load(std::memory_order_relaxed)) throw Interrupted{};
  }

  /// Another search, for a step with seconds of its own or with no limit. The user's stop ends
  /// both.
  Search aside(std::optional<double> seconds = std::nullopt) const {
    return {{.seconds = seconds, .clock = budget_.clock}, *stop_};
  }

  /// Another search, with this share of each limit.
  Search share(double part) const;

  /// For a method that is called several times in one run: a search with the whole budget again.
  Search anew() const { return {budget_, *stop_}; }
  /// Adds such a search's time and iterations. The longest one counts against the budget.
  void charge(const Search& part);

  /// Notes a solution's cost, and tells whether it is the best so far.
  bool record(Time cost);

  /// For a search whose own score is not the cost: notes a new best, whatever its cost is.
  void record_gain(Time cost);

  /// The last that was recorded as the best.
  std::optional<Time> best_cost() const {
    return gains_.empty() ? std::nullopt : std::optional(gains_.back().cost);
  }

  std::int64_t iterations() const { return iterations_; }

  /// The name of the limit that ended the search, or "completed".
  std::string_view stop_reason() const { return stop_reason_; }

  const std::vector<Gain>& gains() const { return gains_; }

  /// At most `longest_trace` gains, with the first and the last among them.
  std::vector<Gain> trace() const;

  const Budget& budget() const { return budget_; }
  const Stopwatch& stopwatch() const { return stopwatch_; }

  /// For a method whose work another process does: this is the run's CPU time.
  void report_cpu_seconds(double seconds) { reported_seconds_ = seconds; }
  /// The same for the time on the clock, where that counts against the budget too.
  void report_wall_seconds(double seconds) { reported_wall_seconds_ = seconds; }
  /// The same for the time that counts against the budget, where that is neither of these.
  void report_seconds(double seconds) { reported_budget_seconds_ = seconds; }
  /// And for the gains.
  void report_trace(std::vector<Gain> gains) { gains_ = std::move(gains); }

  /// Whether the run has taken more than its seconds: by a tenth, but 5 ms at least and 0.25 s at
  /// most.
  bool over_budget() const;

  /// The most seconds that are not over the budget; infinite without one.
  double allowed_seconds() const;
  /// What the run has spent of its budget, on the clock that this names.
  double seconds() const;
  double wall_seconds() const {
    return reported_wall_seconds_ > 0 ? reported_wall_seconds_ : stopwatch_.wall_seconds();
  }
  double cpu_seconds() const {
    return reported_seconds_ ? *reported_seconds_ : stopwatch_.cpu_seconds();
  }

 private:
  Budget budget_;
  const StopFlag* stop_;
  Stopwatch stopwatch_;
  std::optional<double> reported_seconds_;
  double next_cpu_check_ = 0;
  std::int64_t iterations_ = 0;
  std::vector<Gain> gains_;
  std::string_view stop_reason_ = "completed";
  double reported_wall_seconds_ = 0;
  bool timed_out_ = false;
  std::optional<double> reported_budget_seconds_;
};

}  // namespace shoplab
