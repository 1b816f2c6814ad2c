#include "shoplab/store/runs/front_json.hpp"

#include <fmt/format.h>

#include "shoplab/core/json.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/store/sql_files.hpp"

namespace shoplab {
namespace {

/// A whole number has no point, as in a column of SQLite.
std::string number_json(const Value& value) {
  const auto* real = std::get_if<double>(&value);
  return real != nullptr ? to_text(*real) : to_json(value);
}

}  // namespace

Value front_json(std::span<const FrontPoint> points) {
  if (points.empty()) return {};
  Words items;
  for (const FrontPoint& point : points) {
    Words values;
    for (const double value : point.values) values.push_back(number_json(value));
    Words metrics;
    for (const Objective objective : stored_metrics())
      metrics.push_back(number_json(point.metrics[name_of(objective)]));
    items.push_back(fmt::format("[[{}],[{}],{}]", join(values, ","), join(metrics, ","),
                                to_json(point.extras)));
  }
  return fmt::format("[{}]", join(items, ","));
}

std::vector<FrontPoint> front_from_json(std::string_view json) {
  std::vector<FrontPoint> points;
  for (const std::string& item : json.empty() ? Words() : items_from_json(json)) {
    const Words parts = items_from_json(item);
    FrontPoint& point = points.emplace_back(FrontPoint{.extras = record_from_json(parts.at(2))});
    for (const std::string& value : items_from_json(parts.at(0)))
      point.values.push_back(parse_real(value).value_or(0));
    for (std::size_t place = 0; const std::string& metric : items_from_json(parts.at(1))) {
      if (metric != "null")
        point.metrics.set(name_of(stored_metrics().at(place)), value_from_json(metric));
      ++place;
    }
  }
  return points;
}

}  // namespace shoplab
