#pragma once

#include <variant>
#include <vector>

#include "shoplab/model/instance.hpp"

namespace shoplab {

struct Operation {
  Job job = 0;
  int operation = 0;  ///< the stage in a flow line, the place in the route in a job shop
  Machine machine = 0;
  Time start = 0;  ///< of processing, after any setup
  Time end = 0;
  bool operator==(const Operation&) const = default;
};

/// The operations in any order. Nothing is known about a schedule until it has been checked.
using Schedule = std::vector<Operation>;

/// An order of jobs.
using Sequence = std::vector<Job>;

/// What a method or a file gives: a schedule in full or, in a permutation flow shop, the order of
/// the jobs with every operation as early as possible.
using Answer = std::variant<Schedule, Sequence>;

/// Missing, repeated and unknown jobs of a sequence carry over, for the checker to name. Throws
/// std::invalid_argument for a sequence where the instance is no permutation flow shop.
Schedule schedule_of(const Instance& instance, const Answer& answer);

}  // namespace shoplab
