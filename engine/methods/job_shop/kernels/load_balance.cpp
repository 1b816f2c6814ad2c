// The makespan of unrelated parallel machines. As in Fanjul-Peyro and Ruiz (2011), each operation
// is tried only on its few best machines; here those are the cheapest under the prices of the
// linear relaxation. Annealing then shifts and swaps operations, at those prices, until no load is
// above a target just below the best so far.

#include "shoplab/methods/job_shop/kernels/load_balance.hpp"
#include "shoplab/model/indices.hpp"

#include <algorithm>
#include <numeric>

namespace shoplab {
namespace {

using Choice = JobShop::Choice;

template <class Visit>
void for_each_choice_list(const JobShop& shop, const Visit& visit) {
  for (const JobShop::Route& route : shop.data().routes) {
    for (const JobShop::Choices& choices : route) visit(choices);
  }
}

class Balancer {
 public:
  Balancer(const JobShop& shop, const MachinePrices& prices, Rng& rng)
      : rng_(&rng),
        prices_(prices.prices),
        weights_(prices_.size(), 1),
        loads_(shop.machines()),
        on_(shop.machines()) {
    for (double& price : prices_) price *= shop.machines();
    for_each_choice_list(shop, [&](const JobShop::Choices& choices) {
      const int index = static_cast<int>(items_.size());
      Item& item = items_.emplace_back(&choices, choices);
      sort_stably(item.cheapest, {}, [&](Choice choice) { return worth(choice); });
      const Choice least = item.cheapest.front();
      const auto ties = std::ranges::partition_point(
          item.cheapest, [&](Choice choice) { return worth(choice) <= 1.001 * worth(least); });
      put(index, *std::ranges::min_element(item.cheapest.begin(), ties, {}, [&](Choice choice) {
            return loads_[choice.machine] + choice.time;
          }));
      if (choices.size() > 1) {
        flexible_.push_back(index);
        regret_ += worth(item.cheapest[std::min<std::size_t>(2, choices.size() - 1)]) -
                   worth(least) + 0.002 * worth(least);
      }
    });
    regret_ /= std::max(static_cast<double>(flexible_.size()), 1.0);
  }

  Costed<std::vector<Machine>> run(Time bound, Phase& phase,
                                   const std::function<void(Time)>& on_gain) {
    Costed<std::vector<Machine>> best;
    const auto keep = [&] {
      best.form.clear();
      for (const Item& item : items_) best.form.push_back(item.now.machine);
      on_gain(best.cost = std::ranges::max(loads_));
      target_ = best.cost - 1;
      overloaded_ = static_cast<int>(std::ranges::count(loads_, best.cost));
    };
    keep();
    const Cooling cooling{0.3 * regret_, 0.03 * regret_};
    while (best.cost > bound && !flexible_.empty() && phase.next_iteration()) {
      const double temperature = cooling.at(phase);
      for (int round = 0; round < 10; ++round) {
        for (int move = 0; move < 1000; ++move) {
          try_move(temperature);
          if (overloaded_ == 0) keep();
        }
        reweigh();
      }
    }
    return best;
  }

 private:
  struct Item {
    const JobShop::Choices* choices;  ///< by machine
    JobShop::Choices cheapest;
    Choice now{};
    int place = 0;  ///< in its machine's list
  };

  double worth(Choice choice) const { return prices_[choice.machine] * choice.time; }

  /// What so much more load costs: its price, and a penalty on what is above the target.
  double cost_of_more(Machine machine, Time more) const {
    const Time over = loads_[machine] - target_;
    const Time more_over = std::max<Time>(over + more, 0) - std::max<Time>(over, 0);
    return prices_[machine] * static_cast<double>(more) +
           weights_[machine] * static_cast<double>(more_over);
  }

  /// A machine that stays above the target gets dearer, and the others cheaper.
  void reweigh() {
    for (std::size_t machine = 0; machine < loads_.size(); ++machine) {
      double& weight = weights_[machine];
      weight = std::clamp(weight * (loads_[machine] > target_ ? 1.02 : 0.998), 1e-3, 1e3);
    }
  }

  void try_move(double temperature) {
    const int index = flexible_[rng_->below(std::ssize(flexible_))];
    const Item& item = items_[index];
    const Choice from = item.now;
    // The cheaper a machine, the more often it is tried.
    constexpr std::size_t usual_ranks = 3;
    std::size_t rank = rng_->below(usual_ranks);
    while (rng_->below(4) == 0) rank += usual_ranks;
    const Choice to = item.cheapest[rank % item.cheapest.size()];
    if (to.machine == from.machine) return;

    // The operation goes alone, or in exchange for the one of a few that suits best.
    constexpr std::size_t partners = 4;
    double least = cost_of_more(from.machine, -from.time) + cost_of_more(to.machine, to.time);
    std::optional<std::pair<int, Choice>> partner;
    const std::vector<int>& others = on_[to.machine];
    const std::size_t first = others.empty() ? 0 : rng_->below(std::ssize(others));
    for (std::size_t tried = 0; tried < std::min(others.size(), partners); ++tried) {
      const int other = others[first + tried - (first + tried < others.size() ? 0 : others.size())];
      const Choice* back = choice_on(items_[other], from.machine);
      if (back == nullptr) continue;
      const double cost = cost_of_more(from.machine, back->time - from.time) +
                          cost_of_more(to.machine, to.time - items_[other].now.time);
      if (cost < least) std::tie(least, partner) = std::pair(cost, std::pair(other, *back));
    }
    if (least > 0 && (least > 10 * temperature || least > tolerated_rise(temperature, *rng_)))
      return;
    transfer(index, to);
    if (partner) transfer(partner->first, partner->second);
  }

  const Choice* choice_on(const Item& item, Machine machine) const {
    const JobShop::Choices& choices = *item.choices;
    if (choices.size() == loads_.size()) return &choices[machine];
    const auto found = std::ranges::find(choices, machine, &Choice::machine);
    return found != choices.end() ? &*found : nullptr;
  }

  void add_load(Machine machine, Time more) {
    overloaded_ += (loads_[machine] + more > target_ ? 1 : 0) - (loads_[machine] > target_ ? 1 : 0);
    loads_[machine] += more;
  }

  void put(int index, Choice choice) {
    items_[index].now = choice;
    items_[index].place = static_cast<int>(on_[choice.machine].size());
    on_[choice.machine].push_back(index);
    add_load(choice.machine, choice.time);
  }

  void transfer(int index, Choice to) {
    const Item& item = items_[index];
    std::vector<int>& list = on_[item.now.machine];
    items_[list.back()].place = item.place;
    list[item.place] = list.back();
    list.pop_back();
    add_load(item.now.machine, -item.now.time);
    put(index, to);
  }

  Rng* rng_;
  std::vector<double> prices_;   ///< 1 on average
  std::vector<double> weights_;  ///< of a unit of load above the target
  std::vector<Time> loads_;
  std::vector<std::vector<int>> on_;
  std::vector<Item> items_;
  std::vector<int> flexible_;
  double regret_ = 0;  ///< what an operation's third machine costs more than its first, on average
  Time target_ = 0;
  int overloaded_ = 0;
};

}  // namespace

MachinePrices machine_prices(const JobShop& shop, Search& search) {
  const int machines = shop.machines();
  std::vector<double> prices(machines, 1.0 / machines);
  MachinePrices best{prices};
  double best_worth = 0;
  // Multiplicative weights: a machine's price follows the load that it attracts.
  double step = 0.3;
  while (step > 1e-5 && !search.out_of_time()) {
    std::vector<double> loads(machines);
    for_each_choice_list(shop, [&](const JobShop::Choices& choices) {
      const Choice least = std::ranges::min(
          choices, {}, [&](Choice choice) { return prices[choice.machine] * choice.time; });
      loads[least.machine] += least.time;
    });
    const double worth = std::inner_product(prices.begin(), prices.end(), loads.begin(), 0.0);
    if (worth == 0) break;
    if (worth > best_worth) std::tie(best.prices, best_worth) = std::tie(prices, worth);
    for (Machine machine = 0; machine < machines; ++machine)
      prices[machine] *= 1 + step * std::min(loads[machine] / worth - 1, 1.0);
    const double sum = std::accumulate(prices.begin(), prices.end(), 0.0);
    for (double& price : prices) price /= sum;
    step *= 0.97;
  }
  best.bound = static_cast<Time>(std::ceil(best_worth * (1 - 1e-9)));  // less its rounding errors
  return best;
}

std::vector<Machine> balance_loads(const JobShop& shop, const MachinePrices& prices, Rng& rng,
                                   Phase phase, const std::function<void(Time)>& on_gain) {
  return Balancer(shop, prices, rng).run(prices.bound, phase, on_gain).form;
}

}  // namespace shoplab
