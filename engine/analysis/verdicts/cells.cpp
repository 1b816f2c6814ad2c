#include "shoplab/analysis/verdicts/cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "shoplab/analysis/observations/moments.hpp"
#include "shoplab/analysis/statistics/distributions.hpp"
#include "shoplab/core/rng.hpp"
#include "shoplab/core/text.hpp"

namespace shoplab {
namespace {

Moments moments_over(std::span<const CellData::Part> parts) {
  Moments moments;
  for (const CellData::Part& part : parts) moments.add(part.value);
  return moments;
}

/// How much a cell moves with its value on one instance, and with the baseline's there.
struct Slopes {
  double own = 0;
  double baseline = 0;
};

/// Nothing for a statistic that is no sum of such parts.
std::optional<Slopes> slopes_of(const CellData& data) {
  const double scale = data.measure.scale;
  const auto count = static_cast<double>(data.own.size());
  switch (data.measure.statistic) {
    case Statistic::mean:
    case Statistic::mean_best:
    case Statistic::mean_worst: return Slopes{scale / count};
    case Statistic::sum: return Slopes{scale};
    case Statistic::difference: return Slopes{scale / count, -scale / count};
    case Statistic::increase:
    case Statistic::reduction: {
      const double base = moments_over(data.baseline).sum();
      return Slopes{100 * scale / base,
                    -100 * scale * moments_over(data.own).sum() / (base * base)};
    }
    default: return std::nullopt;
  }
}

/// What each instance adds to the cell's value; nothing where the statistic has no such parts.
std::vector<double> influences_of(const CellData& data) {
  const Moments own = moments_over(data.own);
  const std::optional<Slopes> slopes = slopes_of(data);
  const bool is_spread = data.measure.statistic == Statistic::sd && own.sd() > 0 &&
                         std::ranges::none_of(data.own, &CellData::Part::is_replicated);
  std::vector<double> influences;
  for (std::size_t i = 0; i < data.own.size() && (slopes || is_spread); ++i) {
    const double value = data.own[i].value;
    influences.push_back(
        slopes ? slopes->own * value +
                     (slopes->baseline != 0 ? slopes->baseline * data.baseline[i].value : 0)
               : data.measure.scale * std::pow(value - own.mean(), 2) /
                     (2 * own.sd().value_or(1) * static_cast<double>(own.count() - 1)));
  }
  return influences;
}

/// A count of a few successes, or of a few failures, says little about its own spread, and
/// replicates say nothing about that of wins. The variance is then the binomial one, at the mean of
/// both rates. This gives it, and the number of trials.
std::optional<std::pair<double, double>> binomial_variance(const CellData& data, const Cell& cell,
                                                           bool is_given) {
  constexpr double few = 10;
  const Measure& measure = data.measure;
  const bool is_of_means = measure.quantity == Quantity::wins || measure.quantity == Quantity::ties;
  if (measure.quantity != Quantity::within && !is_of_means) return std::nullopt;
  const auto instances = static_cast<double>(data.own.size());
  double trials = 0;
  for (const CellData::Part& part : data.own)
    trials += is_given && !is_of_means ? static_cast<double>(part.replicates.size()) : 1;
  const double whole = measure.statistic == Statistic::sum ? instances : measure.scale;
  const double ours = cell.value.value_or(0);
  if (std::min(ours, whole - ours) / whole * trials >= few && !(is_given && is_of_means))
    return std::nullopt;
  const double rate = std::clamp((ours + cell.published.value_or(0)) / 2 / whole, 0.0, 1.0);
  return std::pair(whole * whole * rate * (1 - rate) / trials, trials);
}

/// The sum of four uniform numbers, which is near enough.
double about_normal(Rng& rng) {
  const std::uint64_t bits = rng.next();
  const std::uint64_t sum =
      (bits & 0xFFFF) + (bits >> 16 & 0xFFFF) + (bits >> 32 & 0xFFFF) + (bits >> 48);
  return (static_cast<double>(sum) / 0xFFFF - 2) * std::numbers::sqrt3;
}

}  // namespace

void CellJudge::Error::add_stratum(std::span<const int> some, std::span<const double> influences) {
  if (some.size() < 2) return;
  const Moments moments = moments_of(influences);
  const auto count = static_cast<double>(some.size());
  units.insert(units.end(), some.begin(), some.end());
  for (const double influence : influences)
    parts.push_back(std::sqrt(count / (count - 1)) * (influence - moments.mean()));
  const double own = count * std::pow(moments.sd().value_or(0), 2);
  variance += own;
  spread_of_variance += own * own / (count - 1);
  freedom += count - 1;
}

/// Satterthwaite (1946).
double CellJudge::Error::df() const {
  return spread_of_variance > 0 ? variance * variance / spread_of_variance : freedom;
}

void CellJudge::add_replicates(Error& error, const CellData& data, std::size_t place, double own,
                               double baseline) {
  const auto influences = [&](const CellData::Part& part, double slope) {
    std::vector<double> values =
        part.varies && slope != 0 ? part.replicates : std::vector<double>();
    const auto count = static_cast<double>(values.size());
    const double weight = data.measure.is_mean_of_extremes() && count > 1
                              ? std::sqrt(variance_of_extreme(static_cast<int>(count)) / count)
                              : 1 / count;
    for (double& value : values) value *= slope * weight;
    return values;
  };
  std::vector<double> ours = influences(data.own[place], own);
  std::vector<double> theirs =
      data.baseline.empty() ? std::vector<double>() : influences(data.baseline[place], baseline);
  // The two have the same seeds, and may stray together.
  if (ours.size() == theirs.size())
    std::ranges::transform(ours, std::exchange(theirs, {}), ours.begin(), std::plus());
  for (const std::vector<double>& stratum : {ours, theirs}) {
    std::vector<int> units;
    while (units.size() < stratum.size())
      units.push_back(replicate_units_
                          .try_emplace({data.own[place].instance, units.size()},
                                       design_->instances.size() + replicate_units_.size())
                          .first->second);
    error.add_stratum(units, stratum);
    error.lone_runs += stratum.size() == 1 ? 1 : 0;
    error.strata_of_replicates += stratum.size() > 1 ? 1 : 0;
  }
}

CellJudge::Error CellJudge::error_of(const CellData& data) {
  Error error;
  const std::vector<double> influences = influences_of(data);
  const std::optional<Slopes> slopes = slopes_of(data);
  std::vector<int> drawn;
  std::vector<double> of_drawn;
  for (std::size_t place = 0; place < influences.size(); ++place) {
    const CellData::Part& part = data.own[place];
    if (part.replicates.empty()) {
      drawn.push_back(part.instance);
      of_drawn.push_back(influences[place]);
    } else if (slopes) {
      // A gain is from the mean of the baseline, whose own gains show how that varies.
      const bool is_gain = data.measure.quantity == Quantity::gain;
      add_replicates(error, data, place, slopes->own,
                     is_gain ? -slopes->own * (1 - part.value / 100) : slopes->baseline);
    }
  }
  if (error.strata_of_replicates > 0) {  // a lone run is taken to vary as the others do
    const double stretch =
        1 + static_cast<double>(std::exchange(error.lone_runs, 0)) / error.strata_of_replicates;
    error.variance *= stretch;
    error.spread_of_variance *= stretch * stretch;
    for (double& part : error.parts) part *= std::sqrt(stretch);
  }
  for (const std::vector<int>& stratum : design_->strata_of(drawn)) {
    std::vector<int> units;
    std::vector<double> some;
    for (const int place : stratum) {
      units.push_back(drawn[place]);
      some.push_back(of_drawn[place]);
    }
    error.add_stratum(units, some);
  }
  return error;
}

void CellJudge::judge(Cell& cell, const CellData& data, double rounding) {
  if (!cell.value || !cell.published || is_timing(data.measure.sql)) return;
  if (!data.baseline.empty() && data.baseline.size() != data.own.size()) return;
  const auto is_given = [&](const CellData::Part& part) {
    return design_->instances[part.instance].is_given;
  };
  const bool all_given = std::ranges::all_of(data.own, is_given);
  if (!data.is_whole && std::ranges::any_of(data.own, is_given)) {
    ++in_part_;
    return;
  }
  takes_best_as_fixed_ =
      takes_best_as_fixed_ || (all_given && data.others_vary && data.measure.is_relative() &&
                               data.measure.quantity != Quantity::gain);
  if (all_given && std::ranges::none_of(data.own, &CellData::Part::varies) &&
      std::ranges::none_of(data.baseline, &CellData::Part::varies))
    return conclude(cell, rounding, 0, 1);

  Error error = error_of(data);
  with_lone_runs_ += error.lone_runs > 0 && all_given ? 1 : 0;
  if (error.lone_runs > 0 || error.freedom == 0 || !std::isfinite(error.variance)) return;
  const auto [variance, df] =
      binomial_variance(data, cell, all_given).value_or(std::pair(error.variance, error.df()));
  cell.standard_error = std::sqrt(variance);
  conclude(cell, rounding, std::sqrt(variance), df);
  errors_.push_back(std::move(error));
}

void CellJudge::conclude(Cell& cell, double rounding, double standard_error, double df) {
  const double excess =
      std::abs(cell.value.value_or(0) - cell.published.value_or(0)) - rounding * (1 + 1e-9);
  const double errors = excess <= 0          ? 0
                        : standard_error > 0 ? excess / design_->error_of_difference(standard_error)
                                             : HUGE_VAL;
  cell.agrees = errors <= student_t_limit(cell_level, df);
  agreeing_ += cell.agrees == true ? 1 : 0;
  distances_.push_back({errors, df});
}

/// Cells on the same instances stray together. So their errors are drawn together, each unit's
/// parts times one normal number, to see how many would be out at once.
Agreement CellJudge::agreement() const {
  constexpr int draws = 200;
  constexpr double limit = 1.96;
  constexpr double hardly_ever = 0.001;
  std::vector<std::int64_t> strays(draws);
  std::vector<double> weights(
      errors_.empty() ? 0 : design_->instances.size() + replicate_units_.size());
  Rng rng(1);
  for (std::int64_t& count : strays) {
    for (double& weight : weights) weight = about_normal(rng);
    for (const Error& error : errors_) {
      double sum = 0;
      for (std::size_t i = 0; i < error.parts.size(); ++i)
        sum += weights[error.units[i]] * error.parts[i];
      count += sum * sum > limit * limit * error.variance ? 1 : 0;
    }
  }
  std::ranges::sort(strays);
  const std::int64_t cells = std::ssize(distances_);
  const auto is_far_out = [&](const Distance& distance) {
    return distance.errors > limit &&
           distance.errors > student_t_limit(hardly_ever / static_cast<double>(cells), distance.df);
  };
  // A table of which no cell agrees does not hold, however small it is.
  return {cells, agreeing_,
          std::max(cells - strays[draws * 19 / 20], std::min<std::int64_t>(cells, 1)),
          std::ranges::count_if(distances_, is_far_out)};
}

std::vector<std::string> CellJudge::notes() const {
  Words notes;
  if (with_lone_runs_ > 0)
    notes.push_back(
        fmt::format("Not judged: {}, since one replicate on given instances does not show how far "
                    "a search strays.",
                    counted(with_lone_runs_, "cell")));
  if (in_part_ > 0)
    notes.push_back(
        fmt::format("Not judged: {} that some of the paper's instances are missing from.",
                    counted(in_part_, "cell")));
  if (takes_best_as_fixed_)
    notes.emplace_back(
        "The verdicts take each instance's best value as fixed, though a search may find another; "
        "the deviation from the best known value is safer to compare.");
  return notes;
}

}  // namespace shoplab
