#include "shoplab/analysis/observations/instance_runs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "shoplab/core/json.hpp"

namespace shoplab {
namespace {

enum Column : std::uint8_t {
  instance,
  method,
  value,
  factors,
  jobs,
  stages,
  machines,
  best_known,
  status,
  varies,
  first_expression
};

std::string select(std::span<const Placed> expressions, bool has_fronts) {
  std::string sql = fmt::format(
      "SELECT instance, method, {}, factors, jobs, stages, machines, best_known, status, {}",
      has_fronts ? "hypervolume" : "value", varies_sql);
  for (const Placed& expression : expressions) sql += fmt::format(", ({}\n)", expression.text);
  return sql + " FROM results";
}

void read_instances(Statement& rows, const std::vector<std::string>& methods,
                    const std::function<void(const InstanceRuns&)>& visit) {
  std::map<std::string_view, int> method_index;
  for (const std::string& label : methods) method_index.emplace(label, method_index.size());
  const int columns = rows.columns();
  InstanceRuns current;
  std::string name;
  std::string factors_json;
  for (bool more = rows.step(); more;) {
    name = rows.text(instance);
    if (factors_json != rows.text(factors)) {
      factors_json = rows.text(factors);
      current.levels = record_from_json(factors_json);
    }
    current.levels.set("instance", name);
    current.levels.set("jobs", rows.value(jobs));
    current.levels.set("stages", rows.value(stages));
    current.levels.set("machines", rows.value(machines));
    current.best_known = rows.number(best_known);
    current.runs.clear();
    current.results.clear();
    for (; more && rows.text(instance) == name; more = rows.step()) {
      const std::optional<double> number = rows.number(value);
      current.runs.push_back({method_index.at(rows.text(method)), number, current.results.size(),
                              number ? Status::ok : status_named(rows.text(status)),
                              rows.integer(varies) == 1});
      for (int column = first_expression; column < columns; ++column)
        current.results.push_back(rows.number(column));
    }
    visit(current);
    ++current.index;
  }
}

}  // namespace

int Expressions::add(const Placed& sql) {
  const auto index =
      std::ranges::find(expressions_, sql.text, &Placed::text) - expressions_.begin();
  if (index == std::ssize(expressions_)) expressions_.push_back(sql);
  return static_cast<int>(index);
}

void for_each_instance(UserSql& sql, const std::vector<std::string>& methods, bool has_fronts,
                       const Expressions& expressions,
                       const std::function<void(const InstanceRuns&)>& visit) {
  try {
    Statement rows = sql.prepare(select(expressions.all(), has_fronts));
    read_instances(rows, methods, visit);
  } catch (const InputError&) {
    // SQLite does not say which expression failed; each alone does.
    for (const Placed& expression : expressions.all()) {
      located(expression.where, [&] { sql.prepare(select({&expression, 1}, has_fronts)).run(); });
    }
    throw;
  }
}

}  // namespace shoplab
