#pragma once

#include <string>
#include <vector>

#include "shoplab/model/schedule.hpp"

namespace shoplab {

/// What one resource that is no machine does, for a chart or a listing.
struct ResourceRow {
  struct Stint {
    Job job;
    Time start;
    Time end;
    Time approach = 0;  ///< how long it takes to get there, as late as it can
  };

  /// The words for a kind of resource.
  struct Kind {
    std::string_view name;
    std::string_view stint{};  ///< unless that is an operation
    std::string_view approach{};
  };

  Kind kind;
  int number;                   ///< from 1
  std::vector<Stint> stints{};  ///< in order of time
};

/// Of a feasible schedule, kind by kind.
std::vector<ResourceRow> resource_rows(const Resources& resources, const Schedule& schedule);

}  // namespace shoplab
