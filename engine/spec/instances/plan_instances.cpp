#include "shoplab/spec/instances/plan_instances.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <filesystem>
#include <map>
#include <set>
#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/store/sqlite/expression.hpp"

namespace shoplab {
namespace {

void list_instances(Plan& plan, const InstanceBlocks& blocks) {
  for (int index = 0; index < std::ssize(blocks.classes); ++index) {
    const InstanceBlocks::Class& filling = blocks.classes[index];
    plan.instances.push_back({index, 1, filling.first_size});
    located(filling.block, [&] {
      for (int number = 2; number <= filling.count; ++number)
        plan.instances.push_back(
            {index, number,
             generated_size(*filling.generator, plan.classes[index].source, number)});
    });
  }
}

void apply_filter(Plan& plan, const InstanceBlocks::Filter& filter) {
  Expression keeps(
      filter.condition.text,
      variable_names(std::span(plan.classes).subspan(filter.first, filter.end - filter.first)));
  const auto dropped = [&](const PlannedInstance& instance) {
    if (plan.class_of(instance).is_stand_in) {
      plan.unknown.count.reset();
      return false;
    }
    const Value result = keeps.evaluate(plan.variables_of(instance));
    if (std::holds_alternative<std::string>(result))
      throw InputError("where must be a condition, such as jobs <= 50");
    return as_number(result).value_or(0) == 0;
  };
  const auto start_of = [&](int instance_class) {
    return std::ranges::lower_bound(plan.instances, instance_class, {},
                                    &PlannedInstance::instance_class);
  };
  const auto first = start_of(filter.first);
  const auto end = start_of(filter.end);
  const auto kept_end = std::remove_if(first, end, dropped);
  if (kept_end == first) throw InputError("no instance of the block meets this condition");
  plan.instances.erase(kept_end, end);
}

void drop_empty_classes(Plan& plan, InstanceBlocks& blocks) {
  std::vector<InstanceClass> classes;
  std::vector<InstanceBlocks::Class> fillings;
  std::optional<int> previous;
  for (PlannedInstance& instance : plan.instances) {
    if (std::exchange(previous, instance.instance_class) != instance.instance_class) {
      classes.push_back(std::move(plan.classes[instance.instance_class]));
      fillings.push_back(std::move(blocks.classes[instance.instance_class]));
    }
    instance.instance_class = static_cast<int>(classes.size()) - 1;
  }
  plan.classes = std::move(classes);
  blocks.classes = std::move(fillings);
}

/// Files of one name get as much of their folders as tells them apart: "edata/la01".
void name_by_folder(Plan& plan, const InstanceBlocks& blocks) {
  std::map<std::string, std::vector<std::size_t>> namesakes;
  for (std::size_t i = 0; i < plan.classes.size(); ++i) {
    if (!blocks.classes[i].path.empty()) namesakes[plan.classes[i].published.name].push_back(i);
  }
  for (const auto& [name, classes] : namesakes) {
    const auto folder_of = [&](std::size_t i) {
      return std::filesystem::path(blocks.classes[i].path).parent_path();
    };
    std::filesystem::path common = folder_of(classes.front());
    for (const std::size_t i : classes) {
      while (*folder_of(i).lexically_relative(common).begin() == "..")
        common = common.parent_path();
    }
    for (const std::size_t i : classes)
      plan.classes[i].published.name =
          (folder_of(i).lexically_relative(common) / name).lexically_normal();
  }
}

/// A generated class that is there twice would count twice. Classes that only share a name get a
/// number.
void refuse_repeats(Plan& plan, const InstanceBlocks& blocks) {
  std::map<std::pair<std::string, Goal>, std::size_t> keys;
  DistinctNames names;
  int repeats = 0;
  for (std::size_t i = 0; i < plan.classes.size(); ++i) {
    InstanceClass& group = plan.classes[i];
    if (group.is_stand_in) continue;
    const auto [first, is_new] = keys.emplace(std::pair(group.source.key, group.goal), i);
    if (!is_new && !group.source.generator.empty()) {
      throw InputError(blocks.classes[i].block,
                       fmt::format("the instances {} are in the plan already, from line {}",
                                   group.published.name, blocks.classes[first->second].block.line));
    }
    constexpr int most_warnings = 5;
    if (!is_new && ++repeats <= most_warnings) {
      plan.warnings.push_back(fmt::format("{} and {} are the same instance",
                                          plan.classes[first->second].published.name,
                                          group.published.name));
    }
    group.published.name += names.suffix_for(group.published.name);
  }
}

void find_axes(Plan& plan, std::vector<std::string> factors) {
  for (const char* size : {"jobs", "stages", "machines"}) add_once(factors, size);
  std::map<std::string, std::set<Value>> levels;
  for (const InstanceClass& group : plan.classes) {
    for (const std::string& name : factors) {
      if (group.factors.has(name)) levels[name].insert(group.factors[name]);
    }
  }
  // The sizes of a benchmark's instances are factors too, though no block lists them.
  for (const PlannedInstance& instance : plan.instances) {
    if (plan.class_of(instance).is_generated()) continue;
    const int stages = instance.size.stages.value_or(instance.size.machines);
    levels["jobs"].insert(instance.size.jobs);
    levels[stages == instance.size.machines ? "machines" : "stages"].insert(stages);
  }
  for (const std::string& name : factors) {
    if (levels[name].size() > 1) plan.axes.set(name, std::ssize(levels[name]));
  }
}

}  // namespace

void plan_instances(Plan& plan, const YamlNode& instances, const Catalog& catalog,
                    const Words& folders) {
  InstanceBlocks blocks = read_instance_blocks(plan, instances, catalog, folders);
  list_instances(plan, blocks);
  for (const InstanceBlocks::Filter& filter : blocks.filters)
    located(filter.condition.where, [&] { apply_filter(plan, filter); });
  drop_empty_classes(plan, blocks);
  name_by_folder(plan, blocks);
  refuse_repeats(plan, blocks);
  find_axes(plan, blocks.axes);
}

}  // namespace shoplab
