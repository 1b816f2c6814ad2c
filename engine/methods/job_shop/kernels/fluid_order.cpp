#include "shoplab/methods/job_shop/kernels/fluid_order.hpp"

#include <algorithm>
#include <cmath>

#include "shoplab/methods/flow_line/order.hpp"

namespace shoplab {
namespace {

class BlurredShop {
 public:
  explicit BlurredShop(const JobShop& shop) : shop_(&shop), free_(shop.machines()) {
    Time work = 0;
    for (const JobShop::Route& route : shop.data().routes) {
      for (const JobShop::Choices& choices : route)
        work += steps_.emplace_back(choices.front()).time;
    }
    mean_time_ = static_cast<double>(work) / shop.operations();
    overtaking_ = work / shop.jobs() / 2;
  }

  double mean_time() const { return mean_time_; }

  /// A little below the makespan, unless all machines end together.
  double cost(const Sequence& order) {
    std::ranges::fill(free_, 0);
    const Time overtaking = overtaking_;
    const Time lead = overtaking / 5;  // a machine need not wait quite until the job is there
    for (const Job job : order) {
      Time ready = shop_->release(job);
      for (const auto [machine, time] :
           std::span(steps_).subspan(shop_->index(job, 0), shop_->operations(job))) {
        const Time free = free_[machine];
        free_[machine] = std::max(free, ready - lead) + time;
        ready = std::max(ready, free - overtaking) + time;
      }
    }
    constexpr int squarings = 5;
    const double last = std::max(static_cast<double>(std::ranges::max(free_)), 1.0);
    double powers = 0;
    for (const Time free : free_) {
      double power = static_cast<double>(free) / last;
      for (int i = 0; i < squarings; ++i) power *= power;
      powers += power;
    }
    return last * std::pow(powers / shop_->machines(), 1.0 / (1 << squarings));
  }

 private:
  const JobShop* shop_;
  std::vector<JobShop::Choice> steps_;
  double mean_time_ = 0;
  Time overtaking_ = 0;
  std::vector<Time> free_;
};

}  // namespace

Sequence fluid_order(const JobShop& shop, Rng& rng, Phase phase) {
  BlurredShop blurred(shop);
  Sequence order = first_indices(shop.jobs());
  shuffle(order, rng);
  double cost = blurred.cost(order);
  Sequence changed;
  const double rounds = 2.0 * shop.jobs();
  for (int round = 0; round < rounds && phase.next_iteration(); ++round) {
    const double temperature =
        0.2 * blurred.mean_time() * std::pow(0.1, std::max(round / rounds, phase.progress()));
    for (int move = 0; move < 100 && !phase.search().out_of_time(); ++move) {
      changed = order;
      const int from = rng.below(shop.jobs());
      const int to = rng.below(shop.jobs());
      rng.below(2) == 0 ? std::swap(changed[from], changed[to]) : move_job(changed, from, to);
      const double changed_cost = blurred.cost(changed);
      if (changed_cost - cost > tolerated_rise(temperature, rng)) continue;
      std::swap(order, changed);
      cost = changed_cost;
    }
  }
  return order;
}

}  // namespace shoplab
