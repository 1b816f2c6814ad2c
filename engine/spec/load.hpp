#pragma once

#include <string>
#include <vector>

#include "shoplab/catalog/catalog.hpp"
#include "shoplab/spec/plan.hpp"
#include "shoplab/spec/yaml/yaml_node.hpp"

namespace shoplab {

/// Validates all of a spec, its report and claims too, and expands it. Throws InputError at the
/// first fault. Instance files are looked for in `folders`, in order, and programs run in the
/// first. The plan refers to the catalog.
Plan load_plan(const TextFile& spec, const Catalog& catalog,
               const std::vector<std::string>& folders = {});

/// The same for its instances alone.
Plan load_instances(const TextFile& spec, const Catalog& catalog,
                    const std::vector<std::string>& folders);

/// A spec, and where its instance files are looked for.
struct FoundSpec {
  TextFile spec{};
  std::vector<std::string> folders{};
};

/// From a path or the name of a bundled experiment. Instance files are looked for beside the spec,
/// and then in `data_folders`.
FoundSpec find_spec(const std::string& path_or_name, const Catalog& catalog,
                    std::vector<std::string> data_folders);

/// Throws InputError for a key that no spec has.
void require_spec_keys(const YamlNode& root);

/// The first steps of load_plan: a plan without instances and methods, and the number of
/// replicates.
Plan begin_plan(const YamlNode& root, const TextFile& spec, const Catalog& catalog,
                const std::string& folder);
int replicates_in(const YamlNode& root);

/// The file at that path, or with .yaml or .yml added.
std::optional<std::string> find_spec_file(const std::string& path);

/// The name that a spec gives its experiment.
std::string experiment_name(const TextFile& spec);

}  // namespace shoplab
