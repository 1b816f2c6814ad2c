// Simulated annealing on a list of the operations and the trips, for shops with vehicles, workers
// or breaks. Most moves take a task from a critical path, and give it another place or machine.

#include <algorithm>
#include <cmath>

#include "shoplab/methods/any_shop/tasks/task_order.hpp"
#include "shoplab/methods/any_shop/two_level/annealing.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/floor.hpp"
#include "shoplab/methods/solver.hpp"
#include "shoplab/model/state/execution.hpp"

namespace shoplab {
namespace {

// These were chosen on generated shops. They are shares of the moves: of all,
constexpr double on_the_path = 0.8;
// of those on the path or off it,
constexpr double other_machine = 0.6;
constexpr double other_helper = 0.2;  ///< only off it
// and of those with the same machine, or with another.
constexpr double overtakings = 0.6;
constexpr double evictions = 0.3;

class TaskWalk final : public Walk {
 public:
  explicit TaskWalk(const WalkSetting& setting)
      : Walk(setting.costs_of_view()),
        view_(&setting.view),
        rng_(&setting.rng),
        goal_(definition_of(setting.problem.objective)),
        time_(setting.time),
        instance_(&setting.problem.instance),
        timing_(setting.view.shop()),
        orders_(timing_, as_permutation_shop(*instance_) != nullptr) {}

  bool begin(const Schedule& start) override {
    list_ = timing_.list_of(view_->convert(running_order(*instance_, start)), waits());
    orders_.repair(list_.order);
    std::ranges::fill(list_.helpers, TaskList::best_helper);
    first_ = 0;
    return timing_.time(list_, 0);
  }

  Step step(double most_energy) override {
    first_ = timing_.tasks();
    change();
    // A tiny shop has deep holes, which take several changes at once to leave.
    while (rng_->below(timing_.tasks()) < 2 && rng_->below(4) > 0) {
      first_ = 0;
      change_any();
    }
    if (first_ == timing_.tasks()) return Step::infeasible;
    const bool has_limit =
        goal_.is_makespan() && most_energy < static_cast<double>(limits::horizon);
    return timing_.time(list_, first_, has_limit ? static_cast<Time>(most_energy) : limits::cost)
               ? Step::made
               : Step::given_up;
  }

  std::span<const Time> completions() const override { return timing_.completions(); }

  Answer answer() override {
    timing_.keep(list_, first_);
    return view_->restore(timing_.schedule(list_));
  }

  void keep(Time cost) override {
    timing_.keep(list_, first_);
    orders_.follow(list_.order);
    kept_ = list_;
    cost_ = cost;
    path_.clear();
  }

  void drop() override {
    std::copy(kept_.order.begin() + first_, kept_.order.end(), list_.order.begin() + first_);
    for (const int operation : touched_) {
      list_.choices[operation] = kept_.choices[operation];
      for (int task = operation; task < timing_.tasks(); task += timing_.operations())
        list_.helpers[task] = kept_.helpers[task];
    }
    if (waits()) list_.holds = kept_.holds;
    orders_.follow(list_.order);
    touched_.clear();
  }

 private:
  bool waits() const { return goal_.term == Term::deviation; }
  int any_task() { return rng_->below(timing_.tasks()); }
  int position_of(int task) const {
    const int known = timing_.position(task);
    return list_.order[known] == task
               ? known
               : static_cast<int>(std::ranges::find(list_.order, task) - list_.order.begin());
  }
  /// Of a task whose machine or helper changes.
  void touch(int task) {
    const int operation = timing_.operation_of(task);
    touched_.push_back(operation);
    first_ = std::min(
        first_, position_of(timing_.has_trips() ? timing_.operations() + operation : operation));
  }

  /// Back from a job that is drawn by what it adds to the cost.
  void find_path() {
    path_.clear();
    Job chosen = 0;
    double pulls = 0;
    for (Job job = 0; job < timing_.shop().jobs(); ++job) {
      const double pull = costs().pull(job, timing_.end(timing_.last_of(job)), cost_) + 1e-9;
      pulls += pull;
      if (rng_->unit() * pulls < pull) chosen = job;
    }
    for (int task = timing_.last_of(chosen); task != TaskTiming::none; task = timing_.cause(task))
      path_.push_back(task);
  }

  void change() {
    touched_.clear();
    if (++steps_ % (timing_.tasks() + 10) == 0) return sort_by_start();
    if (rng_->unit() >= on_the_path) return change_any();
    if (path_.empty() || steps_ % 16 == 0) find_path();
    const int at = rng_->below(std::ssize(path_));
    if (rng_->unit() < other_machine && reassign(path_[at])) return;
    if (rng_->unit() >= overtakings || !overtake(at)) shift(path_[at]);
  }

  void change_any() {
    const int task = any_task();
    if (waits() && rng_->below(2) == 0) return change_hold(timing_.job_of(task));
    if (orders_.has_common_order() && rng_->below(2) == 0) return move_job();
    if (rng_->unit() < other_helper) return change_helper(task);
    if (rng_->unit() >= other_machine || !reassign(task)) shift(task);
  }

  void move(int task, int to) {
    const int from = position_of(task);
    if (from == to) return;
    orders_.move(list_.order, from, to);
    first_ = std::min({first_, from, to});
  }

  /// The order in time, in which neighbours in the list are near each other.
  void sort_by_start() {
    std::ranges::sort(list_.order, {}, [&](int task) {
      return std::pair(timing_.start(task), timing_.position(task));
    });
    first_ = 0;
  }

  /// By up to about as many positions as lie between two tasks of a job.
  void shift(int task) {
    const int reach = 1 + rng_->below(std::min(timing_.tasks(), 2 * timing_.shop().jobs()));
    move(task, std::clamp(position_of(task) + (rng_->below(2) == 0 ? reach : -reach), 0,
                          timing_.tasks() - 1));
  }

  /// One task of the path passes some of those that hold it up, or the other way round.
  bool overtake(int at) {
    const auto is_rival = [&](int later, int earlier) {
      return earlier < std::ssize(path_) &&
             timing_.job_of(path_[later]) != timing_.job_of(path_[earlier]);
    };
    if (!is_rival(at, at + 1)) return false;
    int other = at + 1;
    while (is_rival(other, other + 1) && rng_->below(3) > 0) ++other;
    if (rng_->below(2) == 0) {
      move(path_[at], position_of(path_[other]));
    } else {
      move(path_[other], position_of(path_[at]));
    }
    return true;
  }

  Machine machine_of(int operation) const {
    return timing_.choices(operation)[list_.choices[operation]].machine;
  }
  void assign(int operation, int choice) {
    touch(operation);
    list_.choices[operation] = choice;
    list_.helpers[operation] = TaskList::best_helper;
  }

  /// To the fastest of a few other machines that are drawn. At times an operation of that machine
  /// leaves in return.
  bool reassign(int task) {
    const int operation = timing_.operation_of(task);
    const auto choices = timing_.choices(operation);
    if (choices.size() < 2) return false;
    const auto other = [&] {
      return other_position(list_.choices[operation], static_cast<int>(choices.size()), *rng_);
    };
    int choice = other();
    for (int more = rng_->below(7); more > 0; --more) {
      if (const int next = other(); choices[next].time < choices[choice].time) choice = next;
    }
    const Machine left = machine_of(operation);
    assign(operation, choice);
    if (rng_->unit() < evictions) make_room(operation, left);
    if (rng_->below(2) == 0) shift(operation);
    return true;
  }

  /// Another operation of the newcomer's machine goes to the one that it has left, or else to any.
  void make_room(int newcomer, Machine left) {
    const int step = rng_->below(2) == 0 ? 1 : -1;
    for (int at = position_of(newcomer) + step; at >= 0 && at < timing_.tasks(); at += step) {
      const int task = list_.order[at];
      if (timing_.is_trip(task) || machine_of(task) != machine_of(newcomer)) continue;
      const auto choices = timing_.choices(task);
      const auto back = std::ranges::find(choices, left, &JobShop::Choice::machine);
      if (choices.size() < 2 || rng_->below(3) == 0) continue;
      if (back != choices.end()) return assign(task, static_cast<int>(back - choices.begin()));
      if (rng_->below(2) == 0)
        return assign(task,
                      other_position(list_.choices[task], static_cast<int>(choices.size()), *rng_));
    }
  }

  /// Few tasks should be tied to a helper, so most draws set one free.
  void change_helper(int task) {
    const int count = timing_.helpers(list_, task);
    if (count < 2) return shift(task);
    int& helper = list_.helpers[task];
    if (helper == TaskList::best_helper && rng_->below(timing_.tasks()) >= 4) return shift(task);
    touch(task);
    helper = helper == TaskList::best_helper ? rng_->below(count) : TaskList::best_helper;
  }

  /// On time, as early as it can, or a little either way.
  void change_hold(Job job) {
    const int last = timing_.last_of(job);
    const Time late = timing_.end(last) - timing_.shop().due_date(job);
    const auto nudge = static_cast<Time>(std::pow(2 * time_, rng_->unit()));
    const std::array<Time, 4> shifts{-late, -timing_.start(last), nudge, -nudge};
    list_.holds[job] = std::max<Time>(0, timing_.start(last) + shifts[rng_->below(4)]);
    first_ = timing_.shop().routing() == JobShop::Routing::chain
                 ? std::min(first_, position_of(last))
                 : 0;
  }

  void move_job() {
    const int jobs = timing_.shop().jobs();
    if (jobs < 2) return;
    const int from = rng_->below(jobs);
    orders_.move_job(list_.order, from, other_position(from, jobs, *rng_));
    orders_.follow(list_.order);
    first_ = 0;
  }

  const AsJobShop* view_;
  Rng* rng_;
  ObjectiveDefinition goal_;
  double time_;
  const Instance* instance_;
  TaskTiming timing_;
  TaskOrder orders_;

  TaskList kept_;
  Time cost_ = 0;
  std::vector<int> path_;  ///< of the kept list, from the last task back
  std::int64_t steps_ = 0;

  TaskList list_;
  int first_ = 0;             ///< the first position at which it differs from the kept one
  std::vector<int> touched_;  ///< the operations whose choice or helpers do
};

Solution task_sa(const Floor& floor, const Problem& problem, Rng& rng, Search& search) {
  Phase whole(problem, search);
  Costed<Answer> best{problem.known != nullptr ? *problem.known
                                               : floor.best(problem, search).answer};
  const Schedule start = schedule_of(problem.instance, best.form);
  whole.record(best.cost = schedule_cost(problem.instance, start, problem.objective));

  const AsJobShop view(problem.instance);
  TaskWalk walk({problem, view, rng, search, mean_length(start)});
  const auto operations = static_cast<double>(start.size());
  const auto improve = [&](const Phase& phase, double warmth) {
    const Heat heat{
        {0.15 * warmth, 0.012 * std::sqrt(warmth)}, 1000 * operations, {0.1, 0.05}, 0.45};
    Costed<Answer> found = anneal(walk, start, heat, rng, phase);
    if (found.cost < best.cost) best = std::move(found);
  };
  // A first short run tells how many moves the budget has. A small shop gains more from several
  // runs, some of them warmer, than from one long one.
  constexpr double trial = 0.02;
  improve(whole.first(trial), 1);
  const double moves = 100 * static_cast<double>(search.iterations()) / trial;
  for (auto runs = static_cast<int>(std::clamp(moves / (5 * std::pow(operations, 3)), 1.0, 1000.0));
       runs > 0; --runs)
    improve(whole.first(1.0 / runs), std::pow(3, (runs - 1) % 4 / 3.0));
  return whole.solution(std::move(best.form));
}

}  // namespace

[[gnu::cold]] void add_task_sa(Catalog& catalog) {
  constexpr Features features = (timed_features | resource_features) -
                                Features{Feature::no_wait, Feature::blocking, Feature::no_idle,
                                         Feature::max_lags, Feature::factories};
  catalog.methods.push_back(as_solver({
      .name = "task-sa",
      .summary = "Annealing on a list of the operations and the trips, along critical paths, for "
                 "shops with vehicles, workers or breaks. An iteration is 100 moves.",
      .revision = 1,
      .refuses = AsJobShop::refusal,
      .solve = [floor = Floor(catalog)](
                   const Problem& problem, Rng& rng,
                   Search& search) { return task_sa(floor, problem, rng, search); },
      .handles = {features, features, resource_features, objectives_of_jobs},
  }));
}

}  // namespace shoplab
