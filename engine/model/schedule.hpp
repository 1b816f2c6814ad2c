#pragma once

#include <limits>
#include <tuple>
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
  Means means{};  ///< where the shop has Resources

  /// It unpacks to the five values above `means`.
  template <std::size_t Index>
  auto& get() {
    return std::get<Index>(std::tie(job, operation, machine, start, end));
  }
  template <std::size_t Index>
  const auto& get() const {
    return std::get<Index>(std::tie(job, operation, machine, start, end));
  }
  bool operator==(const Operation&) const = default;
};

/// The operations in any order. Nothing is known about a schedule until it has been checked.
using Schedule = std::vector<Operation>;

/// An order of jobs.
using Sequence = std::vector<Job>;

/// In a sequence, this ends the order of one factory and begins that of the next.
inline constexpr Job next_factory = std::numeric_limits<Job>::min();

/// What a method or a file gives: a schedule in full or, on a flow line, the order of the jobs with
/// every operation as early as the rules allow. Where there are factories and the sequence marks
/// none, each job goes to the one that would complete it first. In a job shop the sequence names
/// each job once for each of its operations, which go last on the machine that completes them
/// first. There a job's first operation chooses its factory, unless the sequence marks them.
using Answer = std::variant<Schedule, Sequence>;

/// Missing, repeated and unknown jobs of a sequence carry over, for the checker to name. Throws
/// std::invalid_argument for a sequence that is far too long, or has too many factories.
Schedule schedule_of(const Instance& instance, const Answer& answer);

}  // namespace shoplab

template <>
struct std::tuple_size<shoplab::Operation> : std::integral_constant<std::size_t, 5> {};
template <std::size_t Index>
struct std::tuple_element<Index, shoplab::Operation>
    : std::conditional<(Index < 3), int, shoplab::Time> {};
