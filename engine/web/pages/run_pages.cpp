// The page of one run, and that of two side by side.

#include <fmt/format.h>

#include "shoplab/analysis/figures/figures.hpp"
#include "shoplab/analysis/figures/front_figures.hpp"
#include "shoplab/analysis/figures/gantt.hpp"
#include "shoplab/catalog/instances.hpp"
#include "shoplab/catalog/scenarios/history.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/gnuplot.hpp"
#include "shoplab/report/html/html.hpp"
#include "shoplab/report/runs/run_view.hpp"
#include "shoplab/web/pages/page.hpp"
#include "shoplab/web/pages/widgets.hpp"

namespace shoplab {
namespace {

struct ShownRun {
  StoredRun stored;
  RunView view;
  std::string trouble{};  ///< why its schedule cannot be shown

  std::string field(std::string_view name) const { return to_text(view.fields[name]); }
  std::string method() const {
    return view.fields.has("method") ? field("method") : field("algorithm");
  }
  /// "makespan 930", or the objectives at the point that is shown.
  std::string result() const {
    if (view.front.rows.empty())
      return fmt::format("{} {}", replace_all(field("objective"), "_", " "),
                         number_text(as_number(view.fields["value"])));
    if (!view.schedule) return "a front of " + counted(std::ssize(view.front.rows), "point");
    Words values;
    for (std::size_t column = 1; column < view.front.columns.size(); ++column)
      values.push_back(
          fmt::format("{} {}", replace_all(view.front.columns[column], "_", " "),
                      number_text(as_number(view.front.rows[view.schedule->run.point][column]))));
    return fmt::format("point {} of {}: {}", field("point"), view.front.rows.size(),
                       join(values, ", "));
  }
  std::string title() const {
    return view.fields.has("instance") ? method() + " on " + field("instance") : method();
  }
};

std::optional<Range> window_in(const Address& address) {
  const auto from = address.number("from", 0, limits::horizon);
  const auto to = address.number("to", 1, limits::horizon);
  if (!from && !to) return std::nullopt;
  if (!to || *to <= from.value_or(0))
    throw InputError("a window of time needs an end, after its start");
  return Range{from.value_or(0), *to};
}

struct PlacedRun {
  StoredRun run;
  Rows places;  ///< see places_of
};

/// No index leads to an id, which would slow every study down. The lists in memory are ten times
/// as quick to search as the file.
PlacedRun find_placed(const Visit& visit, std::string_view id) {
  Rows places{{"experiment", "instance", "method", "replicate"}};
  RunReader reader(visit.db());
  const StoredRun* stored = nullptr;
  bool has_all_lists = true;
  for (const std::string& experiment : experiment_names(visit.db())) {
    const auto kept = visit.kept(experiment)->runs.last();
    has_all_lists = has_all_lists && kept;
    if (!has_all_lists) break;
    const RunList& list = kept->value;
    for (const RunList::Run& run : list.runs_with_id(id)) {
      places.rows.push_back({experiment, list.instances[run.instance].name,
                             list.experiment.methods[run.method], run.replicate});
      stored = reader.at(list.key_of(visit.db(), run));
    }
  }
  if (has_all_lists && stored != nullptr && stored->id == id) return {*stored, std::move(places)};
  const StoredRun run = find_run(visit.db(), id);
  return {run, places_of(visit.db(), run.id)};
}

/// Named as in the address's experiment, where it has a place there.
ShownRun shown_run(const Visit& visit, std::string_view id, const std::string& point_field) {
  const Address& address = visit.address();
  auto [stored, places] = find_placed(visit, id);
  ShownRun run{std::move(stored), {}};
  std::ranges::stable_partition(
      places.rows, [&](const auto& place) { return to_text(place[0]) == address["experiment"]; });
  run.view = view_of(run.stored, places);
  try {
    const auto scenario =
        static_cast<int>(address.number("scenario", 1, Chance::most_scenarios).value_or(1));
    const auto point = static_cast<int>(address.number(point_field, 1, INT32_MAX).value_or(1));
    add_schedule(run.view, run.stored, visit.catalog(), scenario - 1, point - 1,
                 window_in(address));
  } catch (const std::exception& error) {
    run.trouble = fmt::format("The schedule cannot be shown: {}.", error.what());
  }
  return run;
}

Figure chart_of(const CheckedSchedule& shown) {
  return gantt_figure(shown.run, shown.window ? shown.window : usual_window(shown.run));
}

/// On a narrow screen a chart scrolls, since it would be too small to read.
std::string charts_html(std::span<const Figure> figures, std::string_view css_class) {
  if (figures.empty()) return "";
  if (!has_gnuplot()) return element("p", gnuplot_advice, "note");
  return fmt::format("<div class=\"charts {}\">\n{}</div>\n", css_class,
                     join(figures_html(figures), ""));
}

std::string window_form(const Address& address, const ShownRun& run) {
  if (!run.stored.outcome.metrics) return "";
  const bool has_scenarios =
      !run.view.schedule || scenarios_of(run.view.schedule->run.instance) > 1;
  std::string points;
  for (const std::string& field :
       address.path == "/pair" ? Words{"point_a", "point_b"} : Words{"point"})
    points += run.view.front.rows.empty()
                  ? ""
                  : text_field(replace_all(field, "_", " of "), field, address[field], "1");
  return form_html(
      address, {"experiment", "a", "b"},
      points + (has_scenarios ? text_field("scenario", "scenario", address["scenario"], "1") : "") +
          text_field("from time", "from", address["from"], "0") +
          text_field("to", "to", address["to"]),
      "Zoom");
}

std::string outcome_html(const ShownRun& run) {
  const Outcome& outcome = run.stored.outcome;
  std::string html =
      outcome.status == Status::ok
          ? element("p", run.result(), "headline")
          : error_html(fmt::format("{}: {}", name_of(outcome.status), outcome.stop_reason));
  Words warnings;
  if (run.stored.is_quoted) warnings.emplace_back("This is a published value, and unchecked.");
  if (outcome.over_budget) warnings.emplace_back("The run went over its budget in seconds.");
  if (run.view.fields.has("clairvoyant")) warnings.emplace_back("The method was shown the future.");
  if (run.view.schedule && scenarios_of(run.view.schedule->run.instance) > 1)
    warnings.emplace_back(
        "The value is the mean over all scenarios. The chart and the metrics are of one.");
  if (!run.trouble.empty()) warnings.push_back(run.trouble);
  return html + warnings_html(warnings);
}

std::string related_html(Visit& visit, const ShownRun& run) {
  Choices links;
  const std::string experiment = run.field("experiment");
  const auto list = experiment.empty() ? nullptr : visit.run_list(experiment, false);
  if (const auto* instance = list ? list->value.find_instance(run.field("instance")) : nullptr) {
    links.emplace_back("Every method on this instance", address_of(list->value, *instance).url());
    const RunList::Run* best = list->value.best_run(*instance);
    if (run.view.schedule && best != nullptr && id_text(best->id) != run.stored.id &&
        !contains(list->value.experiment.unchecked, list->value.experiment.methods[best->method]))
      links.emplace_back("Beside the best run", address_in(experiment, "/pair")
                                                    .with("a", run.stored.id)
                                                    .with("b", id_text(best->id))
                                                    .url());
  }
  if (run.view.schedule && !experiment.empty()) {
    const Address sql{"/sql", {{"set.run_id", run.stored.id}, {"set.point", run.field("point")}}};
    links.insert(
        links.end(),
        {{"Utilisation", sql.with("query", "utilisation").url()},
         {"Waiting", sql.with("query", "waiting").url()},
         {"Operations", sql.with("q", "SELECT * FROM operations WHERE run_id = :run_id").url()}});
  }
  return links_html(links);
}

/// The front in each pair of objectives, with the point that is shown.
void add_front_figures(std::vector<Figure>& figures, const ShownRun& run) {
  const std::vector<Aim>& aims = run.stored.configuration.goal.aims();
  Points costs;
  for (const FrontPoint& point : run.stored.outcome.front)
    costs.push_back(oriented(point.values, aims));
  if (costs.size() < 2) return;
  std::vector<MethodFronts> fronts{{"the front", {costs}}};
  if (run.view.schedule)
    fronts.push_back({"point " + run.field("point"), {{costs[run.view.schedule->run.point]}}});
  for (const Plane plane : all_planes(aims.size()))
    figures.push_back(front_figure(fronts, aims, plane));
}

std::string points_html(const Address& address, const ShownRun& run) {
  if (run.view.front.rows.empty()) return "";
  const auto of_cell = [&](std::size_t row, std::size_t column) {
    return column == 0 && !run.stored.is_quoted
               ? address.with("point", std::to_string(row + 1)).url()
               : "";
  };
  return element("h3", "The points of the front") +
         grid_html(grid_of(run.view.front, true), {of_cell});
}

std::string section_html(const std::string& title, const std::string& html) {
  return html.empty() ? "" : fmt::format("<section>{}{}</section>\n", element("h3", title), html);
}

/// What a program printed keeps its lines.
std::string details_html(const RunView& view) {
  std::string texts;
  std::string html = section_html("run", facts_html(view.fields));
  if (view.schedule)
    html += section_html("metrics", facts_html(metrics_to_read(view.schedule->run.instance,
                                                               view.schedule->run.metrics)));
  for (const auto& [name, record] : view.groups) {
    Record brief;
    for (const Field& field : record) {
      const std::string text = to_text(field.value);
      if (contains(text, '\n')) {
        texts += section_html(field.name, element("pre", text));
      } else {
        brief.set(field.name, field.value);
      }
    }
    html += section_html(name, facts_html(brief));
  }
  if (!view.raw_answer.empty()) texts += section_html("answer", element("pre", view.raw_answer));
  if (view.schedule)
    texts += folded("The schedule as text", element("pre", schedule_text(*view.schedule)));
  return fmt::format("{}<div class=\"details\">\n{}</div>\n", texts, html);
}

Grid metrics_side_by_side(const std::array<ShownRun, 2>& runs,
                          const std::array<const RestoredRun*, 2>& both) {
  const Record ours = metrics_to_read(both[0]->instance, both[0]->metrics);
  const Record theirs = metrics_to_read(both[1]->instance, both[1]->metrics);
  Grid grid{.headings = {"metric", runs[0].method(), runs[1].method(), "difference"},
            .numeric = {false, true, true, true}};
  for (const auto& [name, value] : ours) {
    const auto a = as_number(value);
    const auto b = as_number(theirs[name]);
    if (!a || !b) continue;
    if (*a != *b) grid.best.emplace(grid.rows.size(), *a < *b ? 1 : 2);
    grid.rows.push_back({name, number_text(a), number_text(b), number_text(*b - *a)});
  }
  return grid;
}

}  // namespace

Page run_page(Visit& visit) {
  const Address& address = visit.address();
  const ShownRun run = shown_run(visit, address.path.substr(address.path.rfind('/') + 1), "point");
  std::vector<Figure> figures;
  if (run.view.schedule) figures.emplace_back(chart_of(*run.view.schedule)).look.width = 9;
  add_front_figures(figures, run);
  const std::optional<Objective> objective = run.stored.configuration.goal.objective();
  const bool is_of_mean = objective && is_mean(*objective);
  if (const Rows gains = trace_of(visit.db(), run.stored);
      !gains.rows.empty() && (run.view.schedule || !is_of_mean))
    figures.push_back(
        trace_figure(gains, is_of_mean ? counted_size(run.view.schedule->run.instance).jobs : 1,
                     run.field("objective")));
  return {run.title(), run.field("experiment"),
          outcome_html(run) + related_html(visit, run) + window_form(address, run) +
              charts_html(figures, run.view.schedule ? "wide" : "") + points_html(address, run) +
              details_html(run.view)};
}

Page pair_page(Visit& visit) {
  const Address& address = visit.address();
  const std::array runs{shown_run(visit, address["a"], "point_a"),
                        shown_run(visit, address["b"], "point_b")};
  std::vector<Figure> charts;
  std::array<const RestoredRun*, 2> both{};
  std::set<std::int64_t> keys;
  Choices links;
  for (const ShownRun& run : runs) {
    if (!run.view.schedule)
      throw InputError(run.trouble.empty() ? fmt::format("{} has no schedule", run.title())
                                           : run.trouble);
    both[charts.size()] = &run.view.schedule->run;
    keys.insert(instance_key(run.view.schedule->run.instance,
                             future_stream(run.stored.source, run.stored.number)));
    charts.emplace_back(chart_of(*run.view.schedule)).title =
        fmt::format("{}{}: {}", run.method(),
                    run.view.fields.has("clairvoyant") ? " (clairvoyant)" : "", run.result());
    links.emplace_back(run.title(), address_of_run(run.stored.id, run.field("experiment")).url());
  }
  const Value end = std::max(charts[0].numbers["x_max"], charts[1].numbers["x_max"]);
  for (Figure& chart : charts) chart.numbers.set("x_max", end);
  return {
      "Two schedules", runs[0].field("experiment"),
      warnings_html(keys.size() > 1 ? Words{"These runs are on different instances."} : Words()) +
          links_html(links) + window_form(address, runs[0]) + charts_html(charts, "") +
          grid_html(metrics_side_by_side(runs, both))};
}

}  // namespace shoplab
