// A whole spec, up to its plan. No method runs.

#include <algorithm>

#include "fuzz/fuzz.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/temporary_folder.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/generators/builtin.hpp"
#include "shoplab/methods/builtin.hpp"
#include "shoplab/programs/builtin.hpp"
#include "shoplab/spec/load.hpp"
#include "shoplab/spec/tuning/tuning.hpp"
#include "shoplab/spec/yaml/yaml_node.hpp"

namespace shoplab::test {
namespace {

struct World {
  World() {
    add_builtin_methods(catalog);
    add_program_methods(catalog, {});
    add_builtin_generators(catalog);
    // The bundled designs take long to list.
    catalog.designs = {{"design", "design.yaml",
                        "instances: {generator: flowshop, jobs: [2, 3], machines: 2, count: 2}"}};
    write_text_file(files.path("a.txt"), "3 2\n1 2 3\n4 5 6\n");
    write_text_file(files.path("b.csv"), "name,ub\na,16\n");
  }

  Catalog catalog;
  TemporaryFolder files;
};

/// Paths that could lead out of the folder, and plans that are valid but only slow.
bool is_out_of_bounds(const YamlNode& node) {
  if (contains(Words{"files", "best_known", "command"}, node.key) && contains(node.scalar, '/'))
    return true;
  if (node.key == "count" && parse_integer(trim(node.scalar)) > 20) return true;
  return std::ranges::any_of(node.children, is_out_of_bounds);
}

}  // namespace

void fuzz(const std::string& bytes) {
  static const World world;
  const TextFile spec = decode_text("input.yaml", bytes);
  const YamlNode root = parse_yaml(spec);
  if (is_out_of_bounds(root)) return;
  const Words folders{world.files.folder()};
  const Plan plan = root.kind == YamlNode::Kind::map && root.find("tune") != nullptr
                        ? Tuning({spec, folders}, world.catalog).comparison({})
                        : load_plan(spec, world.catalog, folders);
  require(plan.runs() > 0 && plan.runs() <= most_planned_runs, "a plan has runs, within the limit");
  for (const PlannedInstance& instance : plan.instances) {
    require(!plan.name_of(instance).empty(), "an instance has a name");
    require(plan.lineups.at(instance.lineup).size() == plan.methods.size(),
            "each method has a configuration");
  }
}

}  // namespace shoplab::test
