#include "shoplab/spec/instance_blocks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/spec/file_block.hpp"
#include "shoplab/spec/grid.hpp"
#include "shoplab/store/expression.hpp"

namespace shoplab {
namespace {

/// What a `design` block says, over what the design's own blocks say.
struct Overrides {
  const YamlNode* count = nullptr;
  const YamlNode* due_factor = nullptr;

  Overrides over(const YamlNode& block) const {
    return {count != nullptr ? count : block.find("count"),
            due_factor != nullptr ? due_factor : block.find("due_factor")};
  }
};

std::vector<std::optional<double>> due_factors(const YamlNode* node) {
  if (node == nullptr) return {std::nullopt};
  std::vector<std::optional<double>> factors;
  for (const Value& value : values_of(*node, {"due_factor", type::Real{0, 1000}}))
    factors.push_back(as_number(value));
  return factors;
}

/// "hybrid-20x4-II": the generator, the size, and the other factors that vary.
std::string class_name(const Generator& generator, const Size& size, const Record& axes) {
  const std::string dimensions =
      fmt::format("{}x{}", size.jobs, size.stages.value_or(size.machines));
  std::string name = generator.name + "-" + dimensions;
  for (const auto& [factor, level] : axes) {
    if (factor == "jobs" || factor == "stages" || factor == "machines" ||
        to_text(level) == dimensions)
      continue;
    name.append("-")
        .append(std::holds_alternative<std::string>(level) ? "" : factor)
        .append(to_text(level));
  }
  return name;
}

class InstancePlanner {
 public:
  InstancePlanner(Plan& plan, const Catalog& catalog, const std::vector<std::string>& folders)
      : plan_(&plan), catalog_(&catalog), folders_(&folders) {}

  void add_blocks(const YamlNode& blocks, const Overrides& overrides) {
    for (const YamlNode& block : blocks.items()) {
      const std::size_t first_class = plan_->classes.size();
      const std::size_t first_instance = plan_->instances.size();
      located(block.where, [&] { add_block(block, overrides); });
      if (const YamlNode* condition = block.find("where"))
        filter(*condition, first_class, first_instance);
    }
  }

  void finish() {
    drop_empty_classes();
    refuse_repeats();
    find_axes();
  }

 private:
  void add_block(const YamlNode& block, const Overrides& overrides) {
    if (block.find("generator") != nullptr) return add_generated(block, overrides.over(block));
    if (block.find("design") != nullptr) return add_design(block, overrides.over(block));
    if (block.find("files") != nullptr) return add_files(block, overrides.over(block));
    const std::vector<std::string> kinds{"generator", "design", "files"};
    for (const YamlNode& entry : block.entries()) {
      const std::string message = unknown_name("key", entry.key, kinds);
      if (message.ends_with('?')) throw InputError(entry.key_where, message);
    }
    block.fail("a block of instances needs one of the keys generator, design, files");
  }

  void add_design(const YamlNode& block, const Overrides& overrides) {
    block.allow_only({"design", "where", "count", "due_factor"});
    const YamlNode& name = block.require("design");
    const Document design =
        located(name.where, [&] { return named(catalog_->designs, name.text(), "design"); });
    const std::size_t first_class = origins_.size();
    add_blocks(
        parse_yaml({std::string(design.path), std::string(design.text)}).require("instances"),
        overrides);
    std::fill(origins_.begin() + static_cast<std::ptrdiff_t>(first_class), origins_.end(),
              block.where);
  }

  void add_files(const YamlNode& block, const Overrides& overrides) {
    block.allow_only(
        {"files", "format", "best_known", "origin", "otherwise", "where", "due_factor"});
    if (const YamlNode* other = block.find("otherwise");
        other != nullptr && !finds_files(block, *folders_)) {
      plan_->warnings.push_back(
          fmt::format("{}: no file matches, so the instances under `otherwise` are used",
                      to_text(block.require("files").where)));
      return add_blocks(*other, overrides);
    }
    for (const FileInstance& file : read_file_block(block, *folders_, *plan_)) {
      for (const auto& due_factor : due_factors(overrides.due_factor)) {
        add_class({file_source(file.packed, due_factor), file.factors, file.published}, block,
                  overrides);
        add_instance(1, file.size, block);
      }
    }
  }

  void add_generated(const YamlNode& block, const Overrides& overrides) {
    const YamlNode& name = block.require("generator");
    const Generator& generator = *located(
        name.where, [&] { return &named(catalog_->generators, name.text(), "generator"); });
    if (generator.published && overrides.count != nullptr) {
      overrides.count->fail(generator.name + " is a fixed set of instances, and takes no count");
    }
    const auto points =
        expand_grid(block, generator.parameters, {"generator", "count", "where", "due_factor"});
    const std::int64_t count =
        overrides.count != nullptr ? overrides.count->integer(1, most_planned_runs) : 1;
    const auto factors = due_factors(overrides.due_factor);
    require_room(count * std::ssize(points) * std::ssize(factors), block);

    for (const GridPoint& point : points) {
      for (const Field& axis : point.axes) add_axis(axis.name);
      for (const auto& due_factor : factors) {
        const Source source = generated_source(generator, point.params, plan_->seed, due_factor);
        const auto size = [&](int number) {
          const Seed seed = instance_seed(source, number);
          return generator.size ? generator.size(source.params, seed)
                                : size_of(generator.generate(source.params, seed));
        };
        Published published = generator.published
                                  ? generator.published(source.params)
                                  : Published{class_name(generator, size(1), point.axes)};
        if (plan_->objective != Objective::makespan) published = {published.name};
        add_class({source, point.written, published, !generator.published}, block, overrides);
        for (int number = 1; number <= count; ++number) add_instance(number, size(number), block);
      }
    }
  }

  void add_class(InstanceClass group, const YamlNode& block, const Overrides& overrides) {
    if (const auto due_factor = group.source.due_factor) {
      group.factors.set("due_factor", *due_factor);
      if (overrides.due_factor->items().size() > 1)
        group.published.name += "-due" + to_text(*due_factor);
      add_axis("due_factor");
    }
    plan_->classes.push_back(std::move(group));
    origins_.push_back(block.where);
  }

  void add_instance(int number, const Size& size, const YamlNode& block) {
    require_room(1, block);
    plan_->instances.push_back({static_cast<int>(plan_->classes.size()) - 1, number, size});
  }

  void require_room(std::int64_t instances, const YamlNode& block) const {
    if (std::ssize(plan_->instances) + instances > most_planned_runs / runs_per_instance_) {
      block.fail(fmt::format("the plan has more than {} runs; split it into several specs",
                             with_commas(most_planned_runs)));
    }
  }

  void add_axis(const std::string& name) {
    if (!contains(axes_, name)) axes_.push_back(name);
  }

  void filter(const YamlNode& condition, std::size_t first_class, std::size_t first_instance) {
    located(condition.where, [&] {
      Expression keeps(condition.text(), plan_->variable_names(first_class));
      const auto dropped = [&](const PlannedInstance& instance) {
        const Value result = keeps.evaluate(plan_->variables_of(instance));
        if (std::holds_alternative<std::string>(result))
          throw InputError("where must be a condition, such as jobs <= 50");
        return as_number(result).value_or(0) == 0;
      };
      auto& instances = plan_->instances;
      const auto first = instances.begin() + static_cast<std::ptrdiff_t>(first_instance);
      instances.erase(std::remove_if(first, instances.end(), dropped), instances.end());
      if (instances.size() == first_instance)
        throw InputError("no instance of the block meets this condition");
    });
  }

  void drop_empty_classes() {
    std::vector<InstanceClass> classes;
    std::vector<Location> origins;
    std::optional<int> previous;
    for (PlannedInstance& instance : plan_->instances) {
      if (std::exchange(previous, instance.instance_class) != instance.instance_class) {
        classes.push_back(std::move(plan_->classes[instance.instance_class]));
        origins.push_back(origins_[instance.instance_class]);
      }
      instance.instance_class = static_cast<int>(classes.size()) - 1;
    }
    plan_->classes = std::move(classes);
    origins_ = std::move(origins);
  }

  /// A generated class that is there twice would count twice. Classes that only share a name get a
  /// number.
  void refuse_repeats() {
    std::map<std::string, std::size_t> keys;
    std::set<std::string> names;
    for (std::size_t i = 0; i < plan_->classes.size(); ++i) {
      InstanceClass& group = plan_->classes[i];
      const auto [first, is_new] = keys.emplace(group.source.key, i);
      if (!is_new && !group.source.generator.empty()) {
        throw InputError(origins_[i],
                         fmt::format("the instances {} are in the plan already, from line {}",
                                     group.published.name, origins_[first->second].line));
      }
      if (!is_new) {
        plan_->warnings.push_back(fmt::format("{} and {} are the same instance",
                                              plan_->classes[first->second].published.name,
                                              group.published.name));
      }
      const std::string stem = group.published.name;
      for (int copy = 2; !names.insert(group.published.name).second; ++copy) {
        group.published.name = fmt::format("{}~{}", stem, copy);
      }
    }
  }

  void find_axes() {
    for (const std::string size : {"jobs", "stages", "machines"}) add_axis(size);
    std::map<std::string, std::set<Value>> levels;
    for (const InstanceClass& group : plan_->classes) {
      for (const std::string& name : axes_) {
        if (group.factors.has(name)) levels[name].insert(group.factors[name]);
      }
    }
    // The sizes of a benchmark's instances are factors too, though no block lists them.
    for (const PlannedInstance& instance : plan_->instances) {
      if (plan_->class_of(instance).numbered) continue;
      levels["jobs"].insert(instance.size.jobs);
      levels[instance.size.stages.value_or(instance.size.machines) == instance.size.machines
                 ? "machines"
                 : "stages"]
          .insert(instance.size.stages.value_or(instance.size.machines));
    }
    for (const std::string& name : axes_) {
      if (levels[name].size() > 1) plan_->axes.set(name, std::ssize(levels[name]));
    }
  }

  Plan* plan_;
  const Catalog* catalog_;
  const std::vector<std::string>* folders_;
  std::int64_t runs_per_instance_ = plan_->runs_per_instance();
  std::vector<Location> origins_;  ///< the block of each class
  std::vector<std::string> axes_;
};

}  // namespace

void plan_instances(Plan& plan, const YamlNode& blocks, const Catalog& catalog,
                    const std::vector<std::string>& folders) {
  InstancePlanner planner(plan, catalog, folders);
  planner.add_blocks(blocks, {});
  planner.finish();
}

}  // namespace shoplab
