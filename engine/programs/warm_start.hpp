#pragma once

#include "shoplab/catalog/parameter.hpp"
#include "shoplab/catalog/status.hpp"
#include "shoplab/model/job_shop.hpp"
#include "shoplab/model/metrics.hpp"

#include <algorithm>

namespace shoplab {

// What the methods that call an exact solver share.

inline Parameter warm_start_parameter(bool usually) {
  return {.name = "warm_start",
          .type = type::Flag{},
          .fallback = usually,
          .help = "gives the solver a heuristic's schedule; otherwise it starts from nothing"};
}

/// All operations one after the other, without setups, from the last date that matters.
inline Time serial_horizon(const JobShop& shop, Objective objective) {
  const bool may_wait = definition_of(objective).term == Term::deviation;
  Time date = 0;
  Time work = 0;
  for (Job job = 0; job < shop.jobs(); ++job) {
    date = std::max({date, shop.release(job), may_wait ? shop.due_date(job) : 0});
    for (int step = 0; step < shop.operations(job); ++step)
      work += std::ranges::max(shop.choices(job, step), {}, &JobShop::Choice::time).time +
              shop.rules().min_lag(shop.index(job, step));
  }
  return date + work;
}

inline RunFailure no_schedule_in_time(const Record& extras) {
  return {Status::timeout,
          "the solver found no schedule within its budget; warm_start gives it one", extras};
}

}  // namespace shoplab
