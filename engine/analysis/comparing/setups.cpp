#include "shoplab/analysis/comparing/setups.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "shoplab/core/json.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/spec/yaml/yaml_node.hpp"
#include "shoplab/store/runs/stored_runs.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {
namespace {

/// The values that each setting takes.
using Setup = std::map<std::string, std::set<std::string>>;

Setup setup_of(const Side& side, const std::string& method, const Words& keys) {
  static const Words records{"params", "budget", "breakdown", "checker"};
  Statement rows = side.db.prepare(store_sql("method-setups"));
  const Words columns = rows.column_names();
  Setup setup;
  for (rows.with(side.experiment.id, method, to_json(keys)); rows.step();) {
    for (int column = 0; column < std::ssize(columns); ++column) {
      const std::string& name = columns[column];
      if (rows.text(column).empty()) continue;
      if (!contains(records, name)) {
        setup[name].emplace(rows.text(column));
        continue;
      }
      for (const auto& [key, value] : record_from_json(rows.text(column))) {
        const std::string group = name == "breakdown" ? std::string(rows.text(column - 1)) : name;
        if (!is_null(value)) setup[fmt::format("{}.{}", group, key)].insert(to_text(value));
      }
    }
  }
  return setup;
}

std::string values_text(const std::set<std::string>& values) {
  constexpr std::ptrdiff_t most_listed = 3;
  const Words listed(values.begin(),
                     std::next(values.begin(), std::min(std::ssize(values), most_listed)));
  if (values.size() == listed.size()) return join(listed, ", ");
  return fmt::format("{} and {} more", join(listed, ", "), values.size() - listed.size());
}

std::string seed_of(const Side& side) {
  return parse_yaml(side.experiment.spec).text_or("seed", "1");
}

Source source_of(const Side& side, const std::string& instance) {
  Statement row = side.db.prepare(
      "SELECT source_id FROM planned_instances JOIN planned_classes USING (experiment_id, class)"
      " WHERE experiment_id = ? AND name = ?");
  return stored_source(side.db, row.with(side.experiment.id, instance).first_integer().value_or(0));
}

}  // namespace

std::vector<MethodPair> pair_methods(const Sides& sides) {
  const auto& [a, b] = sides;
  for (const Side& side : sides) {
    if (side.method && !contains(side.experiment.methods, *side.method))
      throw InputError(fmt::format("in {}: {}", side.name,
                                   unknown_name("method", *side.method, side.experiment.methods)));
  }
  if (a.method && b.method) return {{*a.method, *b.method}};
  std::map<std::set<std::string>, std::string> renamed;
  for (const std::string& label : b.experiment.methods) {
    if (!contains(a.experiment.methods, label))
      renamed.emplace(setup_of(b, label, {})["key"], label);
  }
  std::vector<MethodPair> pairs;
  for (const std::string& label : a.experiment.methods) {
    if (contains(b.experiment.methods, label)) {
      pairs.push_back({label, label});
    } else if (auto other = renamed.extract(setup_of(a, label, {})["key"])) {
      pairs.push_back({label, other.mapped()});
    }
  }
  std::erase_if(pairs, [&](const MethodPair& pair) {
    return sides[0].method.value_or(pair[0]) != pair[0] ||
           sides[1].method.value_or(pair[1]) != pair[1];
  });
  if (pairs.empty() && (a.method || b.method))
    throw InputError("that method has no partner; name both, with --a and --b");
  return pairs;
}

std::string name_of(const MethodPair& pair) {
  return pair[0] == pair[1] ? pair[0] : pair[0] + " / " + pair[1];
}

Rows differences_of(const Sides& sides, std::span<const MethodPair> pairs, const Words& keys) {
  Rows rows{{"method", "setting", "a", "b"}};
  const auto add = [&](const Value& method, const std::string& name, const std::string& a,
                       const std::string& b) {
    rows.rows.push_back({method, name, a.empty() ? Value() : a, b.empty() ? Value() : b});
  };
  const auto& [a, b] = sides;
  const auto goal_of = [](const StoredExperiment& one) {
    return one.objective + (one.maximises && one.aims.empty() ? ", maximised" : "");
  };
  if (goal_of(a.experiment) != goal_of(b.experiment))
    add({}, "objective", goal_of(a.experiment), goal_of(b.experiment));
  if (seed_of(a) != seed_of(b)) add({}, "seed", seed_of(a), seed_of(b));

  // What differs in the same way for every method is said once.
  std::map<std::array<std::string, 3>, Words> methods_with;
  for (const MethodPair& pair : pairs) {
    Setup ours = setup_of(a, pair[0], keys);
    Setup theirs = setup_of(b, pair[1], keys);
    for (const auto& [name, values] : theirs) ours.try_emplace(name);
    ours.erase("key");
    for (const auto& [name, values] : ours) {
      if (values != theirs[name])
        methods_with[{name, values_text(values), values_text(theirs[name])}].push_back(
            name_of(pair));
    }
  }
  for (const auto& [change, methods] : methods_with) {
    const bool is_general = methods.size() == pairs.size() && pairs.size() > 1;
    add(is_general ? Value() : join(methods, ", "), change[0], change[1], change[2]);
  }
  sort_stably(rows.rows, {}, [](const std::vector<Value>& row) { return row[0]; });
  return rows;
}

std::string why_different(const Sides& sides, const std::string& instance) {
  const std::array sources{source_of(sides[0], instance), source_of(sides[1], instance)};
  std::array<Record, 2> recipes;
  for (const std::size_t side : {0, 1}) {
    const Source& source = sources[side];
    recipes[side] = {{"generator", source.generator.empty() ? Value() : source.generator}};
    recipes[side].set_all(source.params);
    recipes[side].set_all(source.amendments);
  }
  for (const Record& recipe : recipes) {
    for (const auto& [name, value] : recipe) {
      const auto text = [&, &setting = name](std::size_t side) {
        return recipes[side].has(setting) ? to_text(recipes[side][setting]) : "none";
      };
      if (text(0) != text(1))
        return fmt::format("its {} is {} in A, and {} in B", name, text(0), text(1));
    }
  }
  if (seed_of(sides[0]) != seed_of(sides[1]))
    return fmt::format("A has the seed {} and B the seed {}, and each seed draws other instances",
                       seed_of(sides[0]), seed_of(sides[1]));
  return "the file or the function that it comes from has changed";
}

}  // namespace shoplab
