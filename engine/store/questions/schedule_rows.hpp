// Schedules and instances as the rows of SQL's tables, which count from 1.

#pragma once

#include <cstdint>
#include <vector>

#include "shoplab/store/runs/restored_run.hpp"

namespace shoplab {

/// Job, operation, machine, start, end, setup, processing and departure.
std::vector<std::int64_t> operation_rows(const RestoredRun& run);

/// Job, operation, machine and time, for each machine of each factory that can run it.
std::vector<std::int64_t> choice_rows(const Instance& instance);

/// Job, release, due, weight and recorded.
std::vector<std::int64_t> job_rows(const Instance& instance);

}  // namespace shoplab
