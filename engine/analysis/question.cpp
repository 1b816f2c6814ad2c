#include "shoplab/analysis/question.hpp"

#include <fmt/format.h>

#include "shoplab/analysis/fronts/assessment.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/spec/load.hpp"
#include "shoplab/spec/report/directions.hpp"
#include "shoplab/spec/report/latex_labels.hpp"
#include "shoplab/spec/report/report_check.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {
namespace {

void ask_instead(Question& question, const Connection& db, const StoredExperiment& experiment,
                 const TextFile& other) {
  const YamlNode root = parse_yaml(other);
  if (root.kind != YamlNode::Kind::map ||
      (root.find("report") == nullptr && root.find("claims") == nullptr &&
       root.find("methods") == nullptr))
    root.fail(
        "this file has neither `report` nor `claims`; tables, tests and figures go under `report`");
  require_spec_keys(root);
  ReportSpec spec = read_report_spec(root);
  if (root.find("description") == nullptr) spec.description = question.spec.description;
  for (const Placed& metric : spec.maximised) {
    if (metric.text == experiment.objective && !experiment.maximises)
      throw InputError(
          metric.where,
          fmt::format("the stored runs were made to minimise {}; to maximise it, run the spec",
                      metric.text));
  }
  spec.maximised.insert(spec.maximised.end(), question.spec.maximised.begin(),
                        question.spec.maximised.end());
  check_report(spec, {experiment.settings, stored_budgets(db, experiment),
                      stored_factors(db, experiment), experiment.objective, experiment.maximises,
                      !experiment.checker.empty(), experiment.aims});
  relabel(question.methods, root);
  question.spec = std::move(spec);
}

void note_unknown_metrics(Question& question, const Connection& db,
                          const StoredExperiment& experiment) {
  const auto note = [&](const std::string& name, std::string_view user) {
    if (name.empty() || has_extra(db, experiment, name)) return;
    const auto meant = nearest_name(name, extra_names(db, experiment));
    const std::string line = fmt::format("no run has the metric {}, which {} names{}", name, user,
                                         meant ? "; did you mean " + *meant + "?" : "");
    add_once(question.cautions, line);
  };
  for (const Placed& metric : question.spec.maximised) note(metric.text, "`maximise`");
  for (const Measure* measure : question.spec.measures()) note(measure->own_metric, "a measure");
}

bool is_in_sql(const ReportSpec& spec, std::string_view column) {
  const auto takes = [&](const Placed& sql) { return has_word(sql.text, column); };
  return std::ranges::any_of(spec.claims, takes, &ClaimSpec::sql) ||
         std::ranges::any_of(
             spec.tables, [&](const TableSpec& table) { return table.sql && takes(*table.sql); });
}

/// A run has only the metrics of its release. It matters where the report asks for another.
void note_unmeasured(Question& question, const Connection& db, const StoredExperiment& experiment) {
  constexpr int of_the_first_release = 4;
  for (const ObjectiveDefinition& metric :
       std::span(all_definitions).subspan(of_the_first_release)) {
    const auto takes = [&](const Measure* one) {
      return !has_word(one->sql, "extras") && has_word(one->sql, metric.name);
    };
    if (!is_in_sql(question.spec, metric.name) &&
        std::ranges::none_of(question.spec.measures(), takes))
      continue;
    Statement count = db.prepare(fmt::format(
        "SELECT count(*) FROM results WHERE experiment = ? AND checked AND jobs AND {} IS NULL",
        metric.name));
    if (const std::int64_t runs = count.with(experiment.name).first_integer().value_or(0); runs > 0)
      question.cautions.push_back(fmt::format(
          "{} is missing in {}: {}an earlier release's runs have it only after `run --rerun`",
          metric.name, counted(runs, "run"),
          metric.needs_due_dates() ? "it needs due dates, and "
          : metric.needs_powers()  ? "it needs powers, and "
                                   : ""));
  }
}

/// Tables leave such an instance out for all methods. SQL's avg leaves out only the runs that lose.
void note_undefined_deviations(Question& question, const Connection& db,
                               const StoredExperiment& experiment) {
  if (!is_in_sql(question.spec, "rpd")) return;
  const std::int64_t instances =
      db.prepare(store_sql("zero-bests")).with(experiment.name).first_integer().value_or(0);
  if (instances > 0)
    question.cautions.push_back(
        fmt::format("on {} the best value is 0, so there `scores.rpd` is null for the runs that "
                    "miss it, and SQL "
                    "that averages it flatters them; add `WHERE best <> 0`",
                    counted(instances, "instance")));
}

/// A checker's metric takes an indicator's name in what the spec asks for, and not in the defaults.
void settle_fronts(Question& question, const Connection& db, const StoredExperiment& experiment) {
  bool has_metrics = false;
  for (Measure* measure : question.spec.measures()) {
    const std::optional<Measure> of_indicator = as_of_indicator(*measure);
    if (of_indicator && (experiment.checker.empty() || measure->where.file.empty() ||
                         !has_extra(db, experiment, measure->own_metric)))
      *measure = *of_indicator;
    has_metrics = has_metrics || (measure->quantity == Quantity::sql && !measure->is_of_front &&
                                  !is_timing(measure->sql));
  }
  question.cautions.push_back(yardstick_note(question.spec.yardstick, experiment));
  if (has_metrics)
    question.cautions.emplace_back(
        "a run's metric is the least on its front, or the greatest of a maximised objective, so "
        "two "
        "metrics may be of different schedules");
  const auto samples_indicator = [](const ClaimSpec& claim) {
    return claim.is_sampled() &&
           std::ranges::any_of(indicator_names, [&](const IndicatorName& indicator) {
             return has_word(claim.sql.text, indicator.name);
           });
  };
  if (std::ranges::any_of(question.spec.claims, samples_indicator))
    question.cautions.emplace_back(
        "sampling holds each reference set as it is, so a claim on an indicator is less sure than "
        "its "
        "standard error says, unless a published front is the reference_set");
}

}  // namespace

Question question_for(const Connection& db, const StoredExperiment& experiment,
                      const std::optional<TextFile>& other) {
  Question question{read_report_spec(parse_yaml(experiment.spec)), experiment.settings};
  if (other) ask_instead(question, db, experiment, *other);
  ReportSpec& spec = question.spec;
  add_defaults(spec, experiment);
  for (Measure* measure : experiment.checker.empty() ? std::vector<Measure*>() : spec.measures()) {
    const std::optional<Measure> of_metric = as_of_checker(*measure);
    if (of_metric && has_extra(db, experiment, of_metric->own_metric)) *measure = *of_metric;
  }
  if (!experiment.aims.empty()) settle_fronts(question, db, experiment);
  if (settle_directions(spec, experiment.objective, experiment.maximises))
    question.cautions.push_back(fmt::format(
        "a measure says that a higher {0} is better, but the runs were made to minimise it, and "
        "rpd, wins and success rates take the lowest as the best{1}",
        experiment.objective,
        experiment.checker.empty()
            ? ""
            : "; to maximise a checker's metric, name it under the checker's `maximise`"));
  note_unmeasured(question, db, experiment);
  note_unknown_metrics(question, db, experiment);
  note_undefined_deviations(question, db, experiment);
  return question;
}

}  // namespace shoplab
