#pragma once

#include <vector>

#include "shoplab/model/checker.hpp"

namespace shoplab {

/// The part of the checker that knows a shop's Resources. It refers to its arguments, and adds what
/// it finds to the violations.
class ResourceChecker {
 public:
  ResourceChecker(const Resources& resources, std::vector<Violation>& violations)
      : resources_(&resources), violations_(&violations) {}

  /// The stated time of an operation with its means, if its machine alone takes so long. Nothing,
  /// and a violation, if they cannot run it.
  std::optional<Duration> stated_time(const Operation& op, int index, Duration on_machine);
  /// That it does so much work between its start and its end, and keeps to the breaks.
  void check_span(const Operation& op, Time work);
  /// From the job's `previous` operation, or from its release. Gives when the job is there.
  Time check_arrival(const Operation* previous, const Operation& op, Time release);
  /// Once all have arrived: that nobody does two things at once.
  void check_overlaps(const Schedule& schedule);

 private:
  struct Trip {
    const Operation* op;
    Resources::Place from;
    Time delivery;
  };

  void report(Fault fault, std::string detail);
  void check_vehicles();
  void check_workers(const Schedule& schedule);

  const Resources* resources_;
  std::vector<Violation>* violations_;
  std::vector<Trip> trips_;
};

}  // namespace shoplab
