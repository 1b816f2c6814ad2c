// Tabu search with path relinking (Peng, Lü and Cheng, 2015), which for flexible shops also moves
// operations between machines (Ding et al., 2019). The population keeps its members apart by a
// distance that shrinks to nothing as the budget runs out (Constantino and Segura, 2022).
//
// Where the routes share a direction, the order of the jobs matters most, and the tabu search
// changes that only slowly. So `ts-fluid` founds the population on orders that are good already. In
// a large shop, it ends with searches on one stretch of time after the other.

#include <algorithm>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/job_shop/as_job_shop.hpp"
#include "shoplab/methods/job_shop/kernels/fluid_order.hpp"
#include "shoplab/methods/job_shop/kernels/load_balance.hpp"
#include "shoplab/methods/job_shop/kernels/timetable.hpp"
#include "shoplab/methods/job_shop/search/block_tabu.hpp"
#include "shoplab/methods/solver.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {
namespace {

class Relinking {
 public:
  using Plan = MakespanGraph::Plan;

  enum class Founders : std::uint8_t { random, fluid };

  Relinking(const JobShop& shop, Founders founders, Rng& rng)
      : shop_(&shop),
        founders_(founders),
        rng_(&rng),
        tabu_(shop, rng, founders == Founders::fluid ? 40 : BlockTabu::usual_patience) {}

  /// A known schedule founds the first member. `unit` is that of temperatures.
  Schedule run(const std::optional<Schedule>& known, double unit, Phase& phase) {
    const std::vector<Machine> machines =
        balance_loads(*shop_, machine_prices(*shop_, phase.search()), *rng_, phase.first(0.03),
                      [](Time /*load*/) {});
    constexpr int size = 12;
    Phase founding = phase.first(0.15);
    do {
      const Plan plan = known && members_.empty()      ? tabu_.graph().plan_of(*known)
                        : founders_ == Founders::fluid ? fluid_plan(founding.first(0.1))
                                                       : random_plan(machines);
      join(tabu_.improve(plan, phase));
    } while (!phase.is_over() && std::ssize(members_) < size &&
             (members_.size() < 2 || !founding.is_over()));

    const bool has_windows =
        founders_ == Founders::fluid && shop_->operations() >= BlockTabu::widest_window;
    Phase breeding = phase.first(has_windows ? 0.65 : 1);
    const double first_distance = mean_distance();
    while (!breeding.is_over()) {
      const int one = rng_->below(std::ssize(members_));
      const int other = other_position(one, static_cast<int>(members_.size()), *rng_);
      join(tabu_.improve(between(members_[one], members_[other]), breeding));
      drop_one(0.3 * first_distance * (1 - breeding.progress()));
    }
    const Member& best = *std::ranges::min_element(members_, {}, &Member::cost);
    tabu_.graph().assign(
        has_windows ? tabu_.improve_in_windows({best.plan, best.cost}, 0.1 * unit, phase).form
                    : best.plan);
    return tabu_.graph().schedule();
  }

 private:
  struct Member {
    Plan plan;
    Time cost;
    std::vector<double> starts{};  ///< of each operation, halfway from earliest to latest
    std::vector<int> positions{};  ///< on its machine
  };

  /// The jobs take turns at random.
  Plan random_plan(const std::vector<Machine>& machines) {
    std::vector<double> keys;
    for (Job job = 0; job < shop_->jobs(); ++job) {
      const double begin = rng_->unit();
      for (int step = 0; step < shop_->operations(job); ++step)
        keys.push_back(begin + (step + rng_->unit()) / shop_->operations(job));
    }
    return {by_keys(keys), machines};
  }

  Plan fluid_plan(const Phase& phase) {
    const Sequence order = fluid_order(*shop_, *rng_, phase);
    return tabu_.graph().plan_of(timetable(*shop_, routes_in_order(*shop_, order), phase.search()));
  }

  static std::vector<int> by_keys(const std::vector<double>& keys) {
    return indices_by(keys.size(), [&](int operation) { return keys[operation]; });
  }

  /// A point on the path between two solutions: each job lies somewhere between its times in them.
  Plan between(const Member& one, const Member& other) {
    Plan plan = one.plan;
    std::vector<double> keys(one.starts.size());
    for (Job job = 0; job < shop_->jobs(); ++job) {
      const double share = std::lerp(0.25, 0.75, rng_->unit());
      for (int step = 0; step < shop_->operations(job); ++step) {
        const int index = shop_->index(job, step);
        keys[index] = (1 - share) * one.starts[index] + share * other.starts[index];
        if (rng_->unit() < share) plan.machines[index] = other.plan.machines[index];
      }
    }
    plan.order = by_keys(keys);
    return plan;
  }

  void join(Costed<Plan> found) {
    MakespanGraph& graph = tabu_.graph();
    graph.assign(found.form);
    Member& member = members_.emplace_back(std::move(found.form), found.cost);
    for (int operation = 0; operation < shop_->operations(); ++operation) {
      const MakespanGraph::Node& node = graph[operation];
      member.starts.push_back(static_cast<double>(node.start() + found.cost - node.tail) / 2);
      member.positions.push_back(node.position);
    }
  }

  static double distance(const Member& one, const Member& other) {
    double sum = 0;
    for (std::size_t i = 0; i < one.positions.size(); ++i)
      sum += one.plan.machines[i] == other.plan.machines[i]
                 ? std::abs(one.positions[i] - other.positions[i])
                 : 2;
    return sum;
  }

  double mean_distance() const {
    double sum = 0;
    for (const Member& member : members_) sum += distance(members_.front(), member);
    return sum / std::max(static_cast<double>(members_.size()) - 1, 1.0);
  }

  /// The worse of the two nearest members if they are too near, and otherwise the worst.
  void drop_one(double least_distance) {
    std::ranges::reverse(members_);  // so that of equal ones the newest stays
    sort_stably(members_, {}, &Member::cost);
    auto dropped = members_.end() - 1;
    for (auto worse = members_.begin(); worse != members_.end(); ++worse) {
      for (auto better = members_.begin(); better != worse; ++better) {
        const double apart = distance(*better, *worse);
        if (apart > least_distance) continue;
        least_distance = apart;
        dropped = worse;
      }
    }
    members_.erase(dropped);
  }

  const JobShop* shop_;
  Founders founders_;
  Rng* rng_;
  BlockTabu tabu_;
  std::vector<Member> members_;
};

template <Relinking::Founders Founders>
Solution ts_pr(const Problem& problem, Rng& rng, Search& search) {
  const AsJobShop view(problem.instance);
  Phase phase(problem, search);
  std::optional<Schedule> known;
  if (problem.known != nullptr) known = view.convert(schedule_of(problem.instance, *problem.known));
  const double unit = unit_of_cost(problem.instance, problem.objective);
  return phase.solution(
      view.restore(Relinking(view.shop(), Founders, rng).run(known, unit, phase)));
}

}  // namespace

[[gnu::cold]] void add_ts_pr(Catalog& catalog) {
  catalog.methods.push_back(as_solver({
      .name = "ts-pr",
      .summary = "Tabu search on the blocks of a longest path, under path relinking; an iteration "
                 "is 100 moves.",
      .citation = "Zhang et al. (2007); Peng, Lü and Cheng (2015); Ding et al. (2019); Constantino "
                  "and Segura (2022)",
      .revision = 1,
      .refuses = AsJobShop::refusal,
      .solve = ts_pr<Relinking::Founders::random>,
      .handles = AsJobShop::handles(block_tabu_features, {Objective::makespan}),
  }));
  catalog.methods.push_back(as_solver({
      .name = "ts-fluid",
      .summary = "As ts-pr, from orders of the jobs that keep the busiest machines fed, with "
                 "shorter tabu searches, and at last with some on windows of time.",
      .citation = "Zhang et al. (2007); Peng, Lü and Cheng (2015); Constantino and Segura (2022)",
      .revision = 1,
      .refuses = [](const Problem& problem) -> Refusal {
        return has_choices(std::get<JobShop>(problem.instance))
                   ? "it takes no choice of machines; ts-pr does"
                   : Refusal();
      },
      .solve = ts_pr<Relinking::Founders::fluid>,
      .handles = {.flow_lines = std::nullopt,
                  .job_shops = block_tabu_features,
                  .objectives = {Objective::makespan}},
  }));
}

}  // namespace shoplab
