#pragma once

#include "shoplab/model/state/realisation.hpp"
#include "shoplab/model/state/shop_state.hpp"

namespace shoplab {

/// Carries out a plan in one future: each operation keeps its machine, its means and its place with
/// each, and starts as early as it can. It refers to the shop and the future.
template <class Shop>
class Execution {
 public:
  struct Started {
    Operation op;
    Time turn;  ///< from when its job and its machine were both there for it
    Duration setup;
    Duration stated;
  };

  Execution(const Shop& shop, const Realisation& future) : state_(shop), future_(&future) {}

  ShopState<Shop, Factories::all>& state() { return state_; }
  const ShopState<Shop, Factories::all>& state() const { return state_; }

  /// They must come in running_order.
  Started run(const Operation& planned) {
    const auto [job, operation, machine, start, end] = planned;
    const Shop& shop = state_.shop();
    Duration stated =
        std::optional(shop.processing(job, operation, machine % shop.machines())).value_or(0);
    if (state_.resources())
      stated = shop.rules()
                   .resources.time_with(planned.means, shop.index(job, operation), machine, stated)
                   .value_or(0);
    const Time turn = future_->up_at(
        machine, std::max(state_.machine_free(machine), state_.arrival(job, operation)));
    const Duration setup = state_.setup(job, operation, machine);
    const Operation op = state_.place(future_->next_on(state_, planned, stated));
    if (shop.rules().flow == Flow::blocking && operation > 0)
      state_.hold_machine(machine - 1, op.start);
    return {op, turn, setup, stated};
  }

 private:
  ShopState<Shop, Factories::all> state_;
  const Realisation* future_;
};

/// The rules of the instance that a plan cannot keep once a time is other than planned.
Features rules_that_chance_breaks(const Instance& instance);

/// A feasible plan's operations, each after all that it waits for.
Schedule running_order(const Instance& instance, Schedule plan);

/// `order` is a running order.
Schedule carry_out(const Instance& instance, Schedule order, const Realisation& future);

}  // namespace shoplab
