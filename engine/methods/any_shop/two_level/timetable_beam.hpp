#pragma once

#include "shoplab/methods/any_shop/two_level/walk.hpp"

namespace shoplab {

/// Where jobs cannot wait freely, one job in another place changes all that follow, and annealing
/// finds little to hold on to. A beam search on the order in which they are put into a Timetable
/// does better. It runs wider and wider, and forecasts by the best schedule so far, which is
/// `start` at first.
Costed<Answer> search_timetables(const WalkSetting& setting, Costed<Answer> start, Phase phase);
bool suits_timetable_beam(const WalkSetting& setting);

}  // namespace shoplab
