#include "shoplab/spec/instances/instance_blocks.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <utility>

#include "shoplab/catalog/amendments.hpp"
#include "shoplab/catalog/instances.hpp"
#include "shoplab/catalog/resource_amendments.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/spec/grid.hpp"
#include "shoplab/spec/instances/class_names.hpp"
#include "shoplab/spec/instances/file_block.hpp"
#include "shoplab/spec/instances/known_values.hpp"
#include "shoplab/spec/instances/overrides.hpp"
#include "shoplab/spec/instances/own_instances.hpp"
#include "shoplab/spec/instances/stream_doubts.hpp"

namespace shoplab {
namespace {

/// These, and the keys that go with any block.
Words block_keys(Words keys) {
  keys.insert(keys.end(), {"where", "objective"});
  for (const Parameter& parameter : amendment_parameters()) keys.push_back(parameter.name);
  return keys;
}

/// `[1, 99]`, as papers write a range.
bool looks_like_interval(const YamlNode& node) {
  return node.children.size() == 2 && parse_integer(node.children[0].scalar) &&
         parse_integer(node.children[1].scalar);
}

/// Whether only the instance can tell if these amendments have a meaning for it.
bool may_be_refused(const Record& amendments, const Source& source) {
  return (amendments.has("scenarios") && !amendments.has("noise") && !amendments.has("failures")) ||
         (draws(amendments) && source.params.has("warmup")) || sets_powers(amendments) ||
         sets_resources(amendments);
}

std::vector<Overrides> at_each(std::vector<GridPoint>& points, const Overrides& overrides,
                               const YamlNode& block, const Parameters& own = {}) {
  std::vector<Overrides> levels;
  for (GridPoint& point : points) levels.push_back(overrides.at(point, block, own));
  return levels;
}

/// Those of its axes that are no parameter.
Record named_levels(const GridPoint& point, const Generator& generator) {
  Record levels;
  for (const auto& [name, level] : point.axes) {
    if (find_named(generator.parameters, name) == nullptr) levels.set(name, level);
  }
  return levels;
}

class BlockReader {
 public:
  BlockReader(Plan& plan, const Catalog& catalog, const std::vector<std::string>& folders)
      : plan_(&plan), catalog_(&catalog), folders_(&folders) {}

  InstanceBlocks read(const YamlNode& blocks) && {
    add_blocks(blocks, {});
    name_by_amendments(plan_->classes, written_);
    if (tell_objectives_apart(plan_->classes)) add_once(result_.axes, "objective");
    return std::move(result_);
  }

 private:
  int classes() const { return static_cast<int>(result_.classes.size()); }

  void add_blocks(const YamlNode& blocks, const Overrides& overrides) {
    for (const YamlNode& block : blocks.items()) {
      const int first = classes();
      located(block.where, [&] { add_block(block, overrides); });
      if (const YamlNode* condition = block.find("where"))
        result_.filters.push_back({placed(*condition), first, classes()});
    }
  }

  void add_block(const YamlNode& block, const Overrides& overrides) {
    if (block.find("generator") != nullptr) return add_generated(block, overrides);
    if (block.find("design") != nullptr) return add_design(block, overrides.over(block));
    if (block.find("files") != nullptr) return add_files(block, overrides.over(block));
    const std::vector<std::string> kinds{"generator", "design", "files"};
    for (const YamlNode& entry : block.entries()) {
      if (nearest_name(entry.key, kinds))
        throw InputError(entry.key_where, unknown_name("key", entry.key, kinds));
    }
    block.fail("a block of instances needs one of the keys generator, design, files");
  }

  Goal goal_of(const Overrides& overrides) const {
    const YamlNode* name = overrides.find("objective");
    if (name == nullptr) return plan_->goal;
    if (plan_->goal.is_front()) name->fail("the spec's `objectives` hold for all blocks");
    if (plan_->goal.metric()) name->fail("a checker's objective holds for all blocks");
    return located(name->where, [&] {
      return named_in_any_case(all_objectives, name->text(), "objective").objective;
    });
  }

  void add_design(const YamlNode& block, const Overrides& overrides) {
    const std::vector<GridPoint> points =
        expand_grid(block, {}, block_keys({"design", "count"}), amendment_parameters());
    const YamlNode& name = block.require("design");
    const Document design = located(
        name.where, [&] { return named_in_any_case(catalog_->designs, name.text(), "design"); });
    const std::size_t first_class = result_.classes.size();
    const YamlNode root = parse_yaml({std::string(design.path), std::string(design.text)});
    for (GridPoint point : points) {
      const std::size_t first = result_.classes.size();
      add_blocks(root.require("instances"), overrides.at(point, block));
      add_levels(point, first);
    }
    for (auto& added : std::span(result_.classes).subspan(first_class)) added.block = block.where;
  }

  void add_files(const YamlNode& block, const Overrides& overrides) {
    Words keys = block.find("reader") != nullptr ? OwnSource::keys(*catalog_) : Words();
    keys.insert(keys.end(), {"files", "format", "layout", "rows", "sheet", "reader", "best_known",
                             "origin", "otherwise"});
    std::vector<GridPoint> points =
        expand_grid(block, {}, block_keys(keys), amendment_parameters());
    if (const YamlNode* other = block.find("otherwise");
        other != nullptr && !finds_files(block, *folders_)) {
      plan_->warnings.push_back(
          fmt::format("{}: no file matches, so the instances under `otherwise` are used",
                      to_text(block.require("files").where)));
      for (GridPoint& point : points) {
        const std::size_t first = result_.classes.size();
        add_blocks(*other, overrides.at(point, block));
        add_levels(point, first);
      }
      return;
    }
    add_once(result_.axes, "folder");
    add_stored(block, overrides, std::move(points),
               read_file_block(block, *catalog_, *folders_, *plan_));
  }

  void add_made_in_python(const YamlNode& block, const Overrides& overrides) {
    Words keys = OwnSource::keys(*catalog_);
    keys.insert(keys.end(), {"generator", "function", "params", "count"});
    std::vector<GridPoint> points =
        expand_grid(block, {}, block_keys(keys), amendment_parameters());
    const MadeBlock made = make_in_python(block, overrides.find("count"), *catalog_,
                                          folders_->empty() ? "." : folders_->front(), *plan_);
    for (const std::string& axis : made.axes) add_once(result_.axes, axis);
    add_stored(block, overrides, std::move(points), made.instances);
  }

  /// Instances that are known by their content, at each of a block's named levels.
  void add_stored(const YamlNode& block, const Overrides& overrides, std::vector<GridPoint> points,
                  const std::vector<FileInstance>& files) {
    const std::vector<Overrides> levels = at_each(points, overrides, block);
    reserve(std::ssize(files) * std::ssize(points) * std::ssize(overrides.amendments()), block);
    warn_of_intervals(block);
    const Goal goal = goal_of(overrides);
    std::optional<KnownValues> table = table_of(block, levels, goal);
    if (files.front().is_stand_in) table.reset();
    for (const FileInstance& file : files) {
      for (std::size_t i = 0; i < points.size(); ++i) {
        const std::size_t first = result_.classes.size();
        add_classes({.source = file_source(file.packed),
                     .factors = file.factors,
                     .published = file.published,
                     .goal = goal,
                     .guessed_rows = file.guessed_rows,
                     .drawn_as = file.drawn_as,
                     .is_stand_in = file.is_stand_in},
                    {.block = block.where, .first_size = file.size, .path = file.path}, levels[i],
                    table);
        add_levels(points[i], first);
      }
    }
    warn_of(table);
  }

  /// Makes the named levels factors of the classes from `first` on, and a part of their names.
  void add_levels(const GridPoint& point, std::size_t first) {
    for (const Field& axis : point.axes) add_once(result_.axes, axis.name);
    for (InstanceClass& group : std::span(plan_->classes).subspan(first)) {
      for (const auto& [name, level] : point.written) {
        if (!group.factors.has(name)) group.factors.set(name, level);
      }
      for (const auto& [name, level] : point.axes) extend_name(group, name_part(name, level));
    }
  }

  void add_generated(const YamlNode& block, const Overrides& outer) {
    const YamlNode& name = block.require("generator");
    if (lower_case(name.text()) == "python" &&
        !in_any_case(names_of(catalog_->generators), "python"))
      return add_made_in_python(block, outer.over(block));
    const Generator& generator = *located(name.where, [&] {
      return &named_in_any_case(catalog_->generators, name.text(), "generator");
    });
    const Overrides overrides = outer.over(block, generator.parameters);
    const YamlNode* count_node = overrides.find("count");
    if (generator.published && count_node != nullptr)
      count_node->fail(generator.name + " is a fixed set of instances, and takes no count");
    std::vector<GridPoint> points =
        expand_grid(block, generator.parameters,
                    block_keys({"generator", generator.published ? "best_known" : "count"}),
                    amendment_parameters());
    const int count =
        count_node != nullptr ? static_cast<int>(count_node->integer(1, most_planned_runs)) : 1;
    reserve(count * std::ssize(points) * std::ssize(overrides.amendments()), block);
    warn_of_intervals(block);

    const std::vector<Overrides> levels = at_each(points, overrides, block, generator.parameters);
    const Goal goal = goal_of(overrides);
    std::optional<KnownValues> table = table_of(block, levels, goal);
    for (auto level = levels.begin(); const GridPoint& point : points) {
      for (const Field& axis : point.axes) add_once(result_.axes, axis.name);
      const Source source = generated_source(generator, point.params, plan_->seed);
      const Size size = generated_size(generator, source, 1);
      const Published published = generator.published
                                      ? generator.published(source.params)
                                      : Published{class_name(generator, size, point.axes)};
      const std::size_t first = result_.classes.size();
      add_classes({source, point.written, published, !generator.published, "", goal},
                  {block.where, count, &generator, size}, *level, table);
      // A fixed instance has its own name, which says nothing of what a level changes.
      if (generator.published && std::ranges::any_of(levels, [](const Overrides& some) {
            return !some.of_levels().empty();
          }))
        add_levels({.axes = named_levels(point, generator)}, first);
      ++level;
    }
    warn_of(table);
  }

  void warn_of_intervals(const YamlNode& block) {
    for (const char* key : {"processing", "setup", "weights", "releases"}) {
      if (const YamlNode* times = block.find(key);
          times != nullptr && looks_like_interval(*times)) {
        plan_->warnings.push_back(
            fmt::format("{0}: this list makes two classes, one with every {3} {1} and one with "
                        "every {3} {2}; a range is written {1}..{2}",
                        to_text(times->where), times->children[0].scalar, times->children[1].scalar,
                        times->key == "weights" ? "weight" : "time"));
      }
    }
  }

  std::optional<KnownValues> table_of(const YamlNode& block, const std::vector<Overrides>& levels,
                                      const Goal& goal) {
    const std::optional<std::string> path = find_table(block, *folders_);
    if (!path) return std::nullopt;
    if (goal.is_front())
      block.require("best_known")
          .fail(
              "best_known is for one objective; give a known front as a method, with `use: "
              "published`");
    plan_->files.push_back(*path);
    std::vector<Record> amendments;
    for (const Overrides& level : levels) {
      for (const Record& record : level.amendments()) add_once(amendments, record);
    }
    return KnownValues(*path, block.require("best_known"), amendments, goal);
  }

  void warn_of(const std::optional<KnownValues>& table) {
    if (table) std::ranges::move(table->warnings(), std::back_inserter(plan_->warnings));
  }

  /// One for each set of amendments.
  void add_classes(const InstanceClass& plain, const InstanceBlocks::Class& filling,
                   const Overrides& overrides, std::optional<KnownValues>& table) {
    const std::vector<Record> amendments = overrides.amendments();
    const Record& first = amendments.front();
    const bool raw = unpack_raw_instance(plain.source.content).has_value();
    if (raw && !first.empty())
      throw InputError(first.begin()->name + " changes a shop, and this is a raw problem");
    const bool of_rules = !plain.is_stand_in && may_be_idle(first);
    const std::optional<Instance> sample =
        of_rules ? std::optional(make_instance(*catalog_, plain.source, 1)) : std::nullopt;
    for (const Record& written : amendments) {
      InstanceClass group = plain;
      group.source = amended_source(
          plain.source, sample ? without_idle_amendments(written, *sample) : written, plan_->seed);
      if (may_be_refused(written, plain.source) && !plain.is_stand_in)
        make_instance(*catalog_, group.source, 1);
      for (const std::string& doubt : doubts_on_stream(group))
        add_once(plan_->warnings, fmt::format("{}: {}", to_text(filling.block), doubt));
      group.published = plain.is_stand_in
                            ? Published{plain.published.name}
                            : published_for(*catalog_, plain.published, group.source, group.goal);
      if (table) table->apply(group, *catalog_, filling.path);
      Record keys;
      for (const auto& [name, level] : written) {
        group.factors.set(name, level);
        if (overrides.of_levels().has(name)) continue;
        if (plain.factors.has(name))
          throw InputError(fmt::format("{} is both a key and a factor of this block", name));
        keys.set(name, level);
        add_once(result_.axes, name);
      }
      if (first["due_factor"] != amendments.back()["due_factor"])
        group.published.name += "-due" + to_text(written["due_factor"]);
      written_.push_back(keys);
      result_.classes.push_back(filling);
      result_.classes.back().first_size = amended(filling.first_size, group.source.amendments);
      plan_->classes.push_back(std::move(group));
    }
  }

  void reserve(std::int64_t instances, const YamlNode& block) {
    room_ -= instances;
    if (room_ < 0) {
      block.fail(fmt::format("the plan has more than {} runs; split it into several specs",
                             with_commas(most_planned_runs)));
    }
  }

  Plan* plan_;
  const Catalog* catalog_;
  const std::vector<std::string>* folders_;
  std::int64_t room_ =
      most_planned_runs / std::max<std::int64_t>(plan_->runs_per_instance(), 1);  ///< in instances
  InstanceBlocks result_;
  std::vector<Record> written_;  ///< the amendments of each class that are keys of a block
};

}  // namespace

InstanceBlocks read_instance_blocks(Plan& plan, const YamlNode& blocks, const Catalog& catalog,
                                    const std::vector<std::string>& folders) {
  InstanceBlocks read = BlockReader(plan, catalog, folders).read(blocks);
  if (catalog.end_workers) catalog.end_workers();  // those of readers and generators
  return read;
}

Size generated_size(const Generator& generator, const Source& source, int number) {
  const Seed seed = instance_seed(source, number);
  return amended(generator.size ? generator.size(source.params, seed)
                                : counted_size(generator.generate(source.params, seed)),
                 source.amendments);
}

}  // namespace shoplab
