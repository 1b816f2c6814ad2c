#pragma once

#include "shoplab/methods/job_shop/constructive/shop_floor.hpp"
#include "shoplab/methods/job_shop/constructive/terms.hpp"
#include "shoplab/model/features.hpp"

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
/// It refers to the shop, which is one factory; AsJobShop makes one of any instance.
class Dispatcher {
 public:
  static constexpr Features features =
      resource_features | Features{Feature::open_routes, Feature::precedences, Feature::factories,
                                   Feature::min_lags,    Feature::setups,      Feature::releases,
                                   Feature::online,      Feature::chance};

  /// The first two go by a clock and see nothing beyond it, so they suit a shop that changes.
  /// With Resources both offer all that can begin: an operation with a free machine and a free
  /// worker, or a trip with a free vehicle. Of the others, only `appended` knows Resources.
  enum class Scheme : std::uint8_t {
    /// At each instant the free machines choose among what has come, in ascending order of load:
    /// their time for all unscheduled operations that they could run (Melo and Ronconi, 2012).
    non_delay,
    /// The choice is among all pairs of an operation that has come and a free machine.
    pairs,
    /// As `non_delay`, but a machine may wait for an operation. It is then offered those that fit
    /// into the wait.
    look_ahead,
    /// The machine that could complete an operation first chooses among all that could start before
    /// then (Giffler and Thompson, 1960).
    active,
    /// The choice is among the next operations of all jobs, and one goes last on its machine.
    appended,
    /// Likewise, but it goes into the machine's first gap that is long enough. Not with setups.
    gaps,
  };

  struct Options {
    Scheme scheme = Scheme::non_delay;
    /// An operation that has several machines chooses its queue as it comes.
    bool routes = false;
    bool foresees = false;  ///< all jobs are in the queues from the start
    const Realisation* future = nullptr;
    /// Of `pairs`: whoever decides would choose the same on each machine if they came one by one.
    bool may_split = false;
  };

  /// How a candidate would use the shop's Resources.
  struct Way {
    Operation op{};  ///< with its means; a trip or a choice of queue has no times
    Time fetch = 0;  ///< its job waits so long for the vehicle
    Time trip = 0;   ///< the loaded drive
    Time delay = 0;  ///< by which it ends later for its worker and for breaks
  };

  static bool takes_resources(Scheme scheme) {
    return scheme <= Scheme::pairs || scheme == Scheme::appended;
  }

  Dispatcher(const JobShop& shop, const Options& options);

  /// Goes on to the next decision. False once the shop is empty. Throws RunFailure if it overflows.
  bool advance();
  /// Whether the candidates are the machines of one operation, for it to choose its queue.
  bool is_routing() const { return is_routing_; }
  int candidates() const { return static_cast<int>(offered_.size()); }
  std::span<const Waiting> offered() const { return offered_; }
  void choose(int which);

  const ShopFloor& floor() const { return floor_; }
  Candidate candidate(int which) const;
  /// Of an offered one. It is empty in a shop without Resources.
  Way way_of(const Waiting& one) const {
    return has_resources() ? ways_[&one - gathered_.data()] : Way();
  }
  /// Between offered ones that differ in nothing else: how long each would take, all told.
  Time lead_time(const Waiting& one) const;
  bool has_resources() const { return floor_.state().resources().has_value(); }
  Time arrival(const Waiting& one) const { return floor_.arrival(*one.step); }
  /// Calls `use` once, with the function that gives this term of an offered operation.
  template <class Use>
  void with_term(RuleTerm term, const Use& use) const;

  /// Whether the machine waits for an operation, and the candidates are those that fit before it.
  bool fills_a_wait() const { return awaited_.has_value(); }
  /// Of the operations that have come to the machine that decides, or else of the candidates.
  double mean_time() const;
  /// Of that machine, with the operations that are yet to come to it.
  int queue_length() const { return static_cast<int>(floor_.queue(machine_).size()); }

  /// See ShopFloor::finish.
  Schedule finish() && { return std::move(floor_).finish(); }

 private:
  bool offers_all() const { return scheme_ == Scheme::appended || scheme_ == Scheme::gaps; }
  /// When its machine could turn to it.
  Time start_of(const Waiting& one) const {
    return floor_.has_clock() ? floor_.now() : start_without_clock(one);
  }
  Time start_without_clock(const Waiting& one) const;
  /// Of the machines of the job's next operation, the least.
  Time at_next(const Step& step, const auto& of_machine) const;

  /// Those of the machine's queue that pass. Operations have come to it if they arrive by then.
  template <class Passes>
  void offer(Time come_by, const Passes& passes);
  void offer_routes(Step& step);
  void offer_pairs();
  void offer_turn();
  void add_late_turns();
  Time next_instant() const;
  void offer_turn_ahead();
  void offer_fillers(const Waiting& awaited);
  void offer_conflicts();
  void offer_all();
  // These are in ways.cpp.
  void offer_ways();
  void add_ways(const Waiting& one);
  void add_trips(const Waiting& one);
  Way trip_for(const Waiting& one, int vehicle) const;
  void choose_way(const Waiting& one);
  void place(const Waiting& one, Time now);
  void place_in_gap(const Waiting& one);

  Scheme scheme_;
  bool may_split_;
  ShopFloor floor_;

  using Turn = std::pair<Time, Machine>;  ///< with the machine's load
  std::vector<Turn> turns_;  ///< those that are yet to come at this instant, the next one last
  Turn turn_;
  Time instant_ = -1;
  std::vector<std::vector<std::pair<Time, Time>>> taken_;  ///< for gaps: each machine's operations

  // The decision at hand.
  std::span<const Waiting> offered_;  ///< a queue, or a part of `gathered_`
  std::vector<Waiting> gathered_;
  std::vector<Way> ways_;  ///< with Resources: one for each of those
  bool is_routing_ = false;
  Machine machine_ = 0;
  Time now_ = 0;
  Time come_by_ = 0;
  std::optional<Waiting> awaited_;
  Time awaited_at_ = 0;
};

Time Dispatcher::at_next(const Step& step, const auto& of_machine) const {
  if (step.next_machine != Step::several) [[likely]]
    return of_machine(step.next_machine);
  Time least = limits::cost;
  for (const JobShop::Choice& choice : (&step + 1)->choices)
    least = std::min<Time>(least, of_machine(choice.machine));
  return least;
}

template <class Use>
[[gnu::always_inline]] inline void Dispatcher::with_term(RuleTerm term, const Use& use) const {
  using One = const Waiting&;
  const JobShop& shop = floor_.shop();
  const auto due = [&](One one) { return shop.has_due_dates() ? shop.due_date(one.step->job) : 0; };
  const auto length = [&](Machine machine) { return std::ssize(floor_.queue(machine)); };
  switch (term) {
    case RuleTerm::pt: return use([](One one) { return one.time; });
    case RuleTerm::npt: return use([](One one) { return one.step->next_time; });
    case RuleTerm::setup:
      return use([&](One one) {
        return floor_.state().setup(one.step->job, one.step->operation, one.machine);
      });
    case RuleTerm::wkr: return use([](One one) { return one.step->mean_remaining; });
    case RuleTerm::nor: return use([](One one) { return one.step->operations_left; });
    case RuleTerm::wiq:
      return use([&](One one) { return floor_.work_ahead(one.machine, start_of(one)); });
    case RuleTerm::niq: return use([&](One one) { return length(one.machine); });
    case RuleTerm::winq:
      return use([&](One one) {
        const Time now = start_of(one);
        return at_next(*one.step, [&](Machine next) { return floor_.work_ahead(next, now); });
      });
    case RuleTerm::ninq: return use([&](One one) { return at_next(*one.step, length); });
    case RuleTerm::now: return use([&](One one) { return start_of(one); });
    case RuleTerm::r: return use([&](One one) { return shop.release(one.step->job); });
    case RuleTerm::dd: return use(due);
    case RuleTerm::w: return use([&](One one) { return shop.weight(one.step->job); });
    case RuleTerm::sl:
      return use([&](One one) {
        return static_cast<double>(due(one) - start_of(one)) - one.step->mean_remaining;
      });
    case RuleTerm::tis:
      return use([&](One one) { return start_of(one) - shop.release(one.step->job); });
    case RuleTerm::owt: return use([&](One one) { return start_of(one) - arrival(one); });
    case RuleTerm::fetch: return use([&](One one) { return way_of(one).fetch; });
    case RuleTerm::trip: return use([&](One one) { return way_of(one).trip; });
    case RuleTerm::delay: return use([&](One one) { return way_of(one).delay; });
  }
}

}  // namespace shoplab
