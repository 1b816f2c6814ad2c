#include "shoplab/analysis/observations/observations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {

Readings::Readings(const Observations& observations, const Measure& measure,
                   std::span<const double> values, std::vector<bool> has_method)
    : observations_(&observations),
      measure_(&measure),
      values_(values),
      has_method_(std::move(has_method)) {
  const auto is_undefined = [](double value) { return std::isnan(value); };
  for (int instance = 0; instance < observations.instances(); ++instance) {
    bool is_defined = true;
    for (int method = 0; method < observations.methods() && measure.quantity != Quantity::margin;
         ++method)
      is_defined = is_defined &&
                   (!has(method) || std::ranges::none_of(runs(instance, method), is_undefined));
    covered_.push_back(is_defined && observations.is_finished(instance));
    undefined_ += is_defined ? 0 : 1;
  }
}

std::span<const double> Readings::runs(int instance, int method) const {
  const auto [first, end] = observations_->runs_of(instance, method);
  return values_.subspan(first, end - first);
}

double Readings::on(int instance, int method) const {
  const std::span<const double> values = runs(instance, method);
  if (!measure_->is_mean_of_extremes())
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  return (measure_->statistic == Statistic::mean_best) == (measure_->direction == Better::higher)
             ? std::ranges::max(values)
             : std::ranges::min(values);
}

Words Readings::notes() const {
  Words notes{note_on_undefined(), note_on_replicates()};
  std::erase(notes, "");
  return notes;
}

std::string Readings::note_on_replicates() const {
  if (!measure_->is_extreme() && !measure_->is_mean_of_extremes()) return "";
  for (int instance = 0; instance < observations_->instances(); ++instance) {
    std::set<std::size_t> counts;
    for (int method = 0; method < observations_->methods() && covers(instance); ++method) {
      if (has(method) && observations_->varies(instance, method))
        counts.insert(runs(instance, method).size());
    }
    if (counts.size() > 1)
      return fmt::format(
          "The methods have unequal numbers of runs on an instance, such as {} and {}; more runs "
          "give a better best and a worse worst.",
          *counts.begin(), *counts.rbegin());
  }
  return "";
}

std::string Readings::note_on_undefined() const {
  if (undefined_ == 0 || (measure_->needs_baseline() && !observations_->contest().baseline()))
    return "";
  const std::string instances = counted(undefined_, "instance");
  const std::string words =
      measure_->quantity_words.empty() ? measure_->heading : measure_->quantity_words;
  const std::string_view why =
      measure_->quantity == Quantity::rpd
          ? "the best value is 0; the relative deviation index, rdi, is defined there"
      : measure_->quantity == Quantity::gain
          ? "the baseline's value is 0; the relative deviation index, rdi, is defined there"
      : measure_->quantity == Quantity::rpd_best_known
          ? "no best value is known, or it is 0; the relative deviation index, rdi, needs none"
          : "it is undefined for some run";
  return fmt::format("For every method, “{}” leaves out {} on which {}.", printable(words),
                     instances, why);
}

void Observations::watch(const Measure& measure, Expressions& expressions) {
  watched_.try_emplace(
      key_of(measure),
      Watched{measure, measure.sql.empty() ? 0 : expressions.add({measure.sql, measure.where}),
              std::vector<bool>(methods())});
}

void Observations::add(const InstanceRuns& instance) {
  const Contest::Entry entry = contest_.enter(instance);
  if (entry == Contest::Entry::out_of_scope) return;
  const bool counts = entry == Contest::Entry::finished;
  places_.push_back(instance.index);
  for (auto& [name, tracked] : factors_)
    tracked.of_instance.push_back(&*tracked.levels.insert(instance.levels[name]).first);
  for (int method = 0; method < methods(); ++method) {
    const Contest::Runs& runs = contest_.runs(method);
    starts_.push_back(starts_.back() + static_cast<std::uint32_t>(counts ? runs.size() : 0));
    varies_.push_back(runs.size() > 1 || (!runs.empty() && runs.front()->varies));
    any_varies_ = any_varies_ || varies_.back();
    if (counts && std::ranges::any_of(runs, [](const auto* run) { return run->value.has_value(); }))
      has_ok_run_[method] = true;
  }
  if (!counts) return;
  for (auto& [key, watched] : watched_) read(watched);
}

void Observations::read(Watched& watched) const {
  const Measure& measure = watched.measure;
  for (int method = 0; method < methods(); ++method) {
    for (const InstanceRuns::Run* run : contest_.runs(method)) {
      const double value =
          contest_.quantity(measure, watched.expression, method, *run).value_or(NAN);
      watched.values.push_back(std::isfinite(value) ? value : NAN);
      if (run->value && std::isfinite(value)) watched.is_defined[method] = true;
    }
  }
}

const Value& Observations::level(const std::string& factor, int instance) const {
  return *factors_.at(factor).of_instance[instance];
}

Readings Observations::readings(const Measure& measure) const {
  const Watched& watched = watched_.at(key_of(measure));
  // Where no method has it, every instance is left out, and the note says so.
  const bool is_for_all = measure.quantity != Quantity::sql || !contains(watched.is_defined, true);
  std::vector<bool> has_method;
  for (int method = 0; method < methods(); ++method)
    has_method.push_back(is_for_all || watched.is_defined[method] || !has_ok_run_[method]);
  return {*this, measure, watched.values, std::move(has_method)};
}

}  // namespace shoplab
