#pragma once

#include <string>

#include "shoplab/model/fronts/front.hpp"
#include "shoplab/spec/report/front_spec.hpp"
#include "shoplab/store/experiments.hpp"

namespace shoplab {

/// The indicators of each ok run, as indicator_columns has them, in the order of `results`.
Rows assess_fronts(const Connection& db, const StoredExperiment& experiment,
                   const Yardstick& yardstick);

/// The scaling, the reference point and the reference set, for a reader.
std::string yardstick_note(const Yardstick& yardstick, const StoredExperiment& experiment);

/// From the column `fronts.vector`, with the signs that make lower better.
Point costs_in(std::string_view vector, std::span<const Aim> aims);

}  // namespace shoplab
