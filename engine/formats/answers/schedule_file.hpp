#pragma once

#include <optional>

#include "shoplab/core/json.hpp"
#include "shoplab/core/text_file.hpp"
#include "shoplab/core/value.hpp"
#include "shoplab/formats/json/json_node.hpp"
#include "shoplab/model/metrics.hpp"
#include "shoplab/model/schedule.hpp"

namespace shoplab {

/// Anyone's schedule, as it was written. None of it has been checked.
struct ScheduleFile {
  Answer answer;
  std::optional<Sequence> sequence{};  ///< the order that it gives beside its operations
  Record metrics{};                    ///< those that the file claims
};

/// From a JSON object, or else from a bare list of jobs.
ScheduleFile read_schedule(const TextFile& file);
ScheduleFile read_schedule(const JsonNode& root);
Sequence read_sequence(const JsonNode& list);
bool is_json_object(const TextFile& file);

/// The metrics that apply, named as in the `results` view.
Record to_record(const Metrics& metrics, int jobs);

/// The jobs in the order in which they pass a permutation flow shop.
Sequence sequence_of(const Schedule& schedule);

/// The same for each of its factories.
std::vector<Sequence> sequences_of(const FlowLine& line, const Schedule& schedule);

/// "metrics", "sequence" or "sequences" in a permutation flow shop, and "operations", as
/// read_schedule reads them.
JsonMembers schedule_json(const Instance& instance, const Schedule& schedule,
                          const Metrics& metrics);

}  // namespace shoplab
