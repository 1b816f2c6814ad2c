#include "shoplab/spec/methods/method_blocks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/spec/grid.hpp"
#include "shoplab/spec/report/latex_labels.hpp"

namespace shoplab {
namespace {

constexpr std::size_t most_methods = 10'000;

using Limits = std::vector<const YamlNode*>;

/// Each limit can be a list, and the lists cross.
std::vector<Limits> budgets_of(const YamlNode* budget) {
  std::vector<Limits> budgets(1);
  if (budget == nullptr) return budgets;
  budget->allow_only(names_of(budget_parameters()));
  if (budget->entries().empty()) budget->fail("a budget needs a limit, such as iterations: 1000");
  if (const YamlNode* clock = budget->find("clock");
      clock != nullptr && budget->find("seconds") == nullptr)
    clock->fail("clock says how the seconds are counted, so give seconds beside it");
  for (const YamlNode& limit : budget->entries()) {
    if (budgets.size() * limit.items().size() > most_methods)
      limit.fail("there are too many budgets");
    std::vector<Limits> crossed;
    for (const Limits& others : budgets) {
      for (const YamlNode& item : limit.items()) crossed.emplace_back(others).push_back(&item);
    }
    budgets = std::move(crossed);
  }
  return budgets;
}

struct Point {
  Record params{};
  Record written{};
  Record axes{};
  Scenario scenario{};
};

void require_room(std::size_t methods, const YamlNode& block) {
  if (methods > most_methods)
    block.fail(fmt::format("there are more than {} methods", with_commas(most_methods)));
}

/// Crosses the points with a grid of parameters, or with scenarios.
std::vector<Point> crossed(const std::vector<Point>& points, const std::vector<Point>& others,
                           const YamlNode& block) {
  require_room(points.size() * others.size(), block);
  std::vector<Point> result;
  for (const Point& point : points) {
    for (const Point& more : others) {
      Point& next = result.emplace_back(point);
      next.params.set_all(more.params);
      next.written.set_all(more.written);
      next.axes.set_all(more.axes);
      if (more.scenario.kind() == nullptr) continue;
      if (point.scenario.kind() != nullptr)
        throw InputError(block.key_where,
                         fmt::format("{} and {} do not go together; write two blocks",
                                     point.scenario.kind()->name, block.key));
      next.scenario = more.scenario;
    }
  }
  return result;
}

std::vector<Point> grid_of(const YamlNode& block, const Parameters& parameters, const Words& keys) {
  std::vector<Point> points;
  for (const GridPoint& point : expand_grid(block, parameters, keys))
    points.push_back({point.params, point.written, point.axes});
  return points;
}

/// Each item is a word, or a map of parameters.
std::vector<Point> scenarios_in(const YamlNode& given, const ScenarioKind& kind,
                                const Method& method) {
  std::vector<Point> points;
  const auto add = [&](Point point, const std::optional<Record>& params) {
    point.params = {};
    if (params)
      point.scenario = located(given.key_where, [&] {
        return with_scenario(method, {}, {kind, *params}).scenario;
      });
    points.push_back(std::move(point));
  };
  for (const YamlNode& item : given.items()) {
    if (kind.word && (item.kind != YamlNode::Kind::map || kind.parameters.empty())) {
      if (parse_real(item.scalar) && !kind.parameters.empty())
        item.fail(fmt::format("a number needs its key, as in {}: {{{}: {}}}", kind.name,
                              kind.parameters.front().name, item.scalar));
      const Record written{{kind.name, item.value(*kind.word)}};
      add({.written = written, .axes = given.items().size() > 1 ? written : Record()},
          kind.meaning(written[kind.name]));
      continue;
    }
    for (const Point& point : grid_of(item, kind.parameters, {})) add(point, point.params);
  }
  return points;
}

Words keys_of_block(const Method& method) {
  Words keys{"use", "label", "latex", "budget"};
  for (const ScenarioKind& kind : scenario_kinds()) keys.push_back(kind.name);
  if (method.open_parameters)
    keys.insert(keys.end(), {"params", "deterministic", "plans_by_budget"});
  return keys;
}

/// `pursues`, and the keys that mean nothing else and that the budget refers to. Any other is still
/// a slip.
Parameters variables_in(const YamlNode& block, const Method& method) {
  const YamlNode* budget = block.kind == YamlNode::Kind::map ? block.find("budget") : nullptr;
  Parameters variables;
  if (block.kind == YamlNode::Kind::map && block.find("pursues") != nullptr &&
      find_named(method.parameters, "pursues") == nullptr)
    variables.push_back({"pursues", type::Text{}});
  if (budget == nullptr) return variables;
  for (const YamlNode& entry : block.entries()) {
    const auto refers = [&](const YamlNode& limit) {
      return limit.key != "clock" && std::ranges::any_of(limit.items(), [&](const YamlNode& item) {
               return has_word(item.scalar, entry.key);
             });
    };
    if (find_named(method.parameters, entry.key) == nullptr &&
        !contains(keys_of_block(method), entry.key) && !contains(variable_names({}), entry.key) &&
        std::ranges::any_of(budget->entries(), refers))
      variables.push_back({entry.key, type::Text{}});
  }
  return variables;
}

/// The method's own parameters and the variables, times any open parameters, times any scenarios.
std::vector<Point> points_of(const YamlNode& block, const Method& method,
                             const Parameters& variables) {
  Parameters settings = settable(method.parameters);
  settings.insert(settings.end(), variables.begin(), variables.end());
  std::vector<Point> points = crossed({{}}, grid_of(block, settings, keys_of_block(method)), block);
  if (const YamlNode* open = block.find("params")) {
    Parameters parameters;
    for (const YamlNode& entry : open->entries()) {
      if (find_named(method.parameters, entry.key) != nullptr) {
        throw InputError(entry.key_where,
                         fmt::format("{} has {} itself; give the parameter another name",
                                     method.name, in_quotes(entry.key)));
      }
      parameters.push_back({entry.key, type::Text{.or_json = true}});
    }
    points = crossed(points, grid_of(*open, parameters, {}), *open);
  }
  for (const ScenarioKind& kind : scenario_kinds()) {
    if (const YamlNode* given = block.find(kind.name))
      points = crossed(points, scenarios_in(*given, kind, method), *given);
  }
  return points;
}

std::string label_of(const YamlNode* pattern, const Method& method, const Record& written,
                     Record values) {
  if (pattern == nullptr)
    return written.empty() ? method.name
                           : fmt::format("{}({})", method.name, printable(to_text(written)));
  values.set_all(written);
  std::string label =
      located(pattern->where, [&] { return fill_placeholders(trim(pattern->text()), values); });
  if (label.empty() || label != printable(label)) pattern->fail("a label must be one line of text");
  return label;
}

/// The label without what varies: "ig" for "ig(removals=2)", and "IG *" for "IG {t}".
std::string family_of(const YamlNode* pattern, const Method& method,
                      const std::vector<Record>& written, const Record& params) {
  Record common;
  for (const Field& field : written.front()) {
    const bool varies = std::ranges::any_of(
        written, [&](const Record& other) { return other[field.name] != field.value; });
    if (!varies || pattern != nullptr) common.set(field.name, varies ? Value("*") : field.value);
  }
  return label_of(pattern, method, common, params);
}

bool flag_in(const YamlNode& block, const std::string& key) {
  const YamlNode* flag = block.kind == YamlNode::Kind::map ? block.find(key) : nullptr;
  return flag != nullptr && flag->flag();
}

bool is_listed(const YamlNode& budget, const YamlNode& limit) {
  return budget.require(limit.key).items().size() > 1;
}

/// The point's levels, and those of the limits that are lists.
Record levels_of(const Point& point, const YamlNode* budget, const Limits& limits) {
  Record levels = point.axes;
  for (const YamlNode* limit : limits) {
    if (is_listed(*budget, *limit)) levels.set(limit->key, number_or_text(limit->text()));
  }
  return levels;
}

/// What a label is made of: the point, the limits that are lists, and if wanted the other limits.
Record as_written(const Point& point, const YamlNode* budget, const Limits& limits, bool with_all) {
  Record written = point.written;
  for (const YamlNode* limit : limits) {
    if (with_all || is_listed(*budget, *limit)) written.set(limit->key, limit->text());
  }
  return written;
}

void set_budget(MethodVariant& variant, const Limits& limits) {
  for (const YamlNode* limit : limits) {
    if (limit->key == "clock") {
      variant.clock = limit->value(named(budget_parameters(), "clock", "key"));
    } else {
      variant.budget.push_back(limit);
    }
  }
}

std::string folder_for(const Method& method, const Record& given, const Words& folders) {
  if (!given.has(method.data_parameter)) return folders.empty() ? "." : folders.front();
  const std::string file = to_text(given[method.data_parameter]);
  const Words places = folders.empty() ? Words{"."} : folders;
  for (const std::string& folder : places) {
    if (std::error_code ignored;
        std::filesystem::exists(std::filesystem::path(folder) / file, ignored))
      return folder;
  }
  throw InputError(
      fmt::format("there is no file {} in {}; --data DIR or SHOPLAB_DATA names a folder to look in",
                  in_quotes(file), join(places, " or ")));
}

/// Tells a method that takes "0.10" for a number which of its parameters the spec has in quotes.
Record with_quoted(Record given, const YamlNode& block, const Method& method) {
  Words quoted;
  for (const auto& [name, value] : given) {
    const auto* text = std::get_if<std::string>(&value);
    if (text != nullptr && spells_a_real(*text) && block.quotes(*text)) quoted.push_back(name);
  }
  if (!quoted.empty() && find_named(method.parameters, "in quotes") != nullptr)
    given.set("in quotes", quoted);
  return given;
}

void add_variants(const YamlNode& block, const Catalog& catalog, const Words& folders,
                  int replicates, std::vector<MethodVariant>& variants) {
  const bool bare = block.kind != YamlNode::Kind::map;
  if (!bare && block.find("use") == nullptr)
    block.fail("name the method with `use`, as in {use: neh, ties: last}");
  const YamlNode& name = bare ? block : block.require("use");
  const Method& method = *located(
      name.where, [&] { return &named_in_any_case(catalog.methods, name.text(), "method"); });
  const YamlNode* budget = bare ? nullptr : block.find("budget");
  const YamlNode* pattern = bare ? nullptr : block.find("label");
  const std::string plans = flag_in(block, "plans_by_budget")
                                ? "plans by its budget, as its block says"
                                : method.plans_by_budget;
  const Parameters declared = variables_in(block, method);
  std::vector<Record> all_written;
  for (const Point& point : bare ? std::vector<Point>(1) : points_of(block, method, declared)) {
    Record given;
    Record variables;
    for (const auto& [key, value] : point.params)
      (find_named(declared, key) != nullptr ? variables : given).set(key, value);
    const Record params = located(block.where, [&] {
      return prepare_params(method, with_quoted(given, block, method),
                            folder_for(method, given, folders));
    });
    const bool stochastic = method.is_stochastic(params) && !flag_in(block, "deterministic");
    if (budget != nullptr)
      located(budget->key_where, [&] { configure(method, params, Objective::makespan, Budget{}); });
    for (const Limits& limits : budgets_of(budget)) {
      require_room(variants.size() + 1, block);
      // The variables say what a formula does, and more briefly.
      const bool names_formulas = declared.empty() || pattern != nullptr;
      const Record& written =
          all_written.emplace_back(as_written(point, budget, limits, names_formulas));
      const MethodSetting setting{.label = label_of(pattern, method, written, params),
                                  .levels = levels_of(point, budget, limits),
                                  .plans_by_budget = plans};
      MethodVariant& variant = variants.emplace_back(
          MethodVariant{.planned = {setting, &method, stochastic ? replicates : 1, stochastic},
                        .params = params,
                        .scenario = point.scenario,
                        .variables = variables,
                        .where = block.where});
      if (variables.has("pursues")) variant.pursues = to_text(variables["pursues"]);
      set_budget(variant, limits);
    }
  }
  const std::string family = family_of(pattern, method, all_written, variants.back().params);
  for (MethodVariant& variant : std::span(variants).last(all_written.size())) {
    variant.planned.family = family;
    if (!bare) variant.planned.latex = latex_label(block, variant.planned);
  }
}

}  // namespace

std::vector<MethodVariant> read_methods(const YamlNode& blocks, const Catalog& catalog,
                                        const Words& folders, int replicates) {
  std::vector<MethodVariant> variants;
  std::set<std::string> labels;
  for (const YamlNode& block : blocks.items()) {
    std::size_t next = variants.size();
    add_variants(block, catalog, folders, replicates, variants);
    for (; next < variants.size(); ++next) {
      if (labels.insert(variants[next].planned.label).second) continue;
      const YamlNode* label = block.kind == YamlNode::Kind::map ? block.find("label") : nullptr;
      (label != nullptr ? *label : block)
          .fail(fmt::format("two methods have the label {}; tell them apart with `label`, in which "
                            "{{name}} stands for a parameter",
                            in_quotes(variants[next].planned.label)));
    }
  }
  return variants;
}

}  // namespace shoplab
