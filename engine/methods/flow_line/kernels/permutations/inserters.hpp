// The inserters of permutation flow shops that start empty. One that gives null cannot hold the
// line's times in its lanes.

#pragma once

#include <memory>

#include "shoplab/methods/flow_line/kernels/permutations/setup_table.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/inserter.hpp"

namespace shoplab {

/// The makespan, with or without setups, in O(nm) for all positions.
std::unique_ptr<Inserter> makespan_inserter(const FlowLine& line);

/// The same with a position in each SIMD lane, for makespans up to `longest`. Null also on a CPU
/// without AVX2 or NEON. It needs the table if there are setups.
std::unique_ptr<Inserter> simd_makespan_inserter(const FlowLine& line, Time longest,
                                                 const std::shared_ptr<SetupTable>& table);

/// Up to this, its lanes have 16 bits. Their largest value is kept for the positions past the end.
inline constexpr Time narrow_makespans = UINT16_MAX - 1;

/// At any moment, the fastest of these that holds the sequence. Several may share a table.
std::unique_ptr<Inserter> fastest_makespan_inserter(const FlowLine& line,
                                                    const std::shared_ptr<SetupTable>& table);

/// Any criterion, with releases and without setups, in O(n^2 m) with a position in each SIMD lane.
/// It minds the search as general_inserter does.
std::unique_ptr<Inserter> lane_inserter(const FlowLine& line, const Criterion& criterion,
                                        Search* search = nullptr);

/// The makespan under these rules and no other, in O(nm). Blocking takes two machines or more.
std::unique_ptr<Inserter> blocking_inserter(const FlowLine& line);
std::unique_ptr<Inserter> no_idle_inserter(const FlowLine& line);

/// Any objective without waiting, with or without setups. A position takes O(1) for the makespan
/// and for flow times, and O(n) for the others.
std::unique_ptr<Inserter> no_wait_inserter(const FlowLine& line, Objective objective);

/// No sequence completes later than this where jobs and machines may wait. A longest path starts at
/// a release, enters each job once and each machine once, and every operation on it is one or the
/// other. It has an anticipatory setup only where it enters a job.
Time completion_bound(const FlowLine& line);

}  // namespace shoplab
