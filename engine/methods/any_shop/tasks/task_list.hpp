#pragma once

#include <span>
#include <vector>

#include "shoplab/methods/job_shop/as_job_shop.hpp"

namespace shoplab {

/// Any schedule of a shop with Resources, but for its times. A task is an operation, by its index,
/// or the trip before one, by that index plus the number of operations. Trips are tasks of their
/// own, since a vehicle may bring two jobs to a machine in one order, and the machine take them in
/// the other.
struct TaskList {
  static constexpr int best_helper = -1;

  /// Each task after all that it waits for. It gives the order of each machine, worker and vehicle.
  std::vector<int> order{};
  std::vector<int> choices{};  ///< each operation's place among its machines
  /// Of each task: its vehicle, or its worker's place among those of the machine from the fastest
  /// on. `best_helper` stands for whoever gets it done first.
  std::vector<int> helpers{};
  std::vector<Time> holds{};  ///< a job's last operation starts no earlier
};

/// The earliest times of such lists, as ShopState gives them. It times a list that is near the last
/// one kept only from where they differ. It refers to the shop, which has no rule that ties
/// operations.
class TaskTiming {
 public:
  static constexpr int none = -1;

  explicit TaskTiming(const JobShop& shop);

  const JobShop& shop() const { return *shop_; }
  int tasks() const { return static_cast<int>(timed_.size()); }
  int operations() const { return static_cast<int>(steps_.size()); }
  bool has_trips() const { return tasks() > operations(); }
  bool is_trip(int task) const { return task >= operations(); }
  int operation_of(int task) const { return is_trip(task) ? task - operations() : task; }
  Job job_of(int task) const { return steps_[operation_of(task)].job; }
  std::span<const JobShop::Choice> choices(int operation) const {
    return steps_[operation].choices;
  }
  /// How many can help with the task, on the machine that the list has for it.
  int helpers(const TaskList& list, int task) const;
  /// How much longer the operation takes with that one of them than with the fastest.
  Duration slowness(const TaskList& list, int operation, int helper) const {
    return helper == TaskList::best_helper ? 0
                                           : hands_[crew_of(list, operation).first + helper].slower;
  }

  /// One with the same machines, means and orders as a schedule in running_order. With `holds`, its
  /// jobs end no earlier.
  TaskList list_of(const Schedule& schedule, bool holds) const;

  /// Of a list that is the kept one up to the position `from`. False as soon as some job is sure to
  /// end after `limit`.
  bool time(const TaskList& list, int from, Time limit = limits::cost);
  /// Likewise, and it notes all that the functions below tell.
  void keep(const TaskList& list, int from = 0);
  /// Of the last list that was timed in full.
  std::span<const Time> completions() const { return completions_; }

  Time start(int task) const { return timed_[task].start; }
  Time end(int task) const { return timed_[task].end; }
  int position(int task) const { return timed_[task].position; }
  /// The task that holds it up, or `none`.
  int cause(int task) const { return timed_[task].cause; }
  /// The job's operation that ends last.
  int last_of(Job job) const { return last_of_job_[job]; }
  Schedule schedule(const TaskList& list) const;

 private:
  struct Hand {
    int worker;
    Duration slower;  ///< than the fastest
  };
  struct Crew {
    int first = 0;
    int end = 0;
  };
  struct Work {
    Job job = 0;
    int family = 0;
    int first_crew = 0;  ///< that of its first machine
    Duration lag = 0;
    Time tail = 0;  ///< its job takes at least this much longer
    std::span<const JobShop::Choice> choices{};
    std::span<const JobShop::Arc> arcs{};  ///< of the precedences that start here
  };
  /// A machine, a job, a worker, a vehicle, or what precedes an operation.
  struct Slot {
    Time free = 0;
    int task = none;  ///< its last
    int mark = 0;     ///< a place; of a machine, its family; of a job's count, its operations left
  };
  struct Timed {
    Time start = 0;
    Time end = 0;
    int position = 0;
    int cause = none;
    int helper = none;  ///< a worker or a vehicle
  };

  void add_crews(int index);
  const Crew& crew_of(const TaskList& list, int operation) const {
    return crews_[steps_[operation].first_crew + list.choices[operation]];
  }
  template <bool Keeps, bool IsPlain>
  bool run(const TaskList& list, int from, Time limit);
  Timed carry(const TaskList& list, int task);
  template <bool IsPlain>
  Timed process(const TaskList& list, int operation);
  template <bool IsPlain>
  void staff(const TaskList& list, int operation, Timed& timed);

  const JobShop* shop_;
  const Resources* resources_ = &shop_->rules().resources;
  /// Chains of operations without setups, lags, precedences or breaks.
  bool is_plain_;
  std::vector<Work> steps_;
  std::vector<Crew> crews_;
  std::vector<Hand> hands_;

  // Where each kind begins among the slots, after the machines.
  int jobs_at_;
  int counts_at_;  ///< of each job: its completion so far, and the operations that it has left
  int workers_at_;
  int vehicles_at_;
  int preceded_at_;
  std::vector<Slot> slots_;
  int stride_;
  std::vector<Slot> saved_;  ///< the slots of the kept list, before every `stride_` tasks

  std::vector<Timed> timed_;
  std::vector<Time> completions_;
  std::vector<int> last_of_job_;
};

}  // namespace shoplab
