#include "shoplab/spec/tuning/tuning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <set>

#include <cctype>
#include <utility>
#include "shoplab/core/json.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/spec/instances/plan_instances.hpp"
#include "shoplab/spec/methods/plan_configurations.hpp"
#include "shoplab/spec/report/report_check.hpp"
#include "shoplab/spec/schema.hpp"

namespace shoplab {
namespace {

constexpr std::int64_t usual_runs = 1000;

/// The map's entry, which is added if it is not there.
YamlNode& entry_of(YamlNode& map, std::string_view key) {
  map.kind = YamlNode::Kind::map;
  const auto found = std::ranges::find(map.children, key, &YamlNode::key);
  if (found != map.children.end()) return *found;
  return map.children.emplace_back(
      YamlNode{.where = map.where, .key = std::string(key), .key_where = map.where});
}

void set_scalar(YamlNode& map, std::string_view key, std::string_view text) {
  YamlNode& entry = entry_of(map, key);
  entry.kind = YamlNode::Kind::scalar;
  entry.scalar = text;
}

std::string yaml_scalar(const std::string& text) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || contains(std::string_view("_.-+/"), static_cast<char>(c));
  };
  return !text.empty() && std::ranges::all_of(text, is_plain) && lower_case(text) != "null" &&
                 text != "-"
             ? text
             : to_json(text);
}

std::string yaml_of(const YamlNode& node) {
  if (node.kind == YamlNode::Kind::null) return "null";
  if (node.kind == YamlNode::Kind::scalar) return yaml_scalar(node.scalar);
  const bool is_map = node.kind == YamlNode::Kind::map;
  Words parts;
  for (const YamlNode& child : node.children)
    parts.push_back((is_map ? yaml_scalar(child.key) + ": " : "") + yaml_of(child));
  return is_map ? fmt::format("{{{}}}", join(parts, ", ")) : fmt::format("[{}]", join(parts, ", "));
}

/// The same instance, whatever its name.
std::pair<std::string, int> identity_of(const Plan& plan, const PlannedInstance& instance) {
  return {plan.class_of(instance).source.key, instance.number};
}

const YamlNode& tune_block(const YamlNode& root) {
  const YamlNode* block = root.find("tune");
  if (block == nullptr || block->kind != YamlNode::Kind::map)
    (block != nullptr ? *block : root)
        .fail("say what to tune, as in tune: {use: ig, space: {removals: 1..10}, runs: 400}");
  return *block;
}

}  // namespace

Tuning::Tuning(const FoundSpec& found, const Catalog& catalog)
    : catalog_(&catalog),
      folders_(found.folders.empty() ? Words{"."} : found.folders),
      root_(parse_yaml(found.spec)),
      test_(begin_plan(root_, found.spec, catalog, folders_.front())),
      block_(&tune_block(root_)),
      runs_(block_->find("runs") != nullptr ? block_->require("runs").integer(1, 1'000'000)
                                            : usual_runs) {
  const std::vector<MethodVariant> starts =
      read_methods(blocks_.emplace_back(block_with({}, "")), catalog, folders_, 1);
  if (starts.size() > 1)
    block_->fail("tuning starts from one setting, so only `space` takes lists");
  start_ = starts.front();
  space_ = read_space(*block_, *start_.planned.method);
  split_instances(found);
  race_.name += "-race";
  race_.spec.text = race_spec(found.spec.text);
  race_.methods.clear();
  comparison({});
}

void Tuning::split_instances(const FoundSpec& found) {
  test_.methods = {start_.planned};
  race_ = test_;
  plan_instances(race_, root_.require("instances"), *catalog_, found.folders);
  const YamlNode* own = block_->find("test");
  if (own != nullptr) {
    plan_instances(test_, *own, *catalog_, found.folders);
  } else {
    // One of each two neighbours, in a pattern that no factor of a design follows.
    test_ = race_;
    test_.instances.clear();
    for (std::size_t index = 0;
         const PlannedInstance& instance : std::exchange(race_.instances, {}))
      (std::popcount(index++) % 2 == 0 ? race_ : test_).instances.push_back(instance);
    if (test_.instances.empty())
      root_.require("instances")
          .fail("half of the instances are kept for the test, so give two at least");
  }
  std::set<std::pair<std::string, int>> training;
  for (const PlannedInstance& instance : race_.instances)
    training.insert(identity_of(race_, instance));
  for (const PlannedInstance& instance : test_.instances) {
    if (!training.contains(identity_of(test_, instance))) continue;
    (own != nullptr ? *own : root_.require("instances"))
        .fail(fmt::format(
            "{} would be both a training and a test instance{}", test_.name_of(instance),
            own != nullptr ? "; without `test`, half of the instances are kept for it" : ""));
  }
}

YamlNode Tuning::block_with(const Record& setting, std::string_view label) const {
  YamlNode block = *block_;
  std::erase_if(block.children, [](const YamlNode& entry) {
    return contains(Words{"space", "runs", "test"}, entry.key);
  });
  for (const auto& [name, value] : setting) {
    const bool is_declared = find_named(start_.planned.method->parameters, name) != nullptr;
    YamlNode& map = is_declared ? block : entry_of(block, "params");
    set_scalar(map, name, to_text(value));
    if (!std::holds_alternative<JsonText>(value)) continue;
    // A list of one, since a list by itself is a factor.
    entry_of(map, name).kind = YamlNode::Kind::list;
    entry_of(map, name).children = {parse_yaml({name, to_text(value)})};
  }
  if (!label.empty())
    set_scalar(block, "label", replace_all(replace_all(label, "{", "{{"), "}", "}}"));
  return block;
}

Record Tuning::start() const {
  Record setting;
  for (const Tunable& tunable : space_) {
    if (tunable.applies(setting)) setting.set(tunable.name, start_.params[tunable.name]);
  }
  return setting;
}

int Tuning::enter(const Record& setting) {
  const std::string label = to_text(setting);
  const auto known = std::ranges::find(
      entered_, label, [](const MethodVariant& variant) { return variant.planned.label; });
  if (known != entered_.end()) return static_cast<int>(known - entered_.begin());
  MethodVariant variant =
      read_methods(blocks_.emplace_back(block_with(setting, label)), *catalog_, folders_, 1)
          .front();
  variant.planned.family = start_.planned.family;
  variant.planned.levels = setting;
  entered_.push_back(std::move(variant));
  return static_cast<int>(entered_.size()) - 1;
}

void Tuning::choose(std::span<const PlannedRun> runs) {
  if (race_.methods.size() != entered_.size())
    plan_configurations(race_, entered_, catalog_->checker.parameters);
  std::set<PlannedRun> all(runs.begin(), runs.end());
  if (race_.chosen) all.insert(race_.chosen->begin(), race_.chosen->end());
  race_.chosen.emplace(all.begin(), all.end());
}

Plan Tuning::comparison(const Record& best) const {
  YamlNode blocks{.kind = YamlNode::Kind::list,
                  .children = {block_with({}, start_label), block_with(best, best_label)}};
  for (const YamlNode& rival : optional_items(root_, "methods")) blocks.children.push_back(rival);
  Plan plan = test_;
  plan_configurations(plan, read_methods(blocks, *catalog_, folders_, replicates_in(root_)),
                      catalog_->checker.parameters);
  check_report(read_report_spec(root_), plan);
  return plan;
}

std::string Tuning::block_text(const Record& setting) const {
  return "- " + yaml_of(block_with(setting, ""));
}

}  // namespace shoplab
