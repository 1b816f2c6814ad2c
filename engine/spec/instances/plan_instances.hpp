#pragma once

#include "shoplab/spec/instances/instance_blocks.hpp"

namespace shoplab {

/// Fills the plan's classes as read_instance_blocks does, lists their instances that pass the
/// filters, gives the classes distinct names, and finds the axes.
void plan_instances(Plan& plan, const YamlNode& instances, const Catalog& catalog,
                    const Words& folders);

}  // namespace shoplab
