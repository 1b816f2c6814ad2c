#pragma once

#include "shoplab/methods/phase.hpp"

namespace shoplab {

/// An order of a job shop's jobs that keeps its busiest machines fed from the first job to the
/// last, by a short annealing from a random one. It is judged on a blurred shop, in which a job may
/// overtake a few others on each machine at no cost. Each operation has one machine.
Sequence fluid_order(const JobShop& shop, Rng& rng, Phase phase);

}  // namespace shoplab
