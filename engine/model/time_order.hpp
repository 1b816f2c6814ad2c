#pragma once

#include "shoplab/model/schedule.hpp"

namespace shoplab {

/// By start, and then by end. Operations that tie keep their order.
void sort_by_time(Schedule& schedule);

}  // namespace shoplab
