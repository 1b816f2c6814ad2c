#pragma once

#include "shoplab/formats/instance_file.hpp"
#include "shoplab/formats/json/json_node.hpp"

namespace shoplab {

/// The instance whose `jobs` are objects or lists of operations; nothing if they are not. Throws
/// InputError for a number or a list whose name is not known.
std::optional<NamedInstance> read_nested_jobs(const JsonNode& root);

}  // namespace shoplab
