#pragma once

#include <string>
#include <vector>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/spec/plan.hpp"
#include "shoplab/spec/yaml/yaml_node.hpp"

namespace shoplab {

struct FileInstance {
  std::string packed{};
  Size size{};
  Record factors{};
  Published published{};  ///< the makespans in the file's header
  std::string path{};
  std::string guessed_rows{};  ///< see InstanceClass
  int drawn_as = 0;            ///< likewise
  bool is_stand_in = false;    ///< likewise
};

/// Of a usual size, so that a budget has a usual value for it.
FileInstance stand_in();

/// The values of `format`: every layout, and `raw`.
Words block_format_names();

/// Whether any pattern of a `files` block matches anything.
bool finds_files(const YamlNode& block, const std::vector<std::string>& folders);

/// The instances of a `files` block. Each pattern is looked up in the first of `folders` where it
/// matches anything. Adds to the plan's files and readings.
std::vector<FileInstance> read_file_block(const YamlNode& block, const Catalog& catalog,
                                          const std::vector<std::string>& folders, Plan& plan);

/// The path of any block's `best_known` table, looked up likewise.
std::optional<std::string> find_table(const YamlNode& block,
                                      const std::vector<std::string>& folders);

struct MadeBlock {
  std::vector<FileInstance> instances{};
  Words axes{};  ///< the parameters that vary
};

/// The instances of a block with `generator: python`: `count` for each combination of its `params`.
MadeBlock make_in_python(const YamlNode& block, const YamlNode* count, const Catalog& catalog,
                         const std::string& folder, Plan& plan);

}  // namespace shoplab
