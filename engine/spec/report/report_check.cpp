#include "shoplab/spec/report/report_check.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/spec/methods/method_layout.hpp"
#include "shoplab/spec/report/directions.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/experiments.hpp"
#include "shoplab/store/questions/ready_query.hpp"

namespace shoplab {
namespace {

void require_resampled_tables(const Placed& sql) {
  const Connection resampled = empty_database();
  resampled.execute("DROP VIEW instances");
  try {
    resampled.prepare(sql.text);
  } catch (const InputError& error) {
    if (error.cause().find("no such table") != std::string::npos)
      throw InputError(sql.where,
                       "the tables of instances and schedules are not resampled, so this claim "
                       "needs a tolerance in numbers");
  }
}

class ReportChecker {
 public:
  explicit ReportChecker(const Reportable& study)
      : study_(&study), labels_(labels_of(study.methods)) {}

  void check(const TableSpec& table) {
    if (table.sql) prepare(*table.sql);
    check(table.scope);
    check_factors(table.by, table.scope, !table.scope.at.empty());
    for (const Measure& measure : table.show) check(measure, table.scope);
    const MethodLayout layout(methods_in(table.scope), table);
    for (const PublishedRow& row : table.published)
      check_published(table, row, layout.columns.size());
    for (const Rival& rival : table.rivals) {
      for (const PublishedRow& row : rival.rows) check_rival(table, row);
    }
  }

  void check(const Scope& scope, const std::vector<Placed>& factors,
             std::initializer_list<std::optional<Measure>> measures) {
    check(scope);
    check_factors(factors, scope, false);
    for (const auto& measure : measures) {
      if (measure) check(*measure, scope);
    }
  }

  void check(const Scope& scope) {
    Words names = labels_;
    for (const MethodSetting& method : study_->methods) add_once(names, method.family);
    for (const Placed& method : scope.methods) require_among(method, names, "method label");
    if (scope.baseline)
      require_among(*scope.baseline, labels_of(methods_in(scope)), "method label");
    if (scope.where) check_expression(*scope.where);
    for (const Checkpoint& checkpoint : scope.at) {
      for (const std::string& label : labels_of(methods_in(scope)))
        check(checkpoint, std::ranges::find(labels_, label) - labels_.begin());
    }
  }

  void check(const FigureSpec& figure) {
    if (is_of_fronts(figure.kind) && study_->aims.empty())
      throw InputError(figure.where, fmt::format("the figure {} is for several `objectives`",
                                                 name_of(figure.kind)));
    for (const Placed& objective : figure.plane)
      require_among(objective, names_of(study_->aims), "objective");
    check(figure.scope, figure.by, {figure.of, figure.x});
  }

  void check(const ClaimSpec& claim) {
    if (const int columns = prepare(claim.sql).columns(); columns != 1) {
      throw InputError(claim.sql.where,
                       fmt::format("a claim's SQL must give one value, not {} columns", columns));
    }
    if (claim.is_sampled()) require_resampled_tables(claim.sql);
  }

 private:
  std::vector<MethodSetting> methods_in(const Scope& scope) const {
    return scope.methods_among(study_->methods);
  }

  void check_factors(const std::vector<Placed>& factors, const Scope& scope,
                     bool by_checkpoint) const {
    Words valid = study_->factors;
    for (std::string& name : method_factor_names(methods_in(scope)))
      valid.push_back(std::move(name));
    if (by_checkpoint) valid.emplace_back(checkpoint_factor);
    for (const Placed& factor : factors) require_among(factor, valid, "factor");
  }

  void check(const Checkpoint& checkpoint, std::size_t index) const {
    const MethodSetting& method = study_->methods[index];
    const auto refuse = [&](const std::string& why) {
      throw InputError(checkpoint.where,
                       fmt::format("{} has no value after {}, since it {}; give it a run for each "
                                   "budget, or leave it out with `methods`",
                                   in_quotes(method.label), checkpoint.name(), why));
    };
    if (checkpoint.value_sql() == "value") return;
    if (!method.plans_by_budget.empty()) refuse(method.plans_by_budget);
    for (const Budget& budget : study_->budgets[index]) {
      const std::string why = checkpoint.out_of_reach(budget);
      if (!why.empty()) refuse(why);
    }
  }

  void check(const Measure& measure, const Scope& scope) {
    const bool has_fronts = !study_->aims.empty();
    if (has_fronts && !scope.at.empty())
      throw InputError(scope.at.front().where, "a front has no trace, so `at` cannot give it");
    if (has_fronts && as_of_indicator(measure)) return;
    if (as_of_indicator(measure) && !study_->has_checker)
      throw InputError(measure.where,
                       fmt::format("{} is an indicator of fronts, and needs several `objectives`",
                                   measure.own_metric));
    const bool counts_wins =
        measure.quantity == Quantity::wins || measure.quantity == Quantity::ties;
    if (has_fronts &&
        (measure.sql == "value" || (measure.quantity != Quantity::sql && !counts_wins)))
      throw InputError(measure.where,
                       fmt::format("a front has no one value to compare; take an indicator: {}",
                                   join(names_of(indicator_names), ", ")));
    if (!scope.at.empty() && measure.needs_more(study_->objective))
      throw InputError(measure.where,
                       "a trace has only the objective's value, so `at` cannot give this");
    if (!measure.own_metric.empty() && !study_->has_checker) {
      if (measure.is_short_name)
        throw InputError(measure.where, unknown_name("measure", measure.name, measure_names()));
      for (const std::string statistic : {"mean_best", "mean_worst"}) {
        if (measure.own_metric.starts_with(statistic + '_'))
          throw InputError(measure.where,
                           fmt::format("`of` is a quantity; write {{stat: {}, of: {}}}", statistic,
                                       measure.own_metric.substr(statistic.size() + 1)));
      }
      check_expression({measure.own_metric, measure.where});
    }
    if (!measure.sql.empty()) check_expression({measure.sql, measure.where});
  }

  static void require_among(const Placed& name, const Words& valid, std::string_view kind) {
    if (!contains(valid, name.text))
      throw InputError(name.where, unknown_name(kind, name.text, valid));
  }

  static Measure measure_of(const TableSpec& table, const PublishedRow& row) {
    return located(row.measure.where,
                   [&] { return named(table.show, row.measure.text, "measure of this table"); });
  }

  static void check_rival(const TableSpec& table, const PublishedRow& row) {
    const Measure measure = measure_of(table, row);
    if (measure.is_relative() || measure.needs_baseline())
      throw InputError(
          row.measure.where,
          fmt::format("{} depends on the other methods of its table, so another paper's does not "
                      "compare; give mean_rpd_best_known or mean_value",
                      in_quotes(measure.name)));
    if (row.values.size() != 1)
      throw InputError(row.row.where, "a rival has one value in each row");
    check_row_name(table, row);
  }

  static void check_published(const TableSpec& table, const PublishedRow& row,
                              std::size_t methods) {
    const Measure measure = measure_of(table, row);
    const std::size_t expected = methods - (measure.needs_baseline() ? 1 : 0);
    if (row.values.size() != expected) {
      throw InputError(
          row.row.where,
          fmt::format("expected {} published values, one for each method{}, but found {}", expected,
                      measure.needs_baseline() ? " but the baseline" : "", row.values.size()));
    }
    check_row_name(table, row);
  }

  static void check_row_name(const TableSpec& table, const PublishedRow& row) {
    if (row.row.text != "all" &&
        split(row.row.text, ',').size() <
            std::max<std::size_t>(table.by.size(), table.by.empty() ? 2 : 1)) {
      throw InputError(row.row.where,
                       "name a row by its levels, with commas between them, or as `all`");
    }
  }

  Statement prepare(const Placed& sql) {
    return located(sql.where, [&] { return prepare_question(schema_, sql.text); });
  }

  /// In WHERE, an aggregate or a list of values is an error, as it must be for a value of one run.
  void check_expression(const Placed& expression) {
    prepare({fmt::format("SELECT 1 FROM results WHERE ({}\n) IS NULL", expression.text),
             expression.where});
  }

  const Reportable* study_;
  Catalog no_catalog_;  ///< nothing is unpacked here
  UserSql schema_ =
      narrow_to(empty_database(), no_catalog_, {}, {}, indicator_columns(study_->aims));
  Words labels_;
};

}  // namespace

void check_report(ReportSpec report, const Plan& plan) {
  Reportable study{.methods = {plan.methods.begin(), plan.methods.end()},
                   .budgets = std::vector<std::vector<Budget>>(plan.methods.size()),
                   .factors = factor_names(plan.classes),
                   .objective = plan.objective_names(),
                   .maximises = plan.goal.maximises(),
                   .has_checker = !plan.checker.empty(),
                   .aims = plan.goal.aims()};
  for (const std::vector<int>& lineup : plan.lineups) {
    for (std::size_t method = 0; method < lineup.size(); ++method)
      study.budgets[method].push_back(plan.configurations[lineup[method]].budget);
  }
  check_report(std::move(report), study);
}

void check_report(ReportSpec report, const Reportable& study) {
  settle_directions(report, study.objective, study.maximises);
  ReportChecker checker(study);
  for (const TableSpec& table : report.tables) checker.check(table);
  for (const TestSpec& test : report.tests) checker.check(test.scope, test.by, {test.of});
  for (const FigureSpec& figure : report.figures) checker.check(figure);
  report.yardstick.check(study.aims, labels_of(study.methods));
  for (const ClaimSpec& claim : report.claims) checker.check(claim);
}

}  // namespace shoplab
