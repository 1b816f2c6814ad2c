#include "shoplab/spec/report/report_spec.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/spec/report/directions.hpp"

namespace shoplab {
namespace {

std::optional<double> optional_real(const YamlNode& map, std::string_view key) {
  const YamlNode* node = map.find(key);
  return node != nullptr ? std::optional(node->real()) : std::nullopt;
}

/// 0.5 for 48, and 0.005 for 0.10.
double rounding_of(const YamlNode& number) {
  const std::string text = lower_case(trim(number.text()));
  const std::size_t end = std::min(text.find('e'), text.size());
  const std::size_t decimals = contains(text, '.') ? end - text.find('.') - 1 : 0;
  const double exponent = end < text.size() ? parse_real(text.substr(end + 1)).value_or(0) : 0;
  return 0.5 * std::pow(10, exponent - static_cast<double>(decimals));
}

std::vector<PublishedRow> read_published(const YamlNode& measures) {
  std::vector<PublishedRow> rows;
  for (const YamlNode& measure : measures.entries()) {
    for (const YamlNode& row : measure.entries()) {
      PublishedRow& read = rows.emplace_back(
          PublishedRow{{measure.key, measure.key_where}, {row.key, row.key_where}, {}, HUGE_VAL});
      for (const YamlNode& value : row.items()) {
        const bool is_gap = value.kind == YamlNode::Kind::null;
        read.values.push_back(is_gap ? std::nullopt : std::optional(value.real()));
        if (!is_gap) read.rounding = std::min(read.rounding, rounding_of(value));
      }
    }
  }
  return rows;
}

std::vector<Rival> read_rivals(const YamlNode& labels) {
  std::vector<Rival> rivals;
  for (const YamlNode& rival : labels.entries())
    rivals.push_back({rival.key, read_published(rival)});
  return rivals;
}

/// A table that has one of these is most often a paper's best, mean and worst.
bool asks_for_one_grid(const Measure& measure) {
  return measure.is_mean_of_extremes() || measure.statistic == Statistic::worst ||
         measure.statistic == Statistic::median;
}

TableSpec read_table(const YamlNode& node, std::size_t number) {
  TableSpec table{.title = node.text_or("title", fmt::format("Table {}", number)),
                  .note = node.text_or("note", "")};
  node.allow_only({"title", "note", "by", "show", "methods", "baseline", "where", "at", "missing",
                   "published", "rivals", "side_by_side", "sql"});
  table.sql = optional_text(node, "sql");
  if (table.sql) {
    for (const YamlNode& entry : node.entries()) {
      if (entry.key != "title" && entry.key != "note" && entry.key != "sql") {
        throw InputError(entry.key_where, "a table from sql takes only a title and a note");
      }
    }
    return table;
  }
  table.by = distinct_texts(node, "by");
  table.scope = read_scope(node);
  if (!table.scope.at.empty() && !contains(texts_of(table.by), checkpoint_factor))
    table.by.push_back({std::string(checkpoint_factor), table.scope.at.front().where});
  for (const YamlNode& item : node.require("show").items()) {
    Measure measure = read_measure(item);
    if (measure.needs_baseline() && !table.scope.baseline)
      item.fail(measure.name + " needs the table's `baseline` method");
    if (find_named(table.show, measure.name) != nullptr)
      item.fail(fmt::format("show lists {} twice", in_quotes(measure.name)));
    table.show.push_back(std::move(measure));
  }
  if (const YamlNode* published = node.find("published"))
    table.published = read_published(*published);
  if (const YamlNode* rivals = node.find("rivals")) table.rivals = read_rivals(*rivals);
  const YamlNode* layout = node.find("side_by_side");
  table.side_by_side =
      layout != nullptr ? layout->flag() : std::ranges::any_of(table.show, asks_for_one_grid);
  return table;
}

double read_tolerance(const YamlNode& node, double published) {
  const std::string_view text = trim(node.text());
  const bool relative = text.ends_with('%');
  const auto number = parse_real(trim(text.substr(0, text.size() - (relative ? 1 : 0))));
  if (!number || *number < 0) {
    node.fail(fmt::format("tolerance must be `sampling`, or a number such as 0.5 or 5%, not {}",
                          in_quotes(text)));
  }
  return relative ? std::abs(published) * *number / 100 : *number;
}

/// A test or a figure with several checkpoints is one for each.
template <class Part>
void add_by_checkpoint(std::vector<Part>& parts, const Part& part) {
  for (const Scope& scope : part.scope.by_checkpoint()) parts.emplace_back(part).scope = scope;
}

ClaimSpec read_claim(const YamlNode& node) {
  node.allow_only(
      {"says", "source", "note", "sql", "published", "tolerance", "at_least", "at_most"});
  ClaimSpec claim{.says = placed(node.require("says")).text,
                  .source = node.text_or("source", ""),
                  .note = node.text_or("note", ""),
                  .sql = placed(node.require("sql")),
                  .published = optional_real(node, "published"),
                  .tolerance = node.text_or("tolerance", ""),
                  .at_least = optional_real(node, "at_least"),
                  .at_most = optional_real(node, "at_most")};
  const YamlNode* tolerance = node.find("tolerance");
  const bool bounded = claim.at_least || claim.at_most;
  if (bounded ? tolerance != nullptr && !claim.is_sampled()
              : tolerance == nullptr || !claim.published) {
    node.fail("a claim needs either published and tolerance, or at_least or at_most");
  }
  if (claim.at_least && claim.at_most && *claim.at_least > *claim.at_most)
    node.fail("at_least is above at_most");
  if (claim.published) claim.rounding = rounding_of(node.require("published"));
  if (tolerance != nullptr && claim.published && !claim.is_sampled()) {
    const double width = read_tolerance(*tolerance, *claim.published);
    claim.at_least = *claim.published - width;
    claim.at_most = *claim.published + width;
  }
  return claim;
}

}  // namespace

std::vector<Measure*> ReportSpec::measures() {
  std::vector<Measure*> all;
  const auto add = [&](std::optional<Measure>& measure) {
    if (measure) all.push_back(&*measure);
  };
  for (TableSpec& table : tables) {
    for (Measure& measure : table.show) all.push_back(&measure);
  }
  for (TestSpec& test : tests) add(test.of);
  for (FigureSpec& figure : figures) {
    add(figure.of);
    add(figure.x);
  }
  if (ranking) add(ranking->of);
  return all;
}

ReportSpec read_report_spec(const YamlNode& root) {
  ReportSpec spec{.description = root.text_or("description", ""), .maximised = maximised_in(root)};
  if (const YamlNode* report = root.find("report")) {
    report->allow_only({"tables", "tests", "figures", "missing", "level", "reference_point",
                        "reference_set", "scaling"});
    spec.yardstick = read_yardstick(*report);
    spec.missing = read_missing(*report).value_or(spec.missing);
    spec.level = read_level(*report).value_or(spec.level);
    spec.lists_tables = report->find("tables") != nullptr;
    spec.lists_tests = report->find("tests") != nullptr;
    spec.lists_figures = report->find("figures") != nullptr;
    for (const YamlNode& test : optional_items(*report, "tests"))
      add_by_checkpoint(spec.tests, read_test(test));
    for (const YamlNode& figure : optional_items(*report, "figures"))
      add_by_checkpoint(spec.figures, read_figure(figure));
    for (const YamlNode& table : optional_items(*report, "tables"))
      spec.tables.push_back(read_table(table, spec.tables.size() + 1));
  }
  for (const YamlNode& claim : optional_items(root, "claims"))
    spec.claims.push_back(read_claim(claim));
  if (const YamlNode* count = root.find("published_instances")) {
    spec.paper_has_others = lower_case(trim(count->text())) == "others";
    if (!spec.paper_has_others) spec.published_instances = count->integer(1, INT32_MAX);
  }
  return spec;
}

}  // namespace shoplab
