// Annealing on a list of all operations, for every feature and objective. Most moves reverse an arc
// on a longest path to a job that costs (van Laarhoven, Aarts and Lenstra, 1992), or give an
// operation on it another machine. The others are free, so that every schedule can be reached.

#include <algorithm>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/flow_line/search/ruin_recreate.hpp"
#include "shoplab/methods/job_shop/constructive/dispatching.hpp"
#include "shoplab/methods/job_shop/kernels/list_timing.hpp"
#include "shoplab/methods/job_shop/search/timetabling.hpp"
#include "shoplab/methods/solver.hpp"
#include "shoplab/model/precedence_graph.hpp"

namespace shoplab {
namespace {

constexpr double share_of_whole_jobs = 0.5;  ///< of the budget

class ListWalk {
 public:
  ListWalk(const AsJobShop& view, const Problem& problem, Rng& rng)
      : shop_(&view.shop()),
        is_maximum_(definition_of(problem.objective).tally == Tally::maximum),
        unit_(unit_of_cost(problem.instance, problem.objective)),
        rng_(&rng),
        graph_(*shop_),
        timing_(view, problem) {}

  Schedule anneal(const Schedule& start, Phase& phase) {
    Costed<Schedule> best{start};
    list_ = timing_.list_of(start);
    keep_precedences();
    const auto accept = [&](Time cost) {
      if (cost < best.cost) phase.record((best = {timing_.schedule(list_), cost}).cost);
      settle(cost);
    };
    if (const auto cost = timing_.cost(list_, shop_->operations() + 1)) accept(*cost);
    // In a tiny shop the valleys are few and deep, and there is time to be hot.
    const double heat = 1 + 500.0 / (shop_->operations() * shop_->operations());
    const Cooling cooling{0.2 * heat * unit_, 0.02 * unit_};
    while (!path_.empty() && phase.next_iteration()) {
      const double temperature = cooling.at(phase);
      for (int move = 0; move < 100 && !phase.search().out_of_time(); ++move) {
        list_ = current_.form;
        do change();
        while (rng_->below(shop_->operations()) < 2 && rng_->below(4) > 0);
        const std::optional<Time> cost = timing_.cost(list_, passes_ + 5);
        if (cost &&
            static_cast<double>(*cost - current_.cost) <= tolerated_rise(temperature, *rng_))
          accept(*cost);
      }
    }
    return best.form;
  }

 private:
  /// Operations of no length can tie in time against their precedences.
  void keep_precedences() {
    for (const int operation : graph_.order()) {
      for (const int next : graph_.after(operation)) {
        if (place_of(next) < place_of(operation)) shift(next, place_of(operation));
      }
    }
  }

  /// Makes the list the current one, in order of time.
  void settle(Time cost) {
    std::vector<int>& order = list_.order;
    for (auto next = order.begin(); next != order.end(); ++next) {
      for (auto at = next; at != order.begin() && timing_.start(at[-1]) > timing_.start(*at); --at)
        std::iter_swap(at, at - 1);
    }
    current_ = {list_, cost};
    passes_ = timing_.passes();
    path_.clear();
    for (int drawn = 0; drawn < (is_maximum_ ? 1 : 4); ++drawn) {
      Job job = rng_->below(shop_->jobs());
      for (Job other = 0; other < shop_->jobs(); ++other) {
        if (is_maximum_ && timing_.cost_of_job(other) > timing_.cost_of_job(job)) job = other;
        if (!is_maximum_ && timing_.cost_of_job(job) == 0) job = rng_->below(shop_->jobs());
      }
      for (int operation = timing_.last_of(job); operation >= 0;
           operation = timing_.cause(operation))
        path_.push_back({timing_.cause(operation), operation});
    }
  }

  int place_of(int operation) const {
    return static_cast<int>(std::ranges::find(list_.order, operation) - list_.order.begin());
  }

  /// Takes the operation to a place, along with those on the way that must stay on its far side.
  void shift(int operation, int to) {
    const int from = place_of(operation);
    const int step = to > from ? 1 : -1;
    is_carried_.assign(list_.order.size(), false);
    is_carried_[operation] = true;
    carried_.clear();
    int free = from;
    for (int at = from; at != to + step; at += step) {
      const int other = list_.order[at];
      for (const int next : graph_.after(other)) {
        if (is_carried_[step > 0 ? other : next]) is_carried_[step > 0 ? next : other] = true;
      }
      if (is_carried_[other]) {
        carried_.push_back(other);
      } else {
        list_.order[std::exchange(free, free + step)] = other;
      }
    }
    for (const int other : carried_) list_.order[std::exchange(free, free + step)] = other;
  }

  void choose_machine(int operation) {
    const auto choices = timing_.choices(operation);
    list_.choices[operation] = choices[rng_->below(std::ssize(choices))];
  }

  /// All of a job to one place, and to any factory.
  void move_job(Job job) {
    list_.factories[job] = rng_->below(shop_->rules().factories);
    if (shop_->rules().factories > 1 && rng_->below(2) == 0) return;
    const int to = rng_->below(shop_->operations());
    for (int step = 0; step < shop_->operations(job); ++step) shift(shop_->index(job, step), to);
  }

  void change() {
    const int operations = shop_->operations();
    const double kind = rng_->unit();
    if (kind < 0.05) return move_job(rng_->below(shop_->jobs()));
    if (kind < 0.2) {
      const int place = rng_->below(operations);
      const int reach = 2 * shop_->machines() * shop_->rules().factories + 4;
      if (rng_->below(2) == 0) choose_machine(list_.order[place]);
      return shift(list_.order[place],
                   std::clamp(place + rng_->between(-reach, reach), 0, operations - 1));
    }
    // An arc within a chain cannot be reversed, so a few are drawn until one offers a move.
    for (int tries = 0; tries < 8; ++tries) {
      std::size_t at = rng_->below(std::ssize(path_));
      const auto [cause, operation] = path_[at];
      if (timing_.choices(operation).size() > 1 && rng_->below(2) == 0)
        return choose_machine(operation);
      if (cause < 0 || (timing_.job_of(cause) == timing_.job_of(operation) &&
                        shop_->routing() == JobShop::Routing::chain))
        continue;
      const Machine machine = list_.choices[operation].machine;
      while (path_[at + 1].before >= 0 && list_.choices[path_[at + 1].before].machine == machine &&
             rng_->unit() < 0.5)
        ++at;
      const int first = path_[at].before;
      return rng_->below(2) == 0 ? shift(operation, place_of(first))
                                 : shift(first, place_of(operation));
    }
  }

  const JobShop* shop_;
  bool is_maximum_;
  double unit_;
  Rng* rng_;
  PrecedenceGraph graph_;
  ListTiming timing_;
  OperationList list_;
  Costed<OperationList> current_;
  int passes_ = 0;
  std::vector<JobShop::Arc> path_;  ///< some longest paths of the current list, each from its end
  std::vector<bool> is_carried_;
  std::vector<int> carried_;
};

/// Single operations move a schedule slowly, so a search on whole jobs goes first where there is
/// one.
Schedule first_schedule(const Problem& problem, Rng& rng, Phase& phase) {
  const bool tied = rules_of(problem.instance).ties_operations();
  if (const auto* line = std::get_if<FlowLine>(&problem.instance)) {
    RuinRecreate orders(*line, problem.objective, rng, phase);
    orders.anneal(phase.first(share_of_whole_jobs));
    return schedule_of(problem.instance, orders.best().form);
  }
  const AsJobShop view(problem.instance);
  if (!tied) return best_dispatch(view.shop(), problem.objective, phase.search());
  Phase placing = phase.first(share_of_whole_jobs);
  return timetabling(view.shop(), problem.objective, usual_timetabling_patience, rng, placing);
}

Solution list_sa(const Problem& problem, Rng& rng, Search& search) {
  Phase phase(problem, search);
  const Schedule start = first_schedule(problem, rng, phase);
  if (search.out_of_time() || start.empty()) return phase.solution(start);
  const AsJobShop view(problem.instance, AsJobShop::Factories::kept);
  Phase rest = phase.first(1);
  return phase.solution(
      view.restore(ListWalk(view, problem, rng).anneal(view.convert(start), rest)));
}

}  // namespace

void add_list_sa(Catalog& catalog) {
  catalog.methods.push_back(as_solver({
      .name = "list-sa",
      .summary = "Annealing on the order and the machines of all operations, under every rule; an "
                 "iteration is 100 moves.",
      .citation = "van Laarhoven, Aarts and Lenstra (1992)",
      .revision = 1,
      .refuses = AsJobShop::refusal,
      .solve = list_sa,
      .handles = AsJobShop::handles(classic_features - Features{Feature::permutation}),
  }));
}

}  // namespace shoplab
