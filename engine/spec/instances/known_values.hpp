#pragma once

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/formats/bounds_table.hpp"
#include "shoplab/spec/plan.hpp"
#include "shoplab/spec/yaml/yaml_node.hpp"

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace shoplab {

/// What is published of an amended instance for the objective. `plain` has the makespans of the
/// instance as it came. A benchmark's generator may know more, and so may the classic sets of a
/// file's content.
Published published_for(const Catalog& catalog, const Published& plain, const Source& source,
                        Objective objective);

/// A block's `best_known` table, which wins over what else is published.
class KnownValues {
 public:
  /// `key` is the spec's, which may name the columns. `amendments` are all that the block crosses.
  /// Throws InputError if the table cannot tell them apart.
  KnownValues(std::string path, const YamlNode& key, const std::vector<Record>& amendments,
              Objective objective, bool maximises);

  /// `file` is the instance's own, or empty. For a user's own objective there is no `instance` to
  /// hold the row against. Throws InputError for a row that cannot be this instance's.
  void apply(InstanceClass& group, const std::optional<Instance>& instance,
             const std::string& file);

  /// On the instances that had no row, values below a published bound, and bad rows that none took.
  Words warnings() const;

 private:
  std::string path_;
  BoundsTable table_;
  Objective objective_;
  Words missing_;
  Words too_low_;
  /// For each row, the content and the path of the first file that took it.
  std::map<const BoundsTable::Bounds*, std::pair<std::uint64_t, std::string>> takers_;
};

}  // namespace shoplab
