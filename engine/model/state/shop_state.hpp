#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "shoplab/model/features.hpp"
#include "shoplab/model/schedule.hpp"
#include "shoplab/model/state/resource_state.hpp"

namespace shoplab {

/// Whether a state has the machines of one factory, or those of all, one factory after the other.
enum class Factories : std::uint8_t { one, all };

/// A flow line or a job shop as it fills from left to right. It is the one place that knows when an
/// operation can start: each goes after all that its machine has so far, once all that must come
/// before it are there. Methods build their schedules on it, or on a kernel that a test holds equal
/// to it. The checker does not. It refers to the shop.
template <class Shop, Factories Of = Factories::one>
class ShopState {
 public:
  explicit ShopState(const Shop& shop) : shop_(&shop), job_free_(shop.data().releases) {
    const int factories = Of == Factories::all ? shop.rules().factories : 1;
    job_free_.resize(shop.jobs());
    machines_.resize(static_cast<std::size_t>(shop.machines()) * factories);
    factory_of_.resize(factories > 1 ? shop.jobs() : 0);
    if (shop.rules().resources.any()) resources_.emplace(shop.rules().resources, job_free_);
    if constexpr (!is_line) {
      preceded_.resize(shop.data().precedences.empty() ? 0 : shop.operations());
      is_plain_ = (features_of(shop) - objective_data - Features{Feature::releases}).empty();
    }
  }

  const Shop& shop() const { return *shop_; }
  Time job_free(Job job) const { return job_free_[job]; }
  Time machine_free(Machine machine) const { return machines_[machine].free; }
  /// The setup family of the machine's last operation, where there are setups. On a flow line it is
  /// always known, and is the job.
  std::optional<int> last_family(Machine machine) const { return machines_[machine].family; }

  /// When the job is there for the operation.
  Time arrival(Job job, int operation) const {
    if (is_line || preceded_.empty()) return job_free(job);
    return std::max(job_free(job), preceded_[shop_->index(job, operation)]);
  }
  /// The setup that it would need as the machine's next.
  Duration setup(Job job, int operation, Machine machine) const {
    return setup_after(last_family(machine), job, operation, machine);
  }
  /// If it arrives then, as far as the machine and the job say; `timed` adds the Resources.
  Time earliest_start(Job job, int operation, Machine machine, Time arrival) const {
    return start_after(setup(job, operation, machine), machine, arrival);
  }
  Time earliest_start(Job job, int operation, Machine machine) const {
    return earliest_start(job, operation, machine, arrival(job, operation));
  }
  /// On the machine that would complete it first; the lowest of several.
  [[gnu::always_inline]] Operation earliest(Job job, int operation, Time arrival) const {
    if (resources_) [[unlikely]]
      return earliest_with_means(job, operation, arrival, std::nullopt);
    if constexpr (is_line && Of == Factories::one) {
      if (!shop_->unrelated()) [[likely]]
        return earliest_of_equals(job, operation, arrival);
    }
    Operation best{job, operation, 0, 0, std::numeric_limits<Time>::max()};
    for_each_choice(job, operation, [&](Machine machine, Duration time) {
      const Time start = earliest_start(job, operation, machine, arrival);
      if (start + time < best.end) best = {job, operation, machine, start, start + time};
    });
    return best;
  }

  /// Nothing in a shop without them.
  const std::optional<ResourceState>& resources() const { return resources_; }
  /// In a shop with them: `op` on its machine and with its means, as early as it can if it takes so
  /// long. Nothing is done for it before `now`.
  Operation timed(Operation op, Time time, Time now = 0) const {
    const Time there = std::max({arrival(op.job, op.operation), resources_->fetch(op, now), now});
    op.start =
        resources_->start_from(op, earliest_start(op.job, op.operation, op.machine, there), time);
    op.end = shop_->rules().resources.end_of(op.machine, op.start, time);
    return op;
  }
  /// Makes the trip of `op` ahead of the operation, for which it holds the job. Gives the delivery.
  Time carry(const Operation& op) {
    const Time delivery = resources_->carry(op);
    hold_job(op.job, delivery);
    return delivery;
  }

  /// Runs it next on its machine, at its own times.
  [[gnu::always_inline]] Operation place(const Operation& op) {
    machines_[op.machine] = {op.end, family_of(op.job, op.operation)};
    if (resources_) [[unlikely]]
      resources_->place(Operation(op));  // a copy, so that `op` can stay in registers
    if (has_factories()) confine(op.job, op.machine / shop_->machines());
    if constexpr (!is_line) {
      if (!preceded_.empty()) free_successors(op);
      if (shop_->routing() == JobShop::Routing::graph) return op;
    }
    job_free_[op.job] = ready_after(op);
    return op;
  }
  /// On that machine, `delay` later than it could.
  [[gnu::always_inline]] Operation append(Job job, int operation, Machine machine, Time delay = 0) {
    if (resources_) [[unlikely]]
      return place(earliest_with_means(job, operation, arrival(job, operation), machine, delay));
    const Time start = earliest_start(job, operation, machine) + delay;
    return place({job, operation, machine, start, start + time_on(job, operation, machine)});
  }
  /// On the machine that completes it first.
  [[gnu::always_inline]] Operation append(Job job, int operation) {
    if constexpr (!is_line) {
      if (is_plain_) [[likely]]
        return append_plainly(job, operation);
    }
    return place(earliest(job, operation, arrival(job, operation)));
  }

  // Under no-wait, blocking, greatest lags and no-idle, a late start bears on an operation that is
  // placed already. So place a whole job or a whole stage, and apply these from its end back.

  /// `next` follows in its job.
  void tie(Operation& op, const Operation& next) {
    if (const auto lag = shop_->rules().max_lag(shop_->index(op.job, op.operation)))
      postpone(op, next.start - *lag);
    if (shop_->rules().flow == Flow::blocking) hold_machine(op.machine, next.start);
  }
  /// `next` follows on its machine, which may not idle.
  void close_gap(Operation& op, const Operation& next) {
    postpone(op, next.start - setup_after(family_of(op.job, op.operation), next.job, next.operation,
                                          op.machine));
  }
  /// Moves an operation that was placed, so that it ends no earlier than this.
  void postpone(Operation& op, Time end) {
    if (end <= op.end) return;
    op.start += end - std::exchange(op.end, end);
    hold_machine(op.machine, end);
    hold_job(op.job, ready_after(op));
  }

  void hold_machine(Machine machine, Time until) {
    machines_[machine].free = std::max(machine_free(machine), until);
  }
  void hold_job(Job job, Time until) { job_free_[job] = std::max(job_free(job), until); }
  /// To one of several factories. Otherwise a job stays in that of its first operation.
  void confine(Job job, int factory) {
    if (has_factories()) factory_of_[job] = factory;
  }

 private:
  static constexpr bool is_line = std::is_same_v<Shop, FlowLine>;

  struct MachineState {
    Time free = 0;
    std::optional<int> family{};
  };

  bool has_factories() const { return Of == Factories::all && !factory_of_.empty(); }
  Machine in_factory(Machine machine) const {
    return has_factories() ? machine % shop_->machines() : machine;
  }
  int family_of(Job job, int operation) const {
    if constexpr (is_line)
      return job;
    else
      return shop_->family(job, operation);
  }
  Duration setup_after(std::optional<int> family, Job job, int operation, Machine machine) const {
    if (!shop_->has_setups()) return 0;
    if constexpr (is_line)
      return shop_->setup(operation, in_factory(machine), family.value_or(job), job);
    else
      return shop_->setup(in_factory(machine), family, family_of(job, operation));
  }
  Duration time_on(Job job, int operation, Machine machine) const {
    return std::optional(shop_->processing(job, operation, in_factory(machine))).value_or(0);
  }
  Time ready_after(const Operation& op) const {
    return op.end + shop_->rules().min_lag(shop_->index(op.job, op.operation));
  }

  Time start_after(Time setup, Machine machine, Time arrival) const {
    return std::max(machine_free(machine) + setup, arrival + (shop_->anticipatory() ? 0 : setup));
  }

  /// With the means that complete it first; of several, those that hold their vehicle up least.
  [[gnu::noinline]] Operation earliest_with_means(Job job, int operation, Time arrival,
                                                  std::optional<Machine> only,
                                                  Time delay = 0) const {
    Operation best{job, operation, 0, 0, std::numeric_limits<Time>::max()};
    for_each_choice(job, operation, [&](Machine machine, Duration stated) {
      if (only.value_or(machine) != machine) return;
      const auto try_way = [&](const Means& means, Duration time) {
        Operation op = timed({job, operation, machine, 0, 0, means}, time);
        op.start = resources_->start_from(op, std::max(op.start + delay, arrival), time);
        op.end = shop_->rules().resources.end_of(machine, op.start, time);
        if (std::tie(op.end, op.means.pickup) < std::tie(best.end, best.means.pickup)) best = op;
      };
      resources_->for_each_quick_way({job, operation, machine}, shop_->index(job, operation),
                                     stated, try_way);
    });
    return best;
  }

  /// `earliest` at a stage of identical machines, where searches spend their time.
  [[gnu::always_inline]] Operation earliest_of_equals(Job job, Stage stage, Time arrival) const {
    const auto start_on = [&](Machine machine) {
      return start_after(shop_->setup(stage, last_family(machine).value_or(job), job), machine,
                         arrival);
    };
    Machine best = shop_->first_machine(stage);
    Time best_start = start_on(best);
    for (Machine machine = best + 1; machine < shop_->end_machine(stage); ++machine) {
      const Time start = start_on(machine);
      best = start < best_start ? machine : best;
      best_start = std::min(start, best_start);
    }
    return {job, stage, best, best_start, best_start + shop_->processing(job, stage)};
  }

  /// `append` in a job shop that has no rule but releases, likewise.
  [[gnu::always_inline]] Operation append_plainly(Job job, int operation) {
    Operation best{job, operation, 0, 0, std::numeric_limits<Time>::max()};
    for (const auto [machine, time] : shop_->choices(job, operation)) {
      const Time start = std::max(machine_free(machine), job_free(job));
      if (start + time < best.end) best = {job, operation, machine, start, start + time};
    }
    machines_[best.machine].free = job_free_[job] = best.end;
    return best;
  }

  /// Calls `visit(machine, time)` for each machine that can run it, in ascending order.
  template <class Visit>
  [[gnu::always_inline]] void for_each_choice(Job job, int operation, const Visit& visit) const {
    const bool is_free = has_factories() && !factory_of_[job];
    Machine first = has_factories() ? factory_of_[job].value_or(0) * shop_->machines() : 0;
    do {
      if constexpr (is_line) {
        for (Machine own = shop_->first_machine(operation); own < shop_->end_machine(operation);
             ++own) {
          if (shop_->can_run(job, operation, own))
            visit(first + own, shop_->processing(job, operation, own));
        }
      } else {
        for (const auto [own, time] : shop_->choices(job, operation)) visit(first + own, time);
      }
      first += shop_->machines();
    } while (is_free && first < std::ssize(machines_));
  }

  void free_successors(const Operation& op) {
    for (const auto [before, after] :
         std::ranges::equal_range(shop_->data().precedences, shop_->index(op.job, op.operation), {},
                                  &JobShop::Arc::before))
      preceded_[after] = std::max(preceded_[after], op.end);
  }

  const Shop* shop_;
  bool is_plain_ = false;
  std::vector<Time> job_free_;
  std::vector<MachineState> machines_;
  // These are empty where the shop lacks the feature.
  std::optional<ResourceState> resources_;
  std::vector<std::optional<int>> factory_of_;
  std::vector<Time> preceded_;  ///< for each operation, until when by the precedences
};

}  // namespace shoplab
