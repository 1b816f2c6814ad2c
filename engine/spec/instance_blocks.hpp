#pragma once

#include <string>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/spec/plan.hpp"
#include "shoplab/spec/yaml_node.hpp"

namespace shoplab {

/// Fills the plan's classes, instances and axes from the spec's `instances`. The plan has its seed,
/// objective and methods already. `folders` are where to look for files, in order.
void plan_instances(Plan& plan, const YamlNode& blocks, const Catalog& catalog,
                    const std::vector<std::string>& folders);

}  // namespace shoplab
