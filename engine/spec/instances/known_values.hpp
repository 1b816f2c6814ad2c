#pragma once

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/formats/bounds_table.hpp"
#include "shoplab/spec/plan.hpp"
#include "shoplab/spec/yaml/yaml_node.hpp"

#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace shoplab {

/// What is published of an amended instance for the goal. `plain` has the makespans of the
/// instance as it came. A benchmark's generator may know more, and so may the classic sets of a
/// file's content.
Published published_for(const Catalog& catalog, const Published& plain, const Source& source,
                        const Goal& goal);

/// A block's `best_known` table, which wins over what else is published.
class KnownValues {
 public:
  /// `key` is the spec's, which may name the columns. `amendments` are all that the block crosses.
  /// Throws InputError if the table cannot tell them apart.
  KnownValues(std::string path, const YamlNode& key, const std::vector<Record>& amendments,
              const Goal& goal);

  /// `file` is the instance's own, or empty. Throws InputError for a row that cannot be this
  /// instance's.
  void apply(InstanceClass& group, const Catalog& catalog, const std::string& file);

  /// On the instances that had no row, values below a published bound, and bad rows that none took.
  Words warnings() const;

 private:
  std::string path_;
  BoundsTable table_;
  Words missing_;
  Words too_low_;
  /// For each row, the content and the path of the first file that took it.
  std::map<const BoundsTable::Bounds*, std::pair<std::uint64_t, std::string>> takers_;
};

}  // namespace shoplab
