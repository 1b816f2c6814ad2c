// What a spec or a command changes about any instance, wherever that came from: its variant, its
// factories, its jobs' releases, weights and due dates, its machines' powers, its resources, the
// user's own data, and what is not known in advance. Amendments are a Record of these parameters.
// Stored runs draw their instances again, so what an amendment does never changes.

#pragma once

#include "shoplab/catalog/parameter.hpp"
#include "shoplab/model/instance.hpp"

#include <cstdint>

namespace shoplab {

const Parameters& amendment_parameters();

/// Those that are given, with their declared types. Throws InputError.
Record resolve_amendments(const Record& given);

/// Without a variant, a number of factories, an `online` or resources that the instance has anyway.
Record without_idle_amendments(const Record& amendments, const Instance& instance);

/// Whether without_idle_amendments can drop any of them.
bool may_be_idle(const Record& amendments);

/// Without `noise`, `failures` and `scenarios`.
Record without_chance(const Record& amendments);

/// Whether any of them takes random numbers.
bool draws(const Record& amendments);
bool sets_powers(const Record& amendments);

/// `stream` decides what is drawn. Throws std::invalid_argument for one that has no meaning here.
Instance amended(Instance instance, const Record& amendments, std::uint64_t stream = 0);
Size amended(Size size, const Record& amendments);

/// Whether one that adds data to the jobs, or sets resources, can change the objective's best
/// value.
bool changes_job_data(const Record& amendments, Objective objective);
std::optional<Failures> failures_in(const Record& amendments);
/// Whether they make times random, or let machines fail.
bool adds_chance(const Record& amendments);
/// Whether either, or a variant or factories, can change the best value.
bool changes_best_value(const Record& amendments, Objective objective);

}  // namespace shoplab
