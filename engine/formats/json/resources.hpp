// Resources and Means in JSON, from the keys that they declare.

#pragma once

#include "shoplab/core/json.hpp"
#include "shoplab/formats/json/json_node.hpp"
#include "shoplab/model/resources.hpp"

namespace shoplab {

/// From the members of an instance, but for its routes. The shop's constructor validates them.
void read_resources(const JsonNode& root, Resources& resources);
/// Those that it has.
JsonMembers resource_members(const Resources& resources);

/// From the members of an operation. What is no whole number from its first on counts as missing,
/// since in a shop without it the name is the user's own.
Means read_means(const JsonNode& operation);
/// `, "worker": 2`, and so on for those that it has.
std::string means_json(const Means& means);

}  // namespace shoplab
