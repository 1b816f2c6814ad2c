#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "shoplab/model/types.hpp"

namespace shoplab {

/// A machine is not available from one instant until another.
struct Break {
  Time from = 0;
  Time until = 0;

  static void for_each_part(auto& self, const auto& visit) {
    visit(self.from);
    visit(self.until);
  }
  auto operator<=>(const Break&) const = default;
};

/// A worker can run an operation on a machine, and then it takes this time.
struct Staffing {
  Machine machine = 0;
  int worker = 0;
  Duration time = 0;

  static void for_each_part(auto& self, const auto& visit) {
    visit(self.machine);
    visit(self.worker);
    visit(self.time);
  }
  auto operator<=>(const Staffing&) const = default;
};

/// What an operation of a schedule uses besides its machine.
struct Means {
  static constexpr int none = -1;

  int worker = none;
  int vehicle = none;  ///< that brings its job, if it needs a trip
  Time pickup = none;  ///< the start of the loaded drive

  /// Calls `visit(name, member, first)`, where `first` is what 0 is called in a file. Files, the
  /// database and its tables work from this.
  static void for_each_key(auto& self, const auto& visit) {
    visit("worker", self.worker, 1);
    visit("vehicle", self.vehicle, 1);
    visit("pickup", self.pickup, 0);
  }
  bool has_trip() const { return vehicle != none; }
  bool operator==(const Means&) const = default;
};

/// What a shop has besides machines that are always there.
struct Resources {
  static constexpr int most = 10'000;        ///< vehicles, and workers
  static constexpr int most_served = 1'000;  ///< machines, where there are vehicles
  /// Where a job or a vehicle can be: the station, at which all start, or a machine.
  using Place = int;
  static constexpr Place station = 0;
  static constexpr Place place_of(Machine machine) { return machine + 1; }

  /// Each carries one job at a time, and stays where it has unloaded.
  int vehicles = 0;
  std::vector<std::vector<Duration>> travel_times{};  ///< [from][to], loaded or empty
  /// An operation holds one from its start to its end. A setup needs none.
  int workers = 0;
  /// Of a job shop, for each operation by its `index`. If it is empty, any worker can run any
  /// operation in the stated time. Otherwise the routes have each machine's least time.
  std::vector<std::vector<Staffing>> staffing{};
  std::vector<std::vector<Break>> breaks{};  ///< of each machine; a setup may run in one
  bool resumable = false;                    ///< an operation may pause for a break

  /// Calls `visit(key, member)`. JSON, the packed instance and the fingerprints work from this, so
  /// a new key goes last.
  static void for_each_key(auto& self, const auto& visit) {
    visit("vehicles", self.vehicles);
    visit("travel_times", self.travel_times);
    visit("workers", self.workers);
    visit("breaks", self.breaks);
    visit("resumable", self.resumable);
  }
  /// The same, with those that JSON has elsewhere.
  static void for_each_member(auto& self, const auto& visit) {
    visit("staffing", self.staffing);
    for_each_key(self, visit);
  }
  /// As that of Rules.
  static void for_each_operation_list(const auto& visit, auto&... resources) {
    visit(resources.staffing...);
  }
  bool any() const { return vehicles > 0 || workers > 0 || !breaks.empty(); }
  /// Whether operations on different machines can wait for the same one.
  bool link_machines() const { return vehicles > 0 || workers > 0; }
  /// Without those of a kind that the shop lacks.
  Means own(Means means) const;

  /// Calls `visit(worker, time)` for each who can run the operation on a machine where its time is
  /// `stated`, in ascending order. Without workers, it does so once for Means::none.
  void for_each_worker(int operation, Machine machine, Duration stated, const auto& visit) const {
    if (staffing.empty()) {
      for (int worker = workers > 0 ? 0 : Means::none; worker < workers; ++worker)
        visit(worker, stated);
      return;
    }
    for (const Staffing& one :
         std::ranges::equal_range(staffing[operation], machine, {}, &Staffing::machine))
      visit(one.worker, one.time);
  }
  /// Calls `change(time)` for each processing time of the operation that is not in its route.
  void for_each_time(int operation, const auto& change) {
    if (staffing.empty()) return;
    for (Staffing& one : staffing[operation]) change(one.time);
  }
  /// Nothing if these means cannot run it there.
  std::optional<Duration> time_with(const Means& means, int operation, Machine machine,
                                    Duration stated) const;

  /// The machine's first that ends after the instant, or null.
  const Break* next_break(Machine machine, Time instant) const;
  /// The first instant from `ready` on at which the breaks let so much work start.
  Time start_from(Machine machine, Time ready, Time work) const {
    return breaks.empty() ? ready : start_among_breaks(machine, ready, work);
  }
  /// When it ends, if it starts at such an instant.
  Time end_of(Machine machine, Time start, Time work) const {
    return resumable ? end_among_breaks(machine, start, work) : start + work;
  }
  /// How much of this stretch of time the machine spends in breaks.
  Time paused(Machine machine, Time from, Time until) const;

  bool operator==(const Resources&) const = default;

 private:
  Time start_among_breaks(Machine machine, Time ready, Time work) const;
  Time end_among_breaks(Machine machine, Time start, Time work) const;
};

}  // namespace shoplab
