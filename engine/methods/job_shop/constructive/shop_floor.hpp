#pragma once

#include <optional>
#include <queue>
#include <span>
#include <tuple>
#include <vector>

#include "shoplab/methods/job_shop/constructive/alarms.hpp"
#include "shoplab/methods/job_shop/constructive/step.hpp"
#include "shoplab/model/precedence_graph.hpp"
#include "shoplab/model/state/realisation.hpp"
#include "shoplab/model/state/shop_state.hpp"

namespace shoplab {

/// An operation in the queue of one of its machines.
struct Waiting {
  Step* step = nullptr;
  Duration time = 0;  ///< as stated
  Machine machine = 0;
};

/// The jobs that are in a shop, and the queues of its machines. It decides nothing. A step takes
/// time and memory for the jobs that are present, and for no other. It refers to the shop.
class ShopFloor {
 public:
  /// When an operation is in the queues.
  enum class Sight : std::uint8_t {
    /// Once it has come. The floor then has a clock, and tells nothing that lies beyond it.
    present,
    /// Once its job is admitted, and all that comes before it is placed.
    ahead,
    /// Likewise, and all jobs are admitted from the start.
    all,
  };

  struct Options {
    Sight sight = Sight::present;
    bool routes = false;  ///< an operation that has several machines joins only one queue
    bool keeps_loads = false;
    const Realisation* future = nullptr;  ///< it needs Sight::present
  };

  ShopFloor(const JobShop& shop, const Options& options);

  const JobShop& shop() const { return *shop_; }
  const ShopState<JobShop>& state() const { return state_; }
  bool has_clock() const { return sight_ == Sight::present; }
  Time now() const { return now_; }
  bool is_done() const { return present_ == 0 && next_admission_ == Alarms::off; }

  /// What is placed so far, with times that may lie ahead of the clock.
  const Schedule& schedule() const { return schedule_; }
  /// Those that have been admitted and have not left, in ascending order.
  Sequence jobs_in_shop() const;

  /// In no order.
  std::span<const Waiting> queue(Machine machine) const { return stations_[machine].queue; }
  /// Its time for all unplaced operations that it could run, as far as they are known.
  Time load(Machine machine) const { return stations_[machine].load; }
  /// Its queue's, that of the jobs on their way to it, and what is expected to be left of its
  /// operation. See Step::next_machine.
  Time work_ahead(Machine machine, Time instant) const {
    const Station& station = stations_[machine];
    if (has_failures_) [[unlikely]]
      return station.work + wait_with_failures(machine);
    return station.work + std::max<Time>(0, station.expected_free - instant);
  }
  Time arrival(const Step& step) const { return state_.arrival(step.job, step.operation); }

  Time next_admission() const { return next_admission_; }
  /// Throws RunFailure where that passes the shop's cutoff.
  void admit_until(Time instant) {
    while (next_admission_ <= instant) admit_next();
  }
  /// Sets the clock to the next instant at which anything happens, and lets all of that happen.
  void tick();
  /// The machines that are free, are up, and have a queue.
  std::span<const Machine> ready();
  /// Whether what one of them starts leaves the others' queues, and all work_ahead, as they are.
  bool machines_are_apart() const { return are_apart_; }

  /// The next operation that has to choose its queue, or null.
  Step* unrouted();
  void route(const Waiting& one);

  /// After its setup, if its machine takes it at that instant.
  Time start_at(const Waiting& one, Time instant) const {
    if (has_clock() && !shop_->has_setups()) return instant;
    const Step& step = *one.step;
    return state_.earliest_start(step.job, step.operation, one.machine,
                                 std::max(instant, arrival(step)));
  }
  /// Runs it from then, unless the future has other times. Gives its end.
  Time place(const Waiting& one, Time start) {
    return place(one, {one.step->job, one.step->operation, one.machine, start, start + one.time});
  }
  /// The same at the times and with the means of `expected`.
  Time place(const Waiting& one, const Operation& expected);

  /// With a clock: the operations that could join a queue once their job is carried there. In no
  /// order.
  std::span<const Waiting> stranded() const { return stranded_; }
  /// One of those leaves all queues, and joins that of its machine when this trip ends.
  void send(const Waiting& one, const Operation& trip);

  /// What is not yet placed goes in turns, each on the machine that completes it first.
  Schedule finish() &&;

 private:
  struct Station {
    std::vector<Waiting> queue;
    Time work = 0;
    Time load = 0;
    Time expected_free = 0;
    Step* running = nullptr;
    bool is_taken = false;   ///< by an operation or by a repair
    bool is_listed = false;  ///< in `ready_`
  };
  /// Of the operation on a machine that can fail.
  struct Progress {
    Time start = 0;
    Time expected_start = 0;
  };
  struct Route {
    std::vector<Step> steps;
    int unfinished = 0;
  };
  /// An operation that will come at that instant.
  struct Delayed {
    Time arrival;
    Step* step;
    bool operator<(const Delayed& other) const {
      return std::tie(arrival, step->job, step->operation) >
             std::tie(other.arrival, other.step->job, other.step->operation);
    }
  };

  struct Cargo {
    Time delivery;
    Waiting waiting;
  };

  Job job_in_turn(int turn) const { return by_release_.empty() ? turn : by_release_[turn]; }
  Time admission_in_turn(int turn) const;
  void admit_next();
  void add_load(Job job);
  void expect(Step& step);
  void enqueue(Step& step);
  void join(Waiting one);
  bool withdraw(const Step& step);
  void leave_queue(const Waiting& one);
  void list_if(bool is_ready, Machine machine);
  void occupy(Machine machine, Time until);
  void free_successors(Step& step);
  void complete(Step& step);
  Time wait_with_failures(Machine machine) const;
  Time next_change_of_resources() const;
  void deliver();

  const JobShop* shop_;
  Sight sight_;
  bool routes_;
  bool keeps_loads_;
  const Realisation* future_;
  bool has_failures_;
  /// Whether an operation comes exactly when the one before it in its job ends.
  bool is_simple_;
  /// Whether a setup cannot have been done before its job was chosen.
  bool sets_up_late_;
  bool are_apart_;
  bool waits_for_resources_ = has_clock() && shop_->rules().resources.any();
  ShopState<JobShop> state_;
  Schedule schedule_;

  Sequence by_release_;  ///< empty if the jobs are in that order
  int admitted_ = 0;
  Time next_admission_ = 0;
  int present_ = 0;
  int recorded_left_ = 0;
  std::vector<Route> routes_in_shop_;
  std::vector<int> free_routes_;

  std::vector<Station> stations_;  ///< and an empty one, for Step::next_machine
  std::vector<Progress> progress_;
  std::vector<Step*> unrouted_;

  // For a shop with precedences.
  std::optional<PrecedenceGraph> graph_;
  std::vector<int>
      obstacles_;  ///< an operation's unplaced predecessors, and one until it is admitted
  std::vector<int> route_of_job_;

  // With a clock.
  Time now_ = 0;
  Alarms alarms_;
  std::priority_queue<Delayed> delayed_;
  std::vector<Waiting> stranded_;
  std::vector<Cargo> under_way_;
  std::vector<Machine> ready_;  ///< the first so many of these may be
  std::size_t listed_ = 0;
};

}  // namespace shoplab
