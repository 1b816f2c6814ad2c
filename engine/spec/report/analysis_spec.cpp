#include "shoplab/spec/report/analysis_spec.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

template <class Kind>
Kind kind_of(const YamlNode& node, std::span<const std::string_view> names) {
  const YamlNode& name = node.kind == YamlNode::Kind::map ? node.require("kind") : node;
  const Value chosen = name.value({"kind", type::Choice{{names.begin(), names.end()}}});
  return static_cast<Kind>(std::ranges::find(names, to_text(chosen)) - names.begin());
}

std::optional<Measure> optional_quantity(const YamlNode& map, std::string_view key,
                                         const Scope& scope) {
  const YamlNode* node = map.find(key);
  if (node == nullptr) return std::nullopt;
  Measure measure = read_quantity(*node);
  if (measure.needs_baseline() && !scope.baseline) node->fail("this needs a `baseline` method");
  return measure;
}

Words own_keys(FigureKind kind) {
  switch (kind) {
    case FigureKind::profile: return {"of", "up_to", "at"};
    case FigureKind::means: return {"of", "by", "baseline", "at", "level"};
    case FigureKind::ranks: return {"of", "baseline", "at", "level"};
    case FigureKind::convergence: return {"over"};
    case FigureKind::tradeoff: return {"x", "y", "baseline"};
    case FigureKind::front:
    case FigureKind::attainment: return {"x", "y"};
    case FigureKind::gantt:
    case FigureKind::wip: return {};
    case FigureKind::time: return {"of", "baseline"};
    default: return {"of", "baseline", "at"};
  }
}

double read_inches(const YamlNode& node) {
  const std::string text = lower_case(trim(node.text()));
  for (const auto& [unit, per_inch] :
       {std::pair("cm", 2.54), {"mm", 25.4}, {"in", 1.0}, {"pt", 72.27}}) {
    const auto number =
        text.ends_with(unit) ? parse_real(trim(text.substr(0, text.size() - 2))) : std::nullopt;
    if (number && *number / per_inch >= 1.5 && *number / per_inch <= 40) return *number / per_inch;
  }
  node.fail(
      fmt::format("{} is a length of 4 cm to 100 cm, in cm, mm, in or pt, such as 8.5cm; not {}",
                  node.key, in_quotes(node.text())));
}

/// `has_numbers` is false for an axis of methods or levels.
AxisSpec read_axis(const YamlNode* node, bool has_numbers, bool may_be_log) {
  AxisSpec axis;
  if (node == nullptr) return axis;
  if (node->kind != YamlNode::Kind::map) return {node->text()};
  node->allow_only({"title", "min", "max", "log"});
  for (const YamlNode& entry : node->entries()) {
    if (entry.key != "title" && !has_numbers)
      entry.fail(fmt::format(
          "in this figure, {} has names and no numbers, so it takes only a title; the values are "
          "along {}",
          node->key, node->key == "x_axis" ? "y_axis" : "x_axis"));
  }
  if (const YamlNode* title = node->find("title"))
    axis.title = title->kind == YamlNode::Kind::null ? "" : title->text();
  if (const YamlNode* min = node->find("min")) axis.min = min->real();
  if (const YamlNode* max = node->find("max")) axis.max = max->real();
  if (const YamlNode* log = node->find("log")) axis.log = log->flag();
  if (axis.min && axis.max && *axis.min >= *axis.max) node->fail("min must be below max");
  if (axis.log == true && !may_be_log) node->fail("this kind of figure has no logarithmic axis");
  if (axis.log == true && std::min(axis.min.value_or(1), axis.max.value_or(1)) <= 0)
    node->fail("the limits of a logarithmic axis must be above 0");
  return axis;
}

FigureLook read_look(const YamlNode& node, const FigureSpec& figure) {
  const bool is_to_scale = figure.kind == FigureKind::ranks || figure.kind == FigureKind::gantt;
  const bool is_means = figure.kind == FigureKind::means;
  const bool has_rows =
      is_to_scale || figure.kind == FigureKind::box || (is_means && figure.by.empty());
  FigureLook look{read_axis(node.find("x_axis"), !is_means || has_rows, !is_to_scale),
                  read_axis(node.find("y_axis"), !has_rows, true)};
  if (const YamlNode* width = node.find("width")) look.width = read_inches(*width);
  if (const YamlNode* height = node.find("height")) look.height = read_inches(*height);
  return look;
}

}  // namespace

std::optional<double> read_level(const YamlNode& map) {
  const YamlNode* node = map.find("level");
  if (node == nullptr) return std::nullopt;
  const std::string_view text = trim(node->text());
  const bool is_percent = text.ends_with('%');
  const double level =
      parse_real(trim(text.substr(0, text.size() - (is_percent ? 1 : 0)))).value_or(0) /
      (is_percent ? 100 : 1);
  if (level < 1e-6 || level >= 0.5)
    node->fail(
        fmt::format("level is the chance of finding a difference where there is none, such as 0.01 "
                    "or 1%; not {}",
                    in_quotes(text)));
  return level;
}

TestSpec read_test(const YamlNode& node) {
  TestSpec test{kind_of<TestKind>(node, test_kinds)};
  if (node.kind != YamlNode::Kind::map) return test;
  Words keys{"kind", "title", "methods", "where", "baseline", "of", "at", "missing", "level"};
  if (test.kind == TestKind::anova) keys.emplace_back("by");
  node.allow_only(keys);
  test.title = node.text_or("title", "");
  test.scope = read_scope(node);
  test.of = optional_quantity(node, "of", test.scope);
  test.by = distinct_texts(node, "by");
  test.names_factors = !test.by.empty();
  test.level = read_level(node);
  return test;
}

FigureSpec read_figure(const YamlNode& node) {
  FigureSpec figure{kind_of<FigureKind>(node, figure_kinds_of_specs)};
  figure.where = node.where;
  const bool is_map = node.kind == YamlNode::Kind::map;
  const bool is_tradeoff = figure.kind == FigureKind::tradeoff;
  if (is_tradeoff && (!is_map || node.find("x") == nullptr || node.find("y") == nullptr)) {
    node.fail("a trade-off needs x and y, as in {kind: tradeoff, x: makespan, y: idle_gap}");
  }
  if (!is_map) return figure;
  Words keys = own_keys(figure.kind);
  keys.insert(keys.end(), {"kind", "title", "methods", "where", "missing", "x_axis", "y_axis",
                           "width", "height"});
  node.allow_only(keys);
  figure.title = node.text_or("title", "");
  figure.scope = read_scope(node);
  if (!is_of_fronts(figure.kind)) {
    figure.of = optional_quantity(node, is_tradeoff ? "y" : "of", figure.scope);
    figure.x = optional_quantity(node, "x", figure.scope);
  } else if (node.find("x") != nullptr || node.find("y") != nullptr) {
    figure.plane = {placed(node.require("x")), placed(node.require("y"))};
  }
  figure.by = distinct_texts(node, "by");
  if (figure.by.size() > 2)
    node.require("by").fail(
        "a figure of means has one factor along its axis, and at most one more for its lines");
  if (const YamlNode* limit = node.find("up_to")) figure.up_to = limit->real(1.000001, 1e9);
  if (const YamlNode* axis = node.find("over"))
    figure.over = axis->choice({"cpu_seconds", "iteration"});
  figure.level = read_level(node);
  figure.look = read_look(node, figure);
  return figure;
}

}  // namespace shoplab
