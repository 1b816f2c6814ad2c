#include "shoplab/model/checker.hpp"

#include <fmt/format.h>

#include <string>
#include <string_view>

namespace shoplab {

std::string_view name_of(Fault fault) {
  switch (fault) {
    case Fault::unknown_operation: return "unknown operation";
    case Fault::repeated_operation: return "repeated operation";
    case Fault::missing_operation: return "missing operation";
    case Fault::wrong_machine: return "wrong machine";
    case Fault::wrong_duration: return "wrong duration";
    case Fault::release: return "release";
    case Fault::precedence: return "precedence";
    case Fault::overlap: return "overlap";
    case Fault::missing_setup: return "missing setup";
    case Fault::common_order: return "common order";
    case Fault::changed_past: return "changed past";
    case Fault::failed_machine: return "failed machine";
    case Fault::factory: return "factory";
    case Fault::job_overlap: return "job overlap";
    case Fault::no_wait: return "no-wait";
    case Fault::min_lag: return "least lag";
    case Fault::max_lag: return "greatest lag";
    case Fault::blocking: return "blocking";
    case Fault::no_idle: return "no-idle";
    case Fault::wrong_worker: return "wrong worker";
    case Fault::worker_overlap: return "worker overlap";
    case Fault::wrong_trip: return "wrong trip";
    case Fault::early_pickup: return "early pickup";
    case Fault::late_delivery: return "late delivery";
    case Fault::vehicle_overlap: return "vehicle overlap";
    case Fault::in_break: return "break";
  }
  return "fault";
}

std::string to_text(const Violation& violation) {
  return fmt::format("{}: {}", name_of(violation.fault), violation.detail);
}

}  // namespace shoplab
