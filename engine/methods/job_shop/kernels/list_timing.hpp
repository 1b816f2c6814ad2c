#pragma once

#include <optional>
#include <vector>

#include "shoplab/methods/job_shop/as_job_shop.hpp"
#include "shoplab/methods/job_shop/kernels/best_times.hpp"

namespace shoplab {

/// Any schedule but for its times. Operations are numbered as by JobShop::index.
struct OperationList {
  /// It keeps to the precedences, and gives the order on each machine and of each open route.
  std::vector<int> order{};
  std::vector<JobShop::Choice> choices{};  ///< of each operation, within its factory
  std::vector<int> factories{};            ///< of each job
};

/// The earliest times of a list under every rule of both models, but for a common order. Each rule
/// is an arc from one start to another, and the times are the longest paths (Bellman, 1958). Where
/// earliness costs, early jobs then go as late as they can without making any job later, or all
/// operations get their best times.
class ListTiming {
 public:
  /// The view keeps its factories. With a search it finds the best times, for as long as that has
  /// time. Where a job's operations may overlap, the last in the list is then the last to end.
  ListTiming(const AsJobShop& view, const Problem& problem, Search* exact_within = nullptr);

  OperationList list_of(Schedule schedule) const;

  /// Nothing if the times have not settled after so many passes over the arcs, or in time. Those of
  /// a feasible list do after one for each operation; and after one in all, where no arc leads
  /// back.
  std::optional<Time> cost(const OperationList& list, int most_passes);

  // These tell of the last list that had a cost.
  int passes() const { return passes_; }
  Schedule schedule(const OperationList& list) const;
  Time start(int operation) const { return starts_[operation]; }
  /// A list that ascends in this stays the same schedule.
  Time place_in_time(const OperationList& list, int operation) const {
    return starts_[operation] + (lists_by_end() ? list.choices[operation].time : 0);
  }
  std::span<const Time> completions() const { return completions_; }
  /// Adds the arcs that keep an early job from its due date, under the best times.
  void add_pressed_arcs(std::vector<JobShop::Arc>& arcs) const;
  /// The operation that holds this one up, or -1.
  int cause(int operation) const { return causes_[operation]; }
  /// The one that ends last.
  int last_of(Job job) const { return last_of_job_[job]; }
  Time cost_of_job(Job job) const { return goal_.with_job(0, *shop_, job, completions_[job]); }

  Job job_of(int operation) const { return operations_[operation].first; }
  std::span<const JobShop::Choice> choices(int operation) const {
    return shop_->choices(operations_[operation].first, operations_[operation].second);
  }

 private:
  using Arc = TimingArc;

  bool lists_by_end() const {
    return exact_within_ != nullptr && shop_->routing() == JobShop::Routing::graph;
  }
  bool is_late(int passes) const {
    return passes % 8 == 0 && exact_within_ != nullptr && exact_within_->out_of_time();
  }
  void link(const OperationList& list);
  void link_to_job(const OperationList& list, int operation, Time waiting_setup);
  void link_to_last_operations(const OperationList& list);
  bool relax(const Arc& arc);
  void find_completions(const OperationList& list);
  bool postpone_early_jobs(const OperationList& list);
  bool find_best_times(const OperationList& list);

  const JobShop* shop_;
  ObjectiveDefinition goal_;
  Flow flow_;
  Time cost_of_empty_jobs_;
  Search* exact_within_;  ///< null too where earliness costs nothing
  std::vector<std::pair<Job, int>> operations_;
  std::vector<std::vector<int>> preceding_;  ///< by the shop's precedences

  std::vector<Arc> forward_;  ///< in the order of the list
  std::vector<Arc> backward_;
  std::vector<Arc> blocked_;  ///< from the operation before on the machine, with the setup alone
  std::vector<int> last_on_machine_;
  std::vector<int> last_of_job_;
  std::vector<int> next_of_job_;
  std::vector<Time> starts_;
  std::vector<int> causes_;
  std::vector<Time> completions_;
  int passes_ = 0;

  FlowTiming flow_timing_;
  std::vector<Arc> all_arcs_;
  std::vector<FlowTiming::Target> targets_;
};

}  // namespace shoplab
