#include "shoplab/spec/report/front_spec.hpp"

#include <fmt/format.h>
#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {

Rows indicator_columns(std::span<const Aim> aims) {
  if (aims.empty()) return {};
  Rows rows{names_of(indicator_names)};
  rows.columns.insert(rows.columns.begin(), "run_id");
  return rows;
}

void Yardstick::check(std::span<const Aim> aims, const Words& labels) const {
  const bool is_given =
      !reference_point.empty() || !reference_set.empty() || is_unscaled || !scales.empty();
  if (aims.empty() && is_given)
    throw InputError(where,
                     "reference_point, reference_set and scaling are for several `objectives`");
  if (!reference_point.empty() && reference_point.size() != aims.size())
    throw InputError(where, fmt::format("reference_point needs a number for each of {}",
                                        in_words(names_of(aims))));
  if (is_unscaled && reference_point.empty())
    throw InputError(where, "without scaling, the hypervolume needs a reference_point");
  for (const Placed& label : reference_set) {
    if (!contains(labels, label.text))
      throw InputError(label.where, unknown_name("method label", label.text, labels));
  }
  for (const Scale& scale : scales) {
    const Aim& aim = located(scale.objective.where, [&]() -> const Aim& {
      return named(aims, scale.objective.text, "objective");
    });
    if (aim.oriented(scale.best) >= aim.oriented(scale.worst))
      throw InputError(
          scale.objective.where,
          aim.maximises
              ? "a scale is [best, worst], so of a maximised objective the greater comes first"
              : "a scale is [best, worst], so the smaller comes first");
  }
  if (!scales.empty() && scales.size() != aims.size())
    throw InputError(
        scales.front().objective.where,
        fmt::format("scaling needs [best, worst] for each of {}", in_words(names_of(aims))));
}

Yardstick read_yardstick(const YamlNode& report) {
  Yardstick yardstick{.where = report.where,
                      .reference_set = distinct_texts(report, "reference_set")};
  for (const YamlNode& number : optional_items(report, "reference_point")) {
    yardstick.reference_point.push_back(number.real());
    yardstick.where = number.where;
  }
  const YamlNode* scaling = report.find("scaling");
  if (scaling == nullptr) return yardstick;
  yardstick.is_unscaled = scaling->kind != YamlNode::Kind::map;
  if (yardstick.is_unscaled) {
    if (scaling->kind != YamlNode::Kind::scalar || lower_case(scaling->text()) != "none")
      scaling->fail(
          "scaling is `none`, or [best, worst] for each objective, as in {makespan: [1200, 1400], "
          "...}");
    return yardstick;
  }
  for (const YamlNode& entry : scaling->entries()) {
    if (entry.items().size() != 2) entry.fail("a scale is [best, worst]");
    yardstick.scales.push_back(
        {{entry.key, entry.key_where}, entry.items()[0].real(), entry.items()[1].real()});
  }
  return yardstick;
}

std::optional<Measure> as_of_indicator(const Measure& measure) {
  const IndicatorName* indicator = find_named(indicator_names, measure.own_metric);
  if (indicator == nullptr) return std::nullopt;
  Measure other = measure;
  other.sql = std::exchange(other.own_metric, {});
  if (!measure.quantity_words.empty()) {
    for (std::string* words : {&other.heading, &other.subject, &other.quantity_words})
      *words = replace_all(*words, measure.quantity_words, indicator->words);
  }
  other.is_of_front = true;
  other.decimals = measure.decimals.value_or(indicator->decimals);
  other.set_direction(measure.stated_direction().value_or(indicator->better));
  return other;
}

}  // namespace shoplab
