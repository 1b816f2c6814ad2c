#pragma once

#include "shoplab/model/instance.hpp"
#include "shoplab/model/metrics.hpp"

namespace shoplab::plain {

/// The least cost of a tiny instance, over every order of the operations and choice of machines.
Time optimum(const Instance& instance, Objective objective);

}  // namespace shoplab::plain
