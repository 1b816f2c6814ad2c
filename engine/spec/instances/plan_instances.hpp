#pragma once

#include "shoplab/spec/instances/instance_blocks.hpp"

namespace shoplab {

/// Lists the instances of the plan's classes that pass the filters, gives the classes distinct
/// names, and finds the axes.
void plan_instances(Plan& plan, InstanceBlocks blocks);

}  // namespace shoplab
