#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "shoplab/model/metrics.hpp"
#include "shoplab/model/schedule.hpp"

namespace shoplab {

class Realisation;

enum class Fault : std::uint8_t {
  unknown_operation,
  repeated_operation,
  missing_operation,
  wrong_machine,
  wrong_duration,
  release,
  precedence,
  overlap,
  missing_setup,
  common_order,
  changed_past,
  failed_machine,
  factory,
  job_overlap,
  no_wait,
  min_lag,
  max_lag,
  blocking,
  no_idle,
  wrong_worker,
  worker_overlap,
  wrong_trip,
  early_pickup,
  late_delivery,
  vehicle_overlap,
  in_break,
};

/// In the order of Fault.
inline constexpr auto fault_names = std::to_array<std::pair<Fault, std::string_view>>({
    {Fault::unknown_operation, "unknown operation"},
    {Fault::repeated_operation, "repeated operation"},
    {Fault::missing_operation, "missing operation"},
    {Fault::wrong_machine, "wrong machine"},
    {Fault::wrong_duration, "wrong duration"},
    {Fault::release, "release"},
    {Fault::precedence, "precedence"},
    {Fault::overlap, "overlap"},
    {Fault::missing_setup, "missing setup"},
    {Fault::common_order, "common order"},
    {Fault::changed_past, "changed past"},
    {Fault::failed_machine, "failed machine"},
    {Fault::factory, "factory"},
    {Fault::job_overlap, "job overlap"},
    {Fault::no_wait, "no-wait"},
    {Fault::min_lag, "least lag"},
    {Fault::max_lag, "greatest lag"},
    {Fault::blocking, "blocking"},
    {Fault::no_idle, "no-idle"},
    {Fault::wrong_worker, "wrong worker"},
    {Fault::worker_overlap, "worker overlap"},
    {Fault::wrong_trip, "wrong trip"},
    {Fault::early_pickup, "early pickup"},
    {Fault::late_delivery, "late delivery"},
    {Fault::vehicle_overlap, "vehicle overlap"},
    {Fault::in_break, "break"},
});

std::string_view name_of(Fault fault);

struct Violation {
  Fault fault;
  std::string detail;
};

/// "overlap: machine 2 starts job 3 at 10, before job 1 ends at 12".
std::string to_text(const Violation& violation);

struct Verdict {
  static constexpr std::size_t most_violations = 20;

  std::vector<Violation> violations{};  ///< the first ones found
  std::optional<Metrics> metrics{};     ///< present if, and only if, the schedule is feasible
};

/// Proves a schedule feasible and measures it. It reads the instance's data and compares times; it
/// shares no code with the methods or with Timeline, so that their mistakes are not its own. Where
/// operations of no length are level, the order of the list counts.
///
/// Given a `future`, the times are its times, and nothing is done on a machine that is down. With
/// recorded jobs, only they are measured, and jobs that come after they have left may be missing.
Verdict check(const Instance& instance, const Schedule& schedule,
              const Realisation* future = nullptr);

/// The setup before each operation of a feasible schedule, in the order of its list.
std::vector<Duration> setups_in(const Instance& instance, const Schedule& schedule,
                                const Realisation* future = nullptr);

/// How long each of them is worked on: without the time for which a failure or a break holds it up.
std::vector<Time> processing_in(const Instance& instance, const Schedule& schedule,
                                const Realisation* future = nullptr);

/// When each of them leaves its machine, which under blocking can be after its end.
std::vector<Time> departures_in(const Instance& instance, const Schedule& schedule,
                                const Realisation* future = nullptr);

}  // namespace shoplab
