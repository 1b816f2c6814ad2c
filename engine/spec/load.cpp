#include "shoplab/spec/load.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/spec/grid.hpp"
#include "shoplab/spec/instances/plan_instances.hpp"
#include "shoplab/spec/methods/method_blocks.hpp"
#include "shoplab/spec/methods/plan_configurations.hpp"
#include "shoplab/spec/report/directions.hpp"
#include "shoplab/spec/report/report_check.hpp"
#include "shoplab/store/experiments.hpp"

namespace shoplab {

namespace fs = std::filesystem;

namespace {

std::string name_in(const YamlNode& root, const TextFile& spec) {
  return root.text_or("name", fs::path(spec.path).stem().string());
}

Record read_checker(const YamlNode& block, const OwnChecker& checker, const std::string& folder) {
  return located(block.where, [&] {
    if (block.kind != YamlNode::Kind::map)
      throw InputError(R"(a checker is written as {function: "problem.py:check"})");
    const std::vector<GridPoint> points =
        expand_grid(block, settable(checker.parameters), {"maximise"});
    if (points.size() > 1) throw InputError("a spec has one checker, so its keys take no list");
    return checker.prepare(resolve(checker.parameters, points.front().params), folder);
  });
}

bool has_raw_files(const YamlNode& blocks) {
  return std::ranges::any_of(blocks.items(), [](const YamlNode& block) {
    return block.kind == YamlNode::Kind::map && lower_case(block.text_or("format", "")) == "raw";
  });
}

/// With a checker, any name but those of release 0.3 is one of its metrics, and of a raw problem
/// every name is.
Aim read_aim(const YamlNode& node, const YamlNode& root, bool has_checker, bool raw) {
  const std::string& name = node.text();
  if (!raw && (!has_checker || in_any_case(names_of(objectives), name))) {
    const auto [own, objective] =
        located(node.where, [&] { return named_in_any_case(all_objectives, name, "objective"); });
    return {std::string(own), objective};
  }
  if (name.empty() || name != printable(name)) node.fail("the objective must be one line of text");
  return {name, std::nullopt, contains(texts_of(maximised_in(root)), name)};
}

/// Beside a checker, a later objective of shoplab's is written as {shoplab: total_workload}.
Goal read_front(const YamlNode& list, const YamlNode& root, bool has_checker, bool raw) {
  constexpr std::size_t most_objectives = 10;
  if (root.find("objective") != nullptr)
    throw InputError(list.key_where, "give `objective` or `objectives`, and not both");
  if (const YamlNode* tune = root.find("tune"))
    throw InputError(tune->key_where, "`tune` needs one `objective`");
  std::vector<Aim> aims;
  for (const YamlNode& item : list.items()) {
    const bool is_ours = item.kind == YamlNode::Kind::map && !raw;
    if (is_ours) item.allow_only({"shoplab"});
    Aim aim =
        read_aim(is_ours ? item.require("shoplab") : item, root, has_checker && !is_ours, raw);
    if (find_named(aims, aim.name) != nullptr)
      item.fail(fmt::format("objectives lists {} twice", aim.name));
    aims.push_back(std::move(aim));
  }
  if (aims.size() < 2 || aims.size() > most_objectives)
    list.fail(
        fmt::format("objectives lists from 2 to {}, as in [makespan, total_flowtime]; for one, "
                    "write `objective`",
                    most_objectives));
  return Goal(std::move(aims));
}

Goal read_goal(const YamlNode& root, bool has_checker) {
  const YamlNode* objective = root.find("objective");
  const YamlNode* several = root.find("objectives");
  const bool raw = root.find("instances") != nullptr && has_raw_files(root.require("instances"));
  if (raw && (!has_checker || (objective == nullptr && several == nullptr)))
    root.require("instances")
        .fail("a raw problem needs a `checker`, and an `objective` that names one of its metrics");
  if (several != nullptr) return read_front(*several, root, has_checker, raw);
  if (objective == nullptr) return {};
  if (objective->kind == YamlNode::Kind::list) objective->fail("for several, write `objectives`");
  const Aim aim = read_aim(*objective, root, has_checker, raw);
  return aim.objective ? Goal(*aim.objective) : Goal(aim.name, aim.maximises);
}

}  // namespace

std::string experiment_name(const TextFile& spec) { return name_in(parse_yaml(spec), spec); }

std::optional<std::string> find_spec_file(const std::string& path) {
  for (const char* extension : {"", ".yaml", ".yml"}) {
    std::error_code ignored;
    if (fs::exists(path + extension, ignored) && !fs::is_directory(path + extension, ignored))
      return path + extension;
  }
  return std::nullopt;
}

void require_spec_keys(const YamlNode& root) {
  if (root.kind != YamlNode::Kind::map)
    root.fail("a spec is a map with the keys instances and methods");
  root.allow_only({"name", "description", "seed", "objective", "objectives", "replicates",
                   "instances", "methods", "checker", "report", "claims", "published_instances",
                   "tune", "anchors"});
}

Plan begin_plan(const YamlNode& root, const TextFile& spec, const Catalog& catalog,
                const std::string& folder) {
  require_spec_keys(root);
  Plan plan{.spec = spec, .name = name_in(root, spec)};
  if (plan.name.empty() || plan.name != printable(plan.name) || contains(plan.name, '/')) {
    (root.find("name") != nullptr ? root.require("name") : root)
        .fail("the name must be one line of text without a slash");
  }
  if (const YamlNode* seed = root.find("seed")) plan.seed = seed->integer(0, INT64_MAX);
  if (const YamlNode* checker = root.find("checker"))
    plan.checker = read_checker(*checker, catalog.checker, folder);
  plan.goal = read_goal(root, !plan.checker.empty());
  const auto is_maximised_aim = [&](const std::string& name) {
    return contains(plan.goal.aims(), Aim{name, std::nullopt, true});
  };
  for (const Placed& metric : maximised_in(root)) {
    if (metric.text != plan.goal.metric() && !is_maximised_aim(metric.text) &&
        in_any_case(reserved_columns(), metric.text)) {
      throw InputError(metric.where,
                       fmt::format("maximise names metrics of the checker, and {} is shoplab's own",
                                   metric.text));
    }
  }
  return plan;
}

int replicates_in(const YamlNode& root) {
  const YamlNode* replicates = root.find("replicates");
  return replicates != nullptr ? static_cast<int>(replicates->integer(1, 1'000'000)) : 1;
}

Plan load_plan(const TextFile& spec, const Catalog& catalog,
               const std::vector<std::string>& folders) {
  const YamlNode root = parse_yaml(spec);
  const std::string folder = folders.empty() ? "." : folders.front();
  Plan plan = begin_plan(root, spec, catalog, folder);
  if (const YamlNode* tune = root.find("tune"))
    throw InputError(tune->key_where,
                     "a spec with this key is for `shoplab tune`, which runs it too");
  const auto variants =
      read_methods(root.require("methods"), catalog, folders, replicates_in(root));
  for (const MethodVariant& variant : variants) plan.methods.push_back(variant.planned);
  plan_instances(plan, root.require("instances"), catalog, folders);
  plan_configurations(plan, variants, catalog.checker.parameters);
  check_report(read_report_spec(root), plan);
  const auto stand_ins = std::erase_if(plan.instances, [&](const PlannedInstance& instance) {
    return plan.class_of(instance).is_stand_in;
  });
  if (plan.unknown.count) plan.unknown.count = stand_ins;
  return plan;
}

Plan load_instances(const TextFile& spec, const Catalog& catalog,
                    const std::vector<std::string>& folders) {
  const YamlNode root = parse_yaml(spec);
  Plan plan = begin_plan(root, spec, catalog, folders.empty() ? "." : folders.front());
  plan_instances(plan, root.require("instances"), catalog, folders);
  return plan;
}

FoundSpec find_spec(const std::string& path_or_name, const Catalog& catalog,
                    std::vector<std::string> data_folders) {
  // A bundled name stands for the bundled experiment, unless a file has just that name.
  const std::optional<std::string> file = find_spec_file(path_or_name);
  const fs::path path(path_or_name);
  const bool is_file =
      file && (file == path_or_name || find_named(catalog.experiments, path_or_name) == nullptr);
  if (is_file || path.has_extension() || path.has_parent_path()) {
    data_folders.insert(data_folders.begin(),
                        path.has_parent_path() ? path.parent_path().string() : ".");
    return {read_text_file(file.value_or(path_or_name)), data_folders};
  }

  const Document& bundled = named(catalog.experiments, path_or_name, "file or bundled experiment");
  return {{std::string(bundled.path), std::string(bundled.text)}, data_folders};
}

}  // namespace shoplab
