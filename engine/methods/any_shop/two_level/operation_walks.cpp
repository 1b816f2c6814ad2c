// The walks on single operations.

#include <algorithm>

#include "shoplab/methods/any_shop/two_level/walk.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/job_shop/kernels/operation_graph.hpp"
#include "shoplab/methods/job_shop/search/list_walk.hpp"

namespace shoplab {
namespace {

/// Most moves take an operation on a longest path to a job that costs (Mati, Dauzère-Pérès and
/// Lahlou, 2011), and the more a job costs, the more often its path is drawn.
class GraphWalk final : public Walk {
 public:
  explicit GraphWalk(const WalkSetting& setting)
      : Walk(setting.costs_of_view()),
        view_(&setting.view),
        shop_(&view_->shop()),
        rng_(&setting.rng),
        waits_(definition_of(setting.problem.objective).term == Term::deviation),
        completions_(shop_->jobs()),
        pulls_(shop_->jobs()) {}

  bool begin(const Schedule& start) override {
    graph_ = std::make_unique<OperationGraph>(*shop_, view_->convert(start));
    retime();
    return true;
  }

  Step step(double /*most_energy*/) override {
    if (steps_++ % moves_per_path == 0) draw_path();
    bool is_feasible = change();
    // In a tiny shop, a better schedule may be two moves away.
    while (is_feasible && rng_->below(shop_->operations()) < 2 && rng_->below(4) > 0) {
      graph_->retime();
      is_feasible = change();
    }
    if (!is_feasible) return Step::infeasible;
    retime();
    return Step::made;
  }

  std::span<const Time> completions() const override { return completions_; }
  Answer answer() override {
    return view_->restore(waits_ ? graph_->late_schedule() : graph_->schedule());
  }
  void keep(Time cost) override {
    graph_->keep();
    cost_ = cost;
    has_pulls_ = false;
  }
  void drop() override { graph_->undo(); }

 private:
  static constexpr int moves_per_path = 6;
  using Ring = OperationGraph::Ring;
  static constexpr Ring of_job = OperationGraph::of_job;
  static constexpr Ring of_machine = OperationGraph::of_machine;

  /// An operation, and in which of its rings the one before holds it up.
  struct Delay {
    int operation;
    Ring by;
  };

  int last_of(Job job) const { return graph_->before(graph_->node_of_job(job), of_job); }

  void retime() {
    graph_->retime();
    if (waits_) graph_->postpone();
    for (Job job = 0; job < shop_->jobs(); ++job)
      completions_[job] = waits_ ? graph_->late_end(last_of(job)) : graph_->completion(job);
  }

  Job draw_job() {
    double sum = 0;
    for (Job job = 0; !has_pulls_ && job < shop_->jobs(); ++job)
      pulls_[job] = sum += costs().pull(job, completions_[job], cost_);
    has_pulls_ = true;
    const auto drawn = std::ranges::upper_bound(pulls_, rng_->unit() * pulls_.back());
    return drawn == pulls_.end() ? rng_->below(shop_->jobs())
                                 : static_cast<Job>(drawn - pulls_.begin());
  }

  /// A longest path to a job, or from an early one through what holds it back. Only those of its
  /// operations that can move.
  void draw_path() {
    path_.clear();
    if (waits_ || !has_pulls_) retime();  // the last move may have been dropped
    const Job job = draw_job();
    const Ring of_ties = rng_->below(2) == 0 ? of_job : of_machine;
    const Ring other = of_ties == of_job ? of_machine : of_job;
    const auto note = [&](int at, Ring by) {
      if (can_reorder(by) || graph_->choices(at).size() > 1) path_.push_back({at, by});
    };
    const bool is_early = waits_ && completions_[job] < shop_->due_date(job);
    for (int at = last_of(job); !is_early && graph_->is_operation(at);) {
      const Ring by = graph_->is_held_up(at, of_ties) ? of_ties : other;
      note(at, by);
      at = graph_->before(at, by);
    }
    for (int at = last_of(job); is_early && graph_->is_operation(at);) {
      const int next = graph_->after(at, of_machine);
      const Ring by =
          graph_->is_operation(next) && graph_->holds_back(next, of_machine) ? of_machine : of_job;
      at = graph_->after(at, by);
      if (graph_->is_operation(at)) note(at, by);
    }
  }

  bool can_reorder(Ring ring) const {
    return ring == of_machine || shop_->routing() == JobShop::Routing::open;
  }

  bool change() {
    const auto [operation, by] =
        path_.empty() || rng_->unit() < 0.12
            ? Delay{rng_->below(shop_->operations()),
                    rng_->below(2) == 0 && can_reorder(of_job) ? of_job : of_machine}
            : path_[rng_->below(std::ssize(path_))];
    if (shop_->rules().factories > 1 && rng_->unit() < 0.03)
      return change_factory(graph_->job(operation));
    const bool can_pass = can_reorder(by) && graph_->is_operation(graph_->before(operation, by));
    if (graph_->choices(operation).size() > 1 && (!can_pass || rng_->unit() < 0.8))
      return change_machine(operation);
    if (can_reorder(of_job) && rng_->unit() < 0.85) return move_in_time(operation);
    if (!can_pass) return false;
    if (by == of_machine && rng_->unit() < 0.2) return pass_everywhere(operation);
    return reorder(operation, by);
  }

  /// It goes before one of those before it, or that one goes behind it, or the two change places.
  bool reorder(int operation, Ring ring) {
    int first = graph_->before(operation, ring);
    while (graph_->is_operation(graph_->before(first, ring)) && rng_->unit() < 0.5)
      first = graph_->before(first, ring);
    const int before = graph_->before(operation, ring);
    const double kind = rng_->unit();
    if (kind < 0.4) return graph_->move(first, ring, operation);
    return graph_->move(operation, ring, graph_->before(first, ring)) &&
           (kind < 0.8 || first == before || graph_->move(first, ring, before));
  }

  /// Its job passes the job before it on every machine where the two are neighbours.
  bool pass_everywhere(int operation) {
    const Job passed = graph_->job(graph_->before(operation, of_machine));
    for (int at = graph_->after(graph_->node_of_job(graph_->job(operation)), of_job);
         graph_->is_operation(at); at = graph_->after(at, of_job)) {
      const int before = graph_->before(at, of_machine);
      if (graph_->is_operation(before) && graph_->job(before) == passed &&
          !graph_->move(before, of_machine, at))
        return false;
    }
    return true;
  }

  /// The last node of a ring that is half done by then.
  int last_by(int ring_node, Ring ring, Time time) const {
    int node = ring_node;
    for (int next = graph_->after(node, ring);
         graph_->is_operation(next) && graph_->end(next) - graph_->time(next) / 2 < time;
         next = graph_->after(next, ring))
      node = next;
    return node;
  }
  int last_by(Machine machine, Time time) const {
    return last_by(graph_->node_of_machine(machine), of_machine, time);
  }

  /// In an open route: to any time before its job ends, in its job and on its machine alike.
  bool move_in_time(int operation) {
    const Job job = graph_->job(operation);
    const Time time = scaled_down(static_cast<double>(graph_->completion(job)) * 1.1, rng_->unit());
    std::array behind{last_by(graph_->node_of_job(job), of_job, time),
                      last_by(graph_->machine(operation), time)};
    for (const Ring ring : {of_job, of_machine}) {
      if (behind[ring] == operation) behind[ring] = graph_->before(operation, ring);
    }
    return graph_->move(operation, behind);
  }

  /// To a time from its arrival to its end, and often in exchange for the operation that is there.
  bool change_machine(int operation) {
    const auto choices = graph_->choices(operation);
    const Machine left = graph_->machine(operation);
    const Machine own = left % shop_->machines();
    const int present = static_cast<int>(
        std::ranges::find(choices, own, &JobShop::Choice::machine) - choices.begin());
    const auto draw = [&] {
      return choices[other_position(present, static_cast<int>(choices.size()), *rng_)];
    };
    // The fastest of a few; the more machines there are, the fewer of them are of use.
    JobShop::Choice choice = draw();
    for (int more = rng_->below(2 + std::ssize(choices)); more > 0; --more)
      choice = std::ranges::min(choice, draw(), {}, &JobShop::Choice::time);
    choice.machine += left - own;

    const Time end = graph_->end(operation);
    const Time from = rng_->below(2) == 0 ? graph_->end(graph_->before(operation, of_job))
                                          : end - graph_->time(operation);
    const int behind =
        last_by(choice.machine, from + scaled_down(static_cast<double>(end - from), rng_->unit()));
    const int vacancy = graph_->before(operation, of_machine);
    const int partner = rng_->below(2) == 0 ? behind : graph_->after(behind, of_machine);
    if (!graph_->transfer(operation, choice, behind)) return false;
    if (!graph_->is_operation(partner) || rng_->unit() >= 0.7) return true;
    const auto others = graph_->choices(partner);
    const auto back = std::ranges::find(others, own, &JobShop::Choice::machine);
    return back == others.end() || graph_->transfer(partner, {left, back->time}, vacancy);
  }

  bool change_factory(Job job) {
    const int first = graph_->after(graph_->node_of_job(job), of_job);
    const int factory =
        other_position(graph_->machine(first) / shop_->machines(), shop_->rules().factories, *rng_);
    for (int at = first; graph_->is_operation(at); at = graph_->after(at, of_job)) {
      const Machine machine = factory * shop_->machines() + graph_->machine(at) % shop_->machines();
      if (!graph_->transfer(at, {machine, graph_->time(at)},
                            last_by(machine, graph_->end(at) - graph_->time(at) / 2)))
        return false;
    }
    return true;
  }

  const AsJobShop* view_;
  const JobShop* shop_;
  Rng* rng_;
  bool waits_;
  std::unique_ptr<OperationGraph> graph_;
  std::vector<Time> completions_;
  Time cost_ = 0;
  std::vector<double> pulls_;  ///< summed up to each job
  bool has_pulls_ = false;
  std::vector<Delay> path_;
  std::int64_t steps_ = 0;
};

class ExactListWalk final : public Walk {
 public:
  explicit ExactListWalk(const WalkSetting& setting)
      : Walk(setting.costs_of_view()),
        view_(&setting.view),
        walk_(setting.view, setting.problem, setting.rng, &setting.search) {}

  bool begin(const Schedule& start) override {
    return walk_.begin(view_->convert(start)).has_value();
  }
  Step step(double /*most_energy*/) override {
    return walk_.step() ? Step::made : Step::infeasible;
  }
  std::span<const Time> completions() const override { return walk_.completions(); }
  Answer answer() override { return view_->restore(walk_.schedule()); }
  void keep(Time /*cost*/) override { walk_.keep(); }

 private:
  const AsJobShop* view_;
  ListWalk walk_;
};

}  // namespace

std::unique_ptr<Walk> walk_on_the_graph(const WalkSetting& setting) {
  if (!AsJobShop::states(setting.problem.instance) || !OperationGraph::takes(setting.view.shop()))
    return nullptr;
  return std::make_unique<GraphWalk>(setting);
}

std::unique_ptr<Walk> walk_on_lists(const WalkSetting& setting) {
  if (as_permutation_shop(setting.problem.instance) != nullptr) return nullptr;
  return std::make_unique<ExactListWalk>(setting);
}

}  // namespace shoplab
