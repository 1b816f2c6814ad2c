#pragma once

#include "shoplab/formats/instance_file.hpp"
#include "shoplab/formats/json/json_node.hpp"

#include <vector>

namespace shoplab {

/// The instances in JSON of another tool: ScheduleOpt's lists of operations, or named matrices as
/// job_shop_lib has them, alone or several by name. None for a file in shoplab's own keys.
std::vector<NamedInstance> read_foreign_json(const JsonNode& root);

}  // namespace shoplab
