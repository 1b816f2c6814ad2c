#pragma once

#include <vector>

#include "shoplab/model/schedule.hpp"

namespace shoplab {

/// The part of a ShopState that knows where the vehicles and the jobs are, and when each vehicle
/// and worker is free. A trip goes after all that its vehicle has so far, and an operation after
/// all of its worker's. It refers to the resources.
class ResourceState {
 public:
  /// `releases` has one for each job.
  ResourceState(const Resources& resources, const std::vector<Time>& releases);

  bool needs_trip(Job job, Machine machine) const {
    return !vehicles_.empty() && jobs_[job].place != Resources::place_of(machine);
  }
  /// Calls `visit(means, time)` for each way to run an operation on the machine of `op`, where its
  /// time is `stated`. A job that has been carried to a machine can run only there.
  void for_each_way(const Operation& op, int index, Duration stated, const auto& visit) const {
    const Whereabouts& job = jobs_[op.job];
    const bool moves = needs_trip(op.job, op.machine);
    if (moves && job.trip.has_trip()) return;
    resources_->for_each_worker(index, op.machine, stated, [&](int worker, Duration time) {
      if (!moves) return visit(Means{worker, job.trip.vehicle, job.trip.pickup}, time);
      for (int vehicle = 0; vehicle < std::ssize(vehicles_); ++vehicle)
        visit(Means{worker, vehicle}, time);
    });
  }

  /// The same, but only with the vehicle that can be at the job first, which no other beats.
  void for_each_quick_way(const Operation& op, int index, Duration stated,
                          const auto& visit) const {
    if (!needs_trip(op.job, op.machine)) return for_each_way(op, index, stated, visit);
    if (jobs_[op.job].trip.has_trip()) return;
    const int vehicle = first_vehicle_for(op);
    resources_->for_each_worker(index, op.machine, stated, [&](int worker, Duration time) {
      visit(Means{worker, vehicle}, time);
    });
  }

  Time vehicle_free(int vehicle) const { return vehicles_[vehicle].free; }
  /// 0 for Means::none.
  Time worker_free(int worker) const { return worker == Means::none ? 0 : worker_free_[worker]; }
  /// When the job is at its machine. If that takes a trip, it sets the earliest pickup for a
  /// vehicle that sets off no earlier than `now`.
  Time fetch(Operation& op, Time now = 0) const;
  /// The first instant from `ready` on at which its worker and the breaks let so much work start.
  Time start_from(const Operation& op, Time ready, Time work) const;

  /// Makes the trip of `op` ahead of the operation. Gives the delivery.
  Time carry(const Operation& op);
  /// With its trip, unless that has been made.
  void place(const Operation& op);

 private:
  struct Whereabouts {
    Time free = 0;
    Resources::Place place = Resources::station;
    Means trip{};  ///< that has brought a job here, until its operation is placed
  };

  int first_vehicle_for(Operation op) const;
  Duration drive(Resources::Place from, Resources::Place to) const {
    return resources_->travel_times[from][to];
  }

  const Resources* resources_;
  std::vector<Whereabouts> jobs_;
  std::vector<Whereabouts> vehicles_;
  std::vector<Time> worker_free_;
};

}  // namespace shoplab
