#pragma once

#include <vector>

#include "shoplab/catalog/parameter.hpp"
#include "shoplab/generators/taillard_rng.hpp"
#include "shoplab/model/flow_line.hpp"

namespace shoplab {

/// Processing times as [job][stage], drawn in Taillard's order: stage by stage.
std::vector<Duration> draw_processing(TaillardRng& rng, int jobs, int stages, Range range);

/// Setup times as [stage][previous][next], drawn in that order. Without `first_setups` the diagonal
/// is 0 and takes no draw, as in Ruiz and Stützle (2008).
std::vector<Duration> draw_setups(TaillardRng& rng, int jobs, int stages, Range range,
                                  bool first_setups);

/// The parameters `setup`, `anticipatory` and `first_setup`, after the given ones.
Parameters with_setup_parameters(Parameters parameters);

/// Draws the setups that those parameters ask for, if any.
void add_setups(FlowLine::Data& data, const Record& params, TaillardRng& rng);

Parameter jobs_parameter();
Parameter machines_parameter();
Parameter processing_parameter(Duration shortest);

}  // namespace shoplab
