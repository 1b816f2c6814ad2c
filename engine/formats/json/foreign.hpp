#pragma once

#include <vector>

#include "shoplab/formats/delimited.hpp"
#include "shoplab/formats/instance_file.hpp"
#include "shoplab/formats/json/json_node.hpp"

namespace shoplab {

/// The instances in JSON of another tool: ScheduleOpt's lists of operations, or named matrices as
/// job_shop_lib has them, alone or several by name. None for a file in shoplab's own keys.
std::vector<NamedInstance> read_foreign_json(const JsonNode& root);

/// The instance whose `jobs` are objects or lists of operations; nothing if they are not. Throws
/// InputError for a number or a list whose name is not known.
std::optional<NamedInstance> read_nested_jobs(const JsonNode& root);

/// A list of objects, or an object with a number or an object for each name, as a table with a
/// header. The members of an object inside a row are its cells too.
Delimited table_from_json(const TextFile& file);

/// The calendars of Lunardi, Cherri and Voos (2018). Nothing for any other object.
std::optional<NamedInstance> read_available_periods(const JsonNode& root);

}  // namespace shoplab
