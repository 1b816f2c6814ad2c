// Two-phase local search (Paquete and Stützle, 2003; Dubois-Lacoste, López-Ibáñez and Stützle,
// 2011) with annealing as its step. Each round starts from the archive, and offers it all that it
// sees. A round either minimises a weighted sum, which moves the front forward, or seeks a point
// within bounds on all objectives, which reaches the points that no weights lead to.
// A choice of machines gives many more points, so there most rounds try neighbours all over the
// archive.

#include "shoplab/methods/any_shop/fronts/pareto_annealing.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "shoplab/methods/any_shop/fronts/genotype.hpp"
#include "shoplab/methods/draws.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/methods/phase.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {
namespace {

// These were chosen on generated flow shops and flexible job shops.
constexpr std::pair moves_for_each_gene{1.0, 64.0};
constexpr std::pair heats{0.002, 0.05};
constexpr double weight_within_bounds = 0.4;  ///< of a cost, beside 1 for its excess
// And these, where machines can be chosen.
constexpr double exchanges = 0.4;       ///< of the changes of a machine
constexpr double archive_rounds = 0.6;  ///< of the rounds
constexpr double blends = 0.3;          ///< of the moves in such a round

/// The specimens that no other has covered.
class Archive {
 public:
  const std::vector<Specimen>& members() const { return members_; }

  /// Tells whether it is a new point. One that equals a member takes its place, so that the search
  /// drifts over plateaus.
  bool offer(const Genome& genome, const Point& costs) {
    for (std::size_t tried = 0; tried < members_.size(); ++tried) {
      Specimen& member = members_[last_cover_];
      if (covers(member.costs, costs)) {
        if (member.costs == costs) member.genome = genome;
        return false;
      }
      last_cover_ = last_cover_ + 1 < members_.size() ? last_cover_ + 1 : 0;
    }
    std::erase_if(members_, [&](const Specimen& member) { return covers(costs, member.costs); });
    last_cover_ = members_.size();
    members_.push_back({genome, costs});
    return true;
  }

  void thin() {
    constexpr std::size_t most = 1500;
    if (members_.size() <= most + most / 4) return;
    Points costs;
    for (const Specimen& member : members_) costs.push_back(member.costs);
    std::vector<Specimen> kept;
    for (const std::size_t index : thinned(costs, nondominated(costs), most))
      kept.push_back(std::move(members_[index]));
    *this = {};
    members_ = std::move(kept);
  }

  /// Of an objective among the members, and at least 1.
  double range(std::size_t objective) const {
    const auto [least, most] = std::ranges::minmax_element(
        members_, {}, [&](const Specimen& one) { return one.costs[objective]; });
    return std::max(
        {most->costs[objective] - least->costs[objective], 0.01 * least->costs[objective], 1.0});
  }

 private:
  std::vector<Specimen> members_;
  std::size_t last_cover_ =
      0;  ///< the next candidate is a neighbour, and most likely covered by the same
};

/// What one round minimises.
struct Direction {
  Point weights{};    ///< of the costs
  Point limits{};     ///< none for a weighted sum
  Point penalties{};  ///< of passing them
};

double log_uniform(std::pair<double, double> range, Rng& rng) {
  return range.first * std::pow(range.second / range.first, rng.unit());
}

class ParetoAnnealer {
 public:
  ParetoAnnealer(const Problem& problem, Rng& rng, Search& search)
      : gauge_(problem),
        genotype_(genotype_of(problem.instance, gauge_, search)),
        rng_(&rng),
        search_(&search) {}

  void start_from(const Schedule& schedule) {
    Genome genome = genotype_->genome_of(schedule);
    evaluate(genome, {});
    for (const int operation : genotype_->flexible()) {
      const JobShop::Choices& options = genotype_->options()[operation];
      genome.choices[operation] = static_cast<int>(
          std::ranges::min_element(options, {}, &JobShop::Choice::time) - options.begin());
    }
    evaluate(genome, {});
  }

  void run() {
    if (archive_.members().empty()) evaluate(genotype_->random(*rng_), {});
    while (search_->next_iteration()) {
      if (!genotype_->flexible().empty() && rng_->unit() < archive_rounds) {
        visit_neighbours();
      } else {
        Direction direction{random_weights()};
        const Specimen start = rng_->below(2) == 0 ? within_bounds(direction) : best_for(direction);
        anneal(start.genome, direction);
      }
      archive_.thin();
    }
  }

  void add_answers(Solution& solution) {
    for (const Specimen& member : archive_.members())
      solution.answers.push_back({genotype_->answer_of(member.genome)});
  }

 private:
  /// They reach close to each single objective.
  Point random_weights() {
    Point weights;
    for (std::size_t objective = 0; objective < gauge_.size(); ++objective)
      weights.push_back((0.001 + std::pow(std::log(1 - rng_->unit()), 2)) /
                        archive_.range(objective));
    return weights;
  }

  const Specimen& best_for(const Direction& direction) const {
    return *std::ranges::min_element(archive_.members(), {}, [&](const Specimen& member) {
      return std::inner_product(member.costs.begin(), member.costs.end(), direction.weights.begin(),
                                0.0);
    });
  }

  const Specimen& any_member() {
    return archive_.members()[rng_->below(std::ssize(archive_.members()))];
  }

  /// Any member, to be beaten in one objective. Another may get worse for it.
  const Specimen& within_bounds(Direction& direction) {
    const Specimen& member = any_member();
    const auto count = static_cast<int>(gauge_.size());
    const int tightened = rng_->below(count);
    direction.limits = member.costs;
    direction.limits[tightened] -=
        std::ceil(archive_.range(tightened) * log_uniform({0.01, 0.2}, *rng_));
    direction.weights.clear();
    for (int objective = 0; objective < count; ++objective) {
      const double range = archive_.range(objective);
      if (objective != tightened && rng_->below(2) == 0)
        direction.limits[objective] += std::ceil(range * log_uniform({0.02, 1}, *rng_));
      direction.penalties.push_back(1 / range);
      direction.weights.push_back(weight_within_bounds / range);
    }
    return member;
  }

  double evaluate(const Genome& genome, const Direction& direction) {
    const ShopUse& use = genotype_->use_of(genome);
    gauge_.costs(use, costs_);
    const bool is_new = archive_.offer(genome, costs_);
    if (is_new &&
        (search_->gains().empty() || search_->gains().back().iteration < search_->iterations()))
      search_->record_gain(0);
    double score =
        std::inner_product(direction.weights.begin(), direction.weights.end(), costs_.begin(), 0.0);
    for (std::size_t objective = 0; objective < direction.limits.size(); ++objective)
      score += direction.penalties[objective] *
               gauge_.excess(use, objective, costs_[objective], direction.limits[objective]);
    return score;
  }

  /// Of two machines that are drawn, the faster.
  void change_machine(Genome& genome) {
    const int operation = genotype_->flexible()[rng_->below(std::ssize(genotype_->flexible()))];
    const JobShop::Choices& options = genotype_->options()[operation];
    int& choice = genome.choices[operation];
    const int one = other_position(choice, static_cast<int>(options.size()), *rng_);
    const int other = other_position(choice, static_cast<int>(options.size()), *rng_);
    const Machine left = options[choice].machine;
    choice = options[other].time < options[one].time ? other : one;
    if (rng_->unit() < exchanges) make_room(genome, operation, options[choice].machine, left);
  }

  /// Moves another operation off the machine that has got one: to the machine that has lost it, or
  /// else to any.
  void make_room(Genome& genome, int newcomer, Machine taken, Machine left) {
    const std::vector<int>& flexible = genotype_->flexible();
    for (std::size_t tried = 0; tried < flexible.size(); ++tried) {
      const int operation = flexible[rng_->below(std::ssize(flexible))];
      const JobShop::Choices& options = genotype_->options()[operation];
      if (operation == newcomer || options[genome.choices[operation]].machine != taken) continue;
      const auto place = std::ranges::find(options, left, &JobShop::Choice::machine);
      if (place != options.end()) {
        genome.choices[operation] = static_cast<int>(place - options.begin());
        return;
      }
      if (rng_->below(4) == 0) return genotype_->reassign(genome, operation, *rng_);
    }
  }

  /// Takes the other's order, or some of its machines.
  void blend(Genome& genome, const Genome& other) {
    if (rng_->below(3) == 0) {
      genome.order = other.order;
      return;
    }
    const double share = log_uniform({0.05, 0.5}, *rng_);
    for (const int operation : genotype_->flexible()) {
      if (genome.choices[operation] != other.choices[operation] && rng_->unit() < share)
        genome.choices[operation] = other.choices[operation];
    }
  }

  void change(Genome& genome) {
    const int size = genotype_->size();
    if (!genotype_->flexible().empty() && (size < 2 || rng_->below(2) == 0)) {
      do change_machine(genome);
      while (rng_->below(4) == 0);
      if (rng_->below(4) != 0) return;
    }
    if (size < 2) return;
    const int from = rng_->below(size);
    const int distance = static_cast<int>(log_uniform({1, size}, *rng_));
    const int to = std::clamp(rng_->below(2) == 0 ? from - distance : from + distance, 0, size - 1);
    if (rng_->below(3) == 0) {
      std::swap(genome.order[from], genome.order[to]);
    } else {
      move_job(genome.order, from, to);
    }
  }

  /// Pareto local search, on a sample of the neighbours. A small archive has few.
  void visit_neighbours() {
    const int moves =
        std::min(static_cast<int>(archive_.members().size()), 16) * (genotype_->size() + 4);
    Genome candidate;
    for (int move = 0; move < moves && !search_->out_of_time(); ++move) {
      candidate = any_member().genome;
      if (rng_->unit() < blends) {
        blend(candidate, any_member().genome);
      } else {
        change(candidate);
      }
      evaluate(candidate, {});
    }
  }

  /// The temperature is a share of what a move uphill usually costs, and falls to 0.
  void anneal(Genome current, const Direction& direction) {
    const int moves =
        static_cast<int>(log_uniform(moves_for_each_gene, *rng_) * (genotype_->size() + 4));
    const double heat = log_uniform(heats, *rng_);
    double score = evaluate(current, direction);
    double rises = 0;
    int uphill = 0;
    Genome candidate;
    for (int move = 0; move < moves && !search_->out_of_time(); ++move) {
      candidate = current;
      change(candidate);
      const double rise = evaluate(candidate, direction) - score;
      if (rise > 0) {
        rises += rise;
        if (rise > tolerated_rise(heat * rises / ++uphill * (moves - move) / moves, *rng_))
          continue;
      }
      std::swap(current, candidate);
      score += rise;
    }
  }

  Gauge gauge_;
  std::unique_ptr<Genotype> genotype_;
  Rng* rng_;
  Search* search_;
  Archive archive_;
  Point costs_;
};

}  // namespace

Solution anneal_front(const Problem& problem, std::span<const Answer> starts, Rng& rng,
                      Search& search) {
  ParetoAnnealer annealer(problem, rng, search);
  Solution solution{.answer = {}, .extras = {{"solver", "pareto-annealing"}}};
  for (const Answer& start : starts) {
    annealer.start_from(schedule_of(problem.instance, start));
    solution.answers.push_back({start});
  }
  annealer.run();
  annealer.add_answers(solution);
  return solution;
}

}  // namespace shoplab
