#pragma once

#include <vector>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/spec/plan.hpp"
#include "shoplab/spec/yaml/yaml_node.hpp"

namespace shoplab {

/// One method of a grid, before its budget is known for each instance. It points into the spec.
struct MethodVariant {
  PlannedMethod planned{};
  Record params{};
  std::vector<const YamlNode*> budget{};  ///< a number or an expression for each limit
  Value clock{};                          ///< of the budget, if it names one
  Scenario scenario{};
  Record variables{};  ///< the block's own, which its budget can refer to
  Location where{};
  std::optional<std::string> pursues{};  ///< one of several objectives
};

/// Programs run in the first of the `folders`, and files of data are looked for in all.
std::vector<MethodVariant> read_methods(const YamlNode& blocks, const Catalog& catalog,
                                        const std::vector<std::string>& folders, int replicates);

}  // namespace shoplab
