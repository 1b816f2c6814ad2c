#pragma once

#include <string>
#include <vector>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/spec/plan.hpp"
#include "shoplab/spec/report/scope.hpp"
#include "shoplab/spec/yaml/yaml_node.hpp"

namespace shoplab {

/// What a spec's `instances` ask for, before any instance is listed.
struct InstanceBlocks {
  /// How one of the plan's classes is filled.
  struct Class {
    Location block{};
    int count = 1;
    const Generator* generator = nullptr;  ///< null for a file
    Size first_size{};
    std::string path{};  ///< of a file
  };

  /// A `where` on the classes from `first` up to `end`.
  struct Filter {
    Placed condition{};
    int first = 0;
    int end = 0;
  };

  std::vector<Class> classes{};
  std::vector<Filter> filters{};
  std::vector<std::string> axes{};  ///< the factors that have several levels in some block
};

/// Fills the plan's classes. The plan has its seed, objective and methods already. `folders` are
/// where to look for files, in order.
InstanceBlocks read_instance_blocks(Plan& plan, const YamlNode& blocks, const Catalog& catalog,
                                    const std::vector<std::string>& folders);

Size generated_size(const Generator& generator, const Source& source, int number);

}  // namespace shoplab
