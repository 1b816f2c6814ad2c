// The list of experiments, and each one's summary and report.

#include <fmt/format.h>

#include "shoplab/analysis/analyse.hpp"
#include "shoplab/analysis/cautions.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/html/html.hpp"
#include "shoplab/report/wording.hpp"
#include "shoplab/runner/progress/progress.hpp"
#include "shoplab/runner/provenance.hpp"
#include "shoplab/web/pages/page.hpp"
#include "shoplab/web/pages/widgets.hpp"

namespace shoplab {
namespace {

using namespace std::chrono_literals;

/// A bar, and a link to the runs of each status.
std::string progress_html(const RunList& list) {
  const StoredExperiment& experiment = list.experiment;
  std::string bar;
  std::string counts;
  for (const std::string_view status : status_names) {
    const std::int64_t runs = list.count(status_named(status));
    if (runs == 0) continue;
    bar += fmt::format("<span class=\"{}\" style=\"flex: {}\"></span>", status, runs);
    counts += fmt::format(
        "<span class=\"count {}\">{}</span>\n", status,
        link_html(address_in(experiment.name, "/runs").with("status", std::string(status)).url(),
                  fmt::format("{} {}", with_commas(runs), status)));
  }
  const std::string size = fmt::format("{}, {}, {}", counted(experiment.instances, "instance"),
                                       counted(std::ssize(experiment.methods), "method"),
                                       objective_words(experiment.objective));
  return web_template("progress.html",
                      {{"size", html_text(size)}, {"bar", bar}, {"counts", counts}});
}

std::string activity_html(const Connection& db, const std::string& name) {
  static const std::string here = provenance(0).host;
  std::string html;
  for (const auto& [experiment, host, advance, seconds, is_rerun] : running_studies(db, here)) {
    if (experiment == name)
      html += element("p",
                      fmt::format("{} on {}: {}", is_rerun ? "Rerunning" : "Running", host,
                                  advance_text(advance, seconds)),
                      "running");
  }
  return html;
}

/// The worst come first.
Address sorted_by(const Address& runs, const Measure& measure, const std::string& objective) {
  std::string column = "rpd";
  std::string shown;
  if (measure.quantity == Quantity::rdi) column = "rdi";
  if (measure.quantity == Quantity::rpd_best_known) column = "rpd_best_known";
  if (measure.quantity == Quantity::sql) {
    const bool is_value =
        measure.is_of_front ? measure.sql == "hypervolume" : !measure.needs_more(objective);
    column = is_value ? "value" : measure.sql == "cpu_seconds" ? "cpu_seconds" : "quantity";
    if (column == "quantity") shown = measure.sql;
  }
  const bool ascends = measure.quantity == Quantity::sql && measure.direction == Better::higher;
  return runs.with("show", shown).with("sort", column).with("order", ascends ? "asc" : "desc");
}

CellLink link_to_runs(const Report& report) {
  return [experiment = report.experiment, objective = report.objective](const Comparison& table,
                                                                        const Grid::Origin& cell) {
    const Comparison::Group& group = table.groups[cell.group];
    const std::vector<Words>& lineup = table.lineups[group.lineup];
    if (cell.method >= lineup.size()) return std::string();
    Address runs = address_in(experiment, "/runs").with("where", table.where);
    for (const std::string& label : lineup[cell.method]) runs.fields.emplace_back("method", label);
    for (const auto& [factor, level] : group.instance_levels)
      runs.fields.emplace_back(std::string(level_prefix) + factor, level_text(level));
    return sorted_by(runs, table.measures[cell.measure], objective).url();
  };
}

constexpr std::string_view on_cells = "A number in a table leads to its runs, the worst first.";

}  // namespace

Page experiments_page(Visit& visit) {
  std::string cards;
  Statement names = visit.db().prepare("SELECT name FROM experiments ORDER BY planned_at DESC");
  for (const std::string& name : names.first_column()) {
    const auto list = visit.runs_at_hand(name);
    const auto link = [&](const std::string& text, std::string_view path) {
      return std::pair(text, address_in(name, path).url());
    };
    cards += web_template(
        "experiment.html",
        {{"name", link_html(address_in(name, "/summary").url(), name)},
         {"progress",
          (list ? progress_html(*list) : element("p", "Its runs are being counted.", "note")) +
              activity_html(visit.db(), name)},
         {"links", links_html(std::array{link("Report", "/report"), link("Runs", "/runs"),
                                         link("Instances", "/instances")})}});
  }
  return {.title = "Experiments",
          .html = cards.empty() ? element("p", "There is none yet; `shoplab run` adds one.")
                                : fmt::format("<div class=\"cards\">\n{}</div>\n", cards),
          .is_live = true};
}

Page summary_page(Visit& visit) {
  const std::string name = visit.address()["experiment"];
  const auto kept = visit.kept(name);
  const auto version = visit.run_list(name, true);
  const auto list = visit.take(version);
  if (!list) throw NotReady();
  const auto summary = visit.take(
      kept->summary.get(version->stamp, {500ms, 20s}, [list] { return summary_of(*list); }));
  if (!summary) throw NotReady();
  const auto cautions =
      visit.get(kept->cautions, {300ms, 300ms}, [list, readable = visit.state().readable] {
        return cautions_of(snapshot_of(readable), list->experiment);
      });
  Words warnings =
      cautions ? *cautions : Words{"Whether the comparison is fair is still being checked."};
  warnings.insert(warnings.end(), summary->cautions.begin(), summary->cautions.end());
  return {.title = "Summary",
          .experiment = name,
          .html = progress_html(*list) + activity_html(visit.db(), name) + warnings_html(warnings) +
                  element("p", on_cells, "note") +
                  tables_html(summary->tables, link_to_runs(*summary)),
          .is_live = true};
}

Page report_page(Visit& visit) {
  const std::string name = visit.address()["experiment"];
  const auto html =
      visit.get(visit.kept(name)->report, {2500ms, 10s},
                [name, readable = visit.state().readable, &catalog = visit.catalog()] {
                  const Report report =
                      analyse(readable.file, catalog, name, {.for_a_page = true, .figures = true});
                  return report_html(report, link_to_runs(report));
                });
  if (!html) throw NotReady();
  return {.title = "Report", .experiment = name, .html = element("p", on_cells, "note") + *html};
}

}  // namespace shoplab
