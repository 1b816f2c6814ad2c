#pragma once

#include "shoplab/methods/job_shop/constructive/outlook.hpp"
#include "shoplab/model/features.hpp"
#include "shoplab/model/precedence_graph.hpp"
#include "shoplab/model/state/shop_state.hpp"

namespace shoplab {

/// An operation with no unscheduled one before it, as a free machine sees it.
struct Candidate {
  Job job = 0;
  int operation = 0;
  Machine machine = 0;

  Time now = 0;
  Time start = 0;  ///< `now`, or later if the operation before it has not finished
  Time time = 0;   ///< on this machine, with what it would wait for its setup
  Time due = 0;    ///< of the job; 0 without due dates

  /// The job's time to its due date, shared out in proportion to mean processing times.
  double operation_due = 0;

  /// The job's unscheduled work, at mean and at least times.
  double mean_remaining = 0;
  Time least_remaining = 0;

  double affinity = 0;     ///< this machine's share of the operation's times on all its machines
  double flexibility = 0;  ///< 1 over the number of its machines

  Time arrival = 0;         ///< when its job lets it start
  Time weight = 0;          ///< of the job
  int operations_left = 0;  ///< of the job, with this one
  double later_work = 0;    ///< `mean_remaining` without this operation
  double mean_time = 0;     ///< Dispatcher::mean_time, for a rule that asks for it
};

/// Runs a shop from one decision to the next. Whoever decides has the same loop:
///
///     while (dispatcher.advance()) dispatcher.choose(one of its candidates);
///
/// A job joins the queues at its release, so a step takes time for the jobs that are present and
/// for no other. It refers to the shop, which is one factory; AsJobShop makes one of any instance.
class Dispatcher {
 public:
  static constexpr Features features{Feature::open_routes, Feature::precedences, Feature::factories,
                                     Feature::min_lags,    Feature::setups,      Feature::releases};

  enum class Scheme : std::uint8_t {
    /// At each instant the free machines choose among what has come, in ascending order of load:
    /// their time for all unscheduled operations that they could run (Melo and Ronconi, 2012).
    non_delay,
    /// Likewise, but a machine may wait for an operation. It is then offered those that fit into
    /// the wait.
    look_ahead,
    /// The machine that could complete an operation first chooses among all that could start before
    /// then (Giffler and Thompson, 1960).
    active,
  };

  /// With `foresees`, all jobs are in the queues from the start.
  Dispatcher(const JobShop& shop, Scheme scheme, bool foresees = false);

  /// Goes on to the next decision. False once every operation is placed.
  bool advance();
  int candidates() const { return candidates_; }
  Candidate candidate(int which) const;
  void choose(int which);

  /// Whether the machine waits for an operation, and the candidates are those that fit before it.
  bool fills_a_wait() const { return awaited_.has_value(); }
  /// Of the operations that have come to the machine that decides.
  double mean_time() const;
  /// Of that machine, with the operations that are yet to come to it.
  int queue_length() const { return static_cast<int>(queues_[machine_].size()); }

  /// What is not yet placed goes in turns, each on the machine that completes it first.
  Schedule finish() &&;

 private:
  struct Waiting {
    Job job;
    int operation;
    int index;  ///< see JobShop::index
    Duration time;
    double affinity;  ///< see Candidate
    double flexibility;
  };

  Time arrival(const Waiting& one) const { return state_.arrival(one.job, one.operation); }
  /// If the machine, which is free by then, takes it at that instant.
  Operation taken_at(const Waiting& one, Machine machine, Time now) const;

  void admit_until(Time instant);
  void enqueue(Job job, int operation);
  void place(const Waiting& one, Time now);
  Time next_instant() const;
  void begin_round(Time instant);

  /// Those of the machine's queue that pass. Operations have come to it if they arrive by then.
  template <class Passes>
  void offer(Time come_by, const Passes& passes);
  void offer_turn();
  void offer_fillers(const Waiting& awaited);
  void offer_conflicts();

  const JobShop* shop_;
  Scheme scheme_;
  PrecedenceGraph graph_;
  ShopState<JobShop> state_;
  Schedule schedule_;
  std::vector<std::pair<Time, Job>> to_come_;  ///< when each joins the queues, the next one last
  // For each operation.
  std::vector<Outlook> outlooks_;
  std::vector<int> obstacles_;  ///< its unscheduled predecessors, and one until its job has come
  std::vector<bool> scheduled_;
  // For each machine.
  std::vector<std::vector<Waiting>> queues_;  ///< in no order
  std::vector<Time> loads_;

  Time instant_ = 0;
  /// The machines that are yet to choose at this instant, by load, the next one last.
  std::vector<std::pair<Time, Machine>> turns_;
  // The decision at hand.
  Machine machine_ = 0;
  Time now_ = 0;
  std::vector<const Waiting*> offered_;  ///< the first so many of these
  int candidates_ = 0;
  Time come_by_ = 0;
  std::optional<Waiting> awaited_;
  Time awaited_at_ = 0;
};

}  // namespace shoplab
