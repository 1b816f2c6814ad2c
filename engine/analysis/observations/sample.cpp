#include "shoplab/analysis/observations/sample.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "shoplab/analysis/observations/grouping.hpp"
#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/spec/methods/method_layout.hpp"

namespace shoplab {

namespace {

/// Of each method, or of each instance.
FactorLevels numbered_levels(const std::string& name, const std::vector<Value>& levels,
                             bool is_of_methods) {
  std::map<Value, int> index;
  std::vector<int> in_turn;
  for (const Value& level : levels)
    in_turn.push_back(index.try_emplace(level, index.size()).first->second);
  std::vector<std::pair<Value, int>> order(index.begin(), index.end());
  std::ranges::sort(order, {},
                    [](const auto& level) { return level_order(level.first, level.second); });
  FactorLevels result{name};
  std::vector<int> place(order.size(), FactorLevels::none);
  for (const auto& [level, first_seen] : order) {
    if (is_null(level) && is_of_methods) continue;
    place[first_seen] = static_cast<int>(result.labels.size());
    result.labels.push_back(is_null(level) ? "-" : to_text(level));
  }
  for (const int level : in_turn)
    (is_of_methods ? result.of_method : result.of_instance).push_back(place[level]);
  return result;
}

}  // namespace

std::string percent_text(double share) { return fmt::format("{:.8g}%", 100 * share); }

Sample::Sample(const Observations& observations, const Measure& measure, const Measure* beside)
    : observations_(&observations), measure_(measure), notes_(observations.contest().notes()) {
  const Contest& contest = observations.contest();
  const Readings own = observations.readings(measure);
  const Readings other = beside != nullptr ? observations.readings(*beside) : own;
  std::vector<int> places;
  Words lacking;
  for (int method = 0; method < observations.methods(); ++method) {
    const bool has_both = own.has(method) && other.has(method);
    (has_both ? methods_ : lacking).push_back(contest.methods()[method]);
    if (!has_both) continue;
    if (contest.baseline() == method) baseline_ = static_cast<int>(places.size());
    settings_.push_back(contest.settings()[method]);
    places.push_back(method);
  }
  values_.resize(places.size());
  for (int instance = 0; instance < observations.instances() && !places.empty(); ++instance) {
    const auto is_number = [&](int method) {
      return !std::isnan(own.on(instance, method) + other.on(instance, method));
    };
    if (!own.covers(instance) || !other.covers(instance) || !std::ranges::all_of(places, is_number))
      continue;
    instances_.push_back(instance);
    for (std::size_t method = 0; method < places.size(); ++method)
      values_[method].push_back(own.on(instance, places[method]));
  }
  if (!lacking.empty())
    notes_.push_back(fmt::format("Left out, with no such quantity: {}.", join(lacking, ", ")));
  for (const Readings* readings : {&own, &other}) {
    for (const std::string& note : readings->notes()) add_once(notes_, note);
  }
}

Columns Sample::oriented_values() const {
  Columns columns = values_;
  for (std::vector<double>& column : columns) {
    for (double& value : column) value = measure_.oriented(value);
  }
  return columns;
}

double Sample::mean(int method) const {
  return std::reduce(values_[method].begin(), values_[method].end()) /
         static_cast<double>(instances());
}

FactorLevels Sample::levels(const std::string& factor) const {
  const bool is_of_methods = contains(method_factor_names(settings_), factor);
  std::vector<Value> levels;
  if (is_of_methods) {
    for (const MethodSetting& method : settings_) levels.push_back(method.levels[factor]);
  } else {
    for (const int instance : instances_) levels.push_back(observations_->level(factor, instance));
  }
  return numbered_levels(factor, levels, is_of_methods);
}

FactorLevels Sample::each_method() const {
  return {.name = "method", .labels = methods(), .of_method = first_indices(methods().size())};
}

FactorLevels Sample::families() const {
  std::vector<Value> levels;
  for (const MethodSetting& method : settings_) levels.emplace_back(method.family);
  return numbered_levels("method", levels, true);
}

std::string Sample::subject() const {
  const std::optional<Checkpoint>& checkpoint = observations_->contest().checkpoint();
  return checkpoint ? fmt::format("{} (after {})", measure_.subject, checkpoint->name())
                    : measure_.subject;
}

}  // namespace shoplab
