#include "shoplab/spec/method_blocks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "shoplab/catalog/scenario.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/spec/grid.hpp"
#include "shoplab/store/expression.hpp"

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

/// Replaces each `{name}`; `{{` and `}}` stand for braces.
std::string fill_label(const YamlNode& pattern, const Record& values) {
  std::string label;
  for (std::string_view rest = trim(pattern.text()); !rest.empty();) {
    const auto close = rest.find('}');
    if (rest.starts_with("{{") || rest.starts_with("}}")) {
      label += rest.front();
      rest.remove_prefix(2);
    } else if (rest.starts_with('{') && close != std::string_view::npos) {
      label += located(pattern.where, [&] {
        return to_text(named(values, rest.substr(1, close - 1), "placeholder").value);
      });
      rest.remove_prefix(close + 1);
    } else {
      label += rest.front();
      rest.remove_prefix(1);
    }
  }
  if (label.empty() || label != printable(label)) pattern.fail("a label must be one line of text");
  return label;
}

struct Point {
  Record params;
  Record written;
  Record breakdown{};
};

/// Crosses a method's grid with that of its breakdowns.
std::vector<Point> with_breakdowns(const std::vector<GridPoint>& grid, const YamlNode* block,
                                   const Method& method) {
  const auto breakdowns = block != nullptr ? expand_grid(*block, breakdown_parameters(), {})
                                           : std::vector<GridPoint>(1);
  std::vector<Point> points;
  for (const GridPoint& breakdown : breakdowns) {
    if (block == nullptr) break;
    located(block->key_where, [&] { with_breakdown(method, {}, breakdown.params); });
    if (grid.size() * breakdowns.size() > most_methods)
      block->fail("there are too many breakdowns");
  }
  for (const GridPoint& point : grid) {
    for (const GridPoint& breakdown : breakdowns) {
      points.push_back({point.params, point.written, breakdown.params});
      points.back().written.set_all(breakdown.written);
    }
  }
  return points;
}

void add_variants(const YamlNode& block, const Catalog& catalog, Objective objective,
                  int replicates, std::vector<MethodVariant>& variants) {
  const bool bare = block.kind != YamlNode::Kind::map;
  if (!bare && block.find("use") == nullptr) {
    block.fail("name the method with `use`, as in {use: neh, ties: last}");
  }
  const YamlNode& name = bare ? block : block.require("use");
  const Method& method =
      *located(name.where, [&] { return &named(catalog.methods, name.text(), "method"); });
  const auto points =
      bare ? std::vector<GridPoint>(1)
           : expand_grid(block, method.parameters, {"use", "label", "budget", "breakdown"});
  const YamlNode* pattern = bare ? nullptr : block.find("label");
  const YamlNode* budget = bare ? nullptr : block.find("budget");
  if (budget != nullptr) {
    located(budget->key_where,
            [&] { configure(method, points.front().params, objective, Budget{}); });
  }

  for (const Point& point :
       with_breakdowns(points, bare ? nullptr : block.find("breakdown"), method)) {
    for (const Limits& limits : budgets_of(budget)) {
      if (variants.size() >= most_methods)
        block.fail(fmt::format("there are more than {} methods", with_commas(most_methods)));
      Record written = point.written;
      for (const YamlNode* limit : limits) written.set(limit->key, limit->text());
      Record values =
          located(block.where, [&] { return configure(method, point.params, objective).params; });
      values.set_all(written);
      std::string label = written.empty()
                              ? method.name
                              : fmt::format("{}({})", method.name, printable(to_text(written)));
      if (pattern != nullptr) label = fill_label(*pattern, values);
      variants.push_back({{std::move(label), &method, method.stochastic ? replicates : 1},
                          point.params,
                          limits,
                          point.breakdown});
    }
  }
}

/// A limit for one instance. Counts are rounded, and seconds too, to the microsecond, so that
/// `0.003 * jobs` and `jobs * 3 / 1000.0` are the same budget.
Value limit_value(const YamlNode& limit, Expression& expression, const Record& variables) {
  return located(limit.where, [&] {
    const auto number = as_number(expression.evaluate(variables));
    if (!number || *number <= 0) {
      throw InputError(fmt::format(
          "for {} this is {}, but a budget must be above 0{}", to_text(variables["instance"]),
          number ? to_text(*number) : "no number",
          number == 0 ? "; SQL divides whole numbers without a fraction, so write 1000.0" : ""));
    }
    const double unit = limit.key == "seconds" ? 1e6 : 1;
    return parse_value(named(budget_parameters(), limit.key, "limit"),
                       to_text(std::round(*number * unit) / unit));
  });
}

}  // namespace

std::vector<MethodVariant> read_methods(const YamlNode& blocks, const Catalog& catalog,
                                        Objective objective, int replicates) {
  std::vector<MethodVariant> variants;
  std::set<std::string> labels;
  for (const YamlNode& block : blocks.items()) {
    std::size_t next = variants.size();
    add_variants(block, catalog, objective, replicates, variants);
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

void plan_configurations(Plan& plan, const std::vector<MethodVariant>& variants) {
  std::map<const YamlNode*, Expression> expressions;
  for (const MethodVariant& variant : variants) {
    for (const YamlNode* limit : variant.budget) {
      located(limit->where,
              [&] { expressions.try_emplace(limit, limit->text(), plan.variable_names()); });
    }
  }

  std::map<std::string, int> configuration_index;
  const auto index_of = [&](const Configuration& configuration, std::optional<int> static_index) {
    const auto [entry, is_new] =
        configuration_index.emplace(configuration.key, plan.configurations.size());
    if (is_new) {
      plan.configurations.push_back(configuration);
      plan.static_configurations.push_back(static_index.value_or(entry->second));
    }
    return entry->second;
  };
  const auto lineup_for = [&](const std::map<const YamlNode*, Value>& values) {
    std::vector<int> lineup;
    for (const MethodVariant& variant : variants) {
      Record limits;
      for (const YamlNode* limit : variant.budget) limits.set(limit->key, values.at(limit));
      Configuration configuration =
          configure(*variant.planned.method, variant.params, plan.objective,
                    limits.empty() ? std::nullopt : std::optional(budget_from(limits)));
      lineup.push_back(index_of(configuration, std::nullopt));
      if (variant.breakdown.empty()) continue;
      lineup.back() = index_of(
          with_breakdown(*variant.planned.method, configuration, variant.breakdown), lineup.back());
    }
    return lineup;
  };

  std::map<std::map<const YamlNode*, Value>, int> lineup_index;
  for (PlannedInstance& instance : plan.instances) {
    std::map<const YamlNode*, Value> values;
    const Record variables = expressions.empty() ? Record() : plan.variables_of(instance);
    for (auto& [limit, expression] : expressions)
      values[limit] = limit_value(*limit, expression, variables);
    const auto [entry, is_new] = lineup_index.try_emplace(values, plan.lineups.size());
    if (is_new) plan.lineups.push_back(lineup_for(values));
    instance.lineup = entry->second;
  }
}

}  // namespace shoplab
