#include "shoplab/analysis/analyse.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <filesystem>
#include <utility>

#include <array>
#include "shoplab/analysis/cautions.hpp"
#include "shoplab/analysis/figures/figure_builder.hpp"
#include "shoplab/analysis/fronts/assessment.hpp"
#include "shoplab/analysis/labels.hpp"
#include "shoplab/analysis/observations/pass.hpp"
#include "shoplab/analysis/question.hpp"
#include "shoplab/analysis/tables/table_builder.hpp"
#include "shoplab/analysis/tables/tests.hpp"
#include "shoplab/analysis/verdicts/claims.hpp"
#include "shoplab/analysis/verdicts/published_figures.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/process/cores.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/questions/schedule_tables.hpp"

namespace shoplab {
namespace {

bool is_of_time(const std::optional<Measure>& measure) {
  return measure && is_timing(measure->sql);
}

void drop_timings(ReportSpec& spec) {
  std::erase_if(spec.tests, [](const TestSpec& test) { return is_of_time(test.of); });
  std::erase_if(spec.figures, [](const FigureSpec& figure) {
    return is_of_time(figure.of) || is_of_time(figure.x) ||
           (figure.kind == FigureKind::convergence && is_timing(figure.over));
  });
  std::vector<TableSpec>& tables = spec.tables;
  for (TableSpec& table : tables) {
    std::erase_if(table.show, [](const Measure& measure) { return is_timing(measure.sql); });
    const auto is_gone = [&](const PublishedRow& row) {
      return find_named(table.show, row.measure.text) == nullptr;
    };
    std::erase_if(table.published, is_gone);
    for (Rival& rival : table.rivals) std::erase_if(rival.rows, is_gone);
  }
  std::erase_if(tables, [](const TableSpec& table) {
    return table.sql ? is_timing(table.sql->text) : table.show.empty();
  });
}

Copies copies_for(const ReportSpec& spec, std::string_view text) {
  Copies copies;
  const auto note = [&](const Placed& sql) {
    copies.results = true;
    copies.scores = copies.scores || has_word(sql.text, "scores");
  };
  for (const ClaimSpec& claim : spec.claims) {
    if (!claim.is_sampled()) note(claim.sql);
  }
  for (const TableSpec& table : spec.tables) {
    if (table.sql) note(*table.sql);
  }
  copies.unpacks = names_schedule_tables(text);
  const auto has_checkpoints = [](const auto& part) { return !part.scope.at.empty(); };
  copies.traces = std::ranges::any_of(spec.tables, has_checkpoints) ||
                  std::ranges::any_of(spec.tests, has_checkpoints) ||
                  std::ranges::any_of(spec.figures, has_checkpoints);
  return copies;
}

std::vector<Shortfall> find_shortfalls(UserSql& sql, const std::vector<std::string>& methods) {
  Statement rows = sql.prepare(
      "SELECT method, status, count(*), min(stop_reason) FROM results WHERE status <> 'ok' GROUP "
      "BY method, status");
  std::vector<Shortfall> shortfalls;
  while (rows.step()) {
    shortfalls.push_back({std::string(rows.text(0)), status_named(rows.text(1)), rows.integer(2),
                          std::string(rows.text(3))});
  }
  sort_stably(shortfalls, {}, [&](const Shortfall& shortfall) {
    return std::ranges::find(methods, shortfall.method);
  });
  return shortfalls;
}

std::vector<std::string> methods_with_ok_runs(UserSql& sql, const Report& report) {
  if (report.shortfalls.empty()) return report.methods;
  return sql.prepare("SELECT DISTINCT method FROM results WHERE status = 'ok'").first_column();
}

Table table_from_sql(UserSql& sql, const TableSpec& spec, const Placed& query,
                     const Report& report) {
  constexpr std::size_t most_rows = 100'000;
  Table table{spec.title};
  table.content = located(query.where, [&] {
    Statement statement = sql.prepare(query.text);
    Rows rows{statement.column_names()};
    while (statement.step()) {
      if (rows.rows.size() == most_rows)
        throw InputError("the SQL was stopped because it gives more than " +
                         counted(most_rows, "row"));
      rows.rows.push_back(statement.row());
    }
    return rows;
  });
  if (!spec.note.empty()) table.notes.push_back(spec.note);
  if (!report.shortfalls.empty())
    table.notes.emplace_back("Some runs are not ok, so this may rest on part of the study.");
  if (!report.unchecked.empty())
    table.notes.push_back(
        fmt::format("Published values, unchecked: {}.", join(report.unchecked, ", ")));
  if (!report.clairvoyant.empty()) table.notes.push_back(clairvoyance_note(report.clairvoyant));
  return table;
}

bool needs_more(std::span<const Measure> measures, const std::string& objective) {
  return std::ranges::any_of(measures,
                             [&](const Measure& measure) { return measure.needs_more(objective); });
}

void add_parts(Report& report, UserSql& sql, const ReportSpec& spec, const Design& design,
               const StoredExperiment& stored, const std::string& database,
               const Catalog* catalog) {
  RunsPass pass(entrants_of(report, methods_with_ok_runs(sql, report), stored.maximises));
  // After the pass, the parts that use the connection take turns, beside all the others.
  std::vector<std::function<void()>> in_turn;
  std::vector<std::function<void()>> side_by_side{[&] {
    for (const auto& part : in_turn) part();
  }};
  report.tables.resize(spec.tables.size());
  for (Table* result = report.tables.data(); const TableSpec& table : spec.tables) {
    if (table.sql) {
      in_turn.emplace_back(
          [&, result] { *result = table_from_sql(sql, table, *table.sql, report); });
    } else {
      std::vector<const Observations*> observed;
      for (const Scope& scope : table.scope.by_checkpoint())
        observed.push_back(&pass.observe(scope, table.show, table.by, false));
      side_by_side.emplace_back([&, result, observed] {
        *result = build_table(table, observed, report.settings, design);
        mark_labels(std::get<Comparison>(result->content), report);
      });
    }
    ++result;
  }
  report.tests.resize(spec.tests.size());
  for (TestResult* result = report.tests.data(); const TestSpec& test : spec.tests) {
    const std::span measures(&*test.of, 1);
    const Observations* observed =
        &pass.observe(test.scope, measures, test.by, needs_more(measures, report.objective));
    side_by_side.emplace_back([&test, observed, result = result++] {
      *result = run_test(test, Sample(*observed, *test.of));
    });
  }
  const auto add_figures = [&](std::span<const FigureSpec> figures, std::vector<Figure>& results) {
    results.resize(catalog != nullptr ? figures.size() : 0);
    for (Figure* result = results.data();
         const FigureSpec& figure : figures.first(results.size())) {
      const std::vector measures{*figure.of, figure.x.value_or(*figure.of)};
      const Observations* observed =
          &pass.observe(figure.scope, measures, figure.by, needs_more(measures, report.objective));
      (reads_runs(figure.kind) ? in_turn : side_by_side)
          .emplace_back([&, observed, result = result++] {
            *result =
                build_figure(figure, *observed, {report.settings, sql, database, *catalog, stored});
            mark_labels(*result, report);
          });
    }
  };
  add_figures(spec.figures, report.figures);
  if (spec.ranking) add_figures({&*spec.ranking, 1}, report.highlights);
  for_each_instance(sql, report.methods, !stored.aims.empty(), pass.expressions(),
                    [&](const InstanceRuns& instance) { pass.add(instance); });
  in_parallel(side_by_side.size(), [&](std::size_t index) { side_by_side[index](); });
}

/// Empty unless something is judged by it.
Design design_of(const Connection& db, const StoredExperiment& stored, const ReportSpec& spec) {
  if (std::ranges::none_of(spec.claims, &ClaimSpec::is_sampled) &&
      std::ranges::all_of(spec.tables,
                          [](const TableSpec& table) { return table.published.empty(); }))
    return {};
  Design design{instance_kinds(db, stored),
                static_cast<double>(spec.published_instances.value_or(stored.instances)) /
                    static_cast<double>(stored.instances)};
  // A paper that had another number of instances did not have these.
  for (InstanceKind& instance : design.instances)
    instance.is_given = instance.is_given && design.papers_share == 1 && !spec.paper_has_others;
  return design;
}

void hide_timings(Claim& claim) {
  if (!claim.measured || !is_timing(claim.spec.sql.text)) return;
  claim.measured = claim.standard_error = std::nullopt;
  claim.reason =
      "Its value is a time, which differs from machine to machine; a report without --no-timings "
      "shows it.";
}

}  // namespace

Report analyse(const std::string& database, const Catalog& catalog, const std::string& experiment,
               const AnalysisOptions& options) {
  const Readable readable = ready_for_questions(database, catalog);
  Connection db = readable.connect();
  db.execute("BEGIN");
  const StoredExperiment stored = find_experiment(db, experiment);
  Question question = question_for(db, stored, options.spec);
  ReportSpec& spec = question.spec;
  if (!options.timings) drop_timings(spec);
  if (!options.for_a_page) spec.ranking.reset();
  const Design design = design_of(db, stored, spec);

  Report report = report_on(stored);
  report.description = spec.description;
  report.settings = question.methods;
  report.cautions = cautions_of(db, stored);
  if (options.for_a_page) report.provenance = provenance_of(db, stored);
  report.cautions.insert(report.cautions.end(), question.cautions.begin(), question.cautions.end());
  if (options.spec)
    report.spec.text += fmt::format("\n# This report has the `report` and `claims` of {}:\n\n{}",
                                    std::filesystem::path(options.spec->path).filename().string(),
                                    options.spec->text);
  const Rows indicators = assess_fronts(db, stored, spec.yardstick);
  if (!indicators.rows.empty() &&
      std::ranges::all_of(indicators.rows, [](const auto& row) { return row[1] == Value(0.0); }))
    report.cautions.emplace_back(
        "every hypervolume is 0, since no point is better than the reference point in all "
        "objectives");
  UserSql sql =
      narrow_to(std::move(db), catalog, stored, copies_for(spec, report.spec.text), indicators);
  report.shortfalls = find_shortfalls(sql, stored.methods);
  // A verdict on part of a study would not be the study's verdict.
  const bool is_whole = report.runs_with(Status::pending) == 0;
  ClaimJudge judge(sql, is_whole ? spec.claims : std::vector<ClaimSpec>(), design);
  std::vector<Claim> claims;
  const std::array<std::function<void()>, 2> halves{
      [&] {
        add_parts(report, sql, spec, design, stored, readable.file,
                  options.figures ? &catalog : nullptr);
      },
      [&] { claims = std::move(judge).verdicts(); }};
  in_parallel(halves.size(), [&](std::size_t index) { halves[index](); });
  for (const ClaimSpec& claim : std::span(spec.claims).subspan(claims.size()))
    claims.push_back({claim});
  if (!options.timings) std::ranges::for_each(claims, hide_timings);
  report.claims = std::move(claims);
  if (options.for_a_page && options.figures) {
    std::erase_if(report.highlights, [](const Figure& figure) { return figure.series.empty(); });
    for (Figure& figure : published_figures(report)) report.highlights.push_back(std::move(figure));
  }
  return report;
}

}  // namespace shoplab
