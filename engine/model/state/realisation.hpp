#pragma once

#include <algorithm>
#include <limits>
#include <optional>

#include "shoplab/model/chance.hpp"
#include "shoplab/model/schedule.hpp"

namespace shoplab {

/// A machine is down from one instant until another.
struct Downtime {
  static constexpr Time never = std::numeric_limits<Time>::max();

  Time from = never;
  Time until = never;
};

/// One future of a shop: the time that each operation really takes, and when each machine is down.
/// It does not depend on what is decided, so all methods meet the same. In this one, everything is
/// as stated. It is for one thread.
class Realisation {
 public:
  explicit Realisation(std::optional<Failures> failures = std::nullopt) : failures_(failures) {}
  Realisation(const Realisation&) = delete;
  Realisation& operator=(const Realisation&) = delete;
  virtual ~Realisation() = default;

  virtual Duration time_of(Job /*job*/, int /*operation*/, Duration stated) const { return stated; }
  /// The machine's first that ends after the instant.
  virtual Downtime downtime(Machine /*machine*/, Time /*after*/) const { return {}; }

  const std::optional<Failures>& failures() const { return failures_; }

  /// The instant, or the end of the repair that is under way then.
  Time up_at(Machine machine, Time instant) const;
  /// When an operation ends that starts then and really takes so long.
  Time end_of(Machine machine, Time start, Time time) const;
  /// How much longer the machine will be taken, as far as anyone can tell now: what is left of the
  /// stated time of an operation that started then, and a mean repair if the machine is down.
  Time expected_wait(Machine machine, Time now, Time start, Time stated) const;

  /// `op` as the next on its machine and with its means, as early as `state` allows. Its trip has
  /// been made.
  template <class State>
  Operation next_on(const State& state, Operation op, Duration stated) const {
    const auto [job, operation, machine, start, end] = op;
    const Time set_up = after_work(machine, setup_begins(state, job, operation, machine),
                                   state.setup(job, operation, machine), false);
    const Time time = time_of(job, operation, stated);
    Time ready = std::max(state.arrival(job, operation), set_up);
    if (state.resources()) [[unlikely]]
      ready = state.resources()->start_from(op, ready, time);
    op.start = up_at(machine, ready);
    op.end = failures_ ? end_of(machine, op.start, time)
                       : state.shop().rules().resources.end_of(machine, op.start, time);
    return op;
  }

  /// When the machine would turn to the operation, with a setup or without.
  template <class State>
  static Time setup_begins(const State& state, Job job, int operation, Machine machine) {
    const bool ahead = state.shop().anticipatory() && state.setup(job, operation, machine) > 0;
    return std::max(state.machine_free(machine), ahead ? 0 : state.arrival(job, operation));
  }

 private:
  Time after_work(Machine machine, Time start, Time work, bool restarts) const;

  std::optional<Failures> failures_;
};

}  // namespace shoplab
