#include "shoplab/model/time_order.hpp"

#include <tuple>

#include "shoplab/model/indices.hpp"

namespace shoplab {

void sort_by_time(Schedule& schedule) {
  sort_stably(schedule, {}, [](const Operation& op) { return std::tie(op.start, op.end); });
}

}  // namespace shoplab
