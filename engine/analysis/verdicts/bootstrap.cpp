#include "shoplab/analysis/verdicts/bootstrap.hpp"

#include <algorithm>

#include "shoplab/analysis/statistics/ranks.hpp"
#include "shoplab/analysis/verdicts/evaluator.hpp"
#include "shoplab/core/rng.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {
namespace {

using Errors = std::vector<std::optional<SamplingError>>;

/// `stretch` turns the variance of the draws into that of the study.
SamplingError error_of_draws(const Moments& values, double stretch, double freedom) {
  return {values.sd().value_or(0) * std::sqrt(stretch),
          1 / (1 / freedom + 1 / static_cast<double>(values.count() - 1))};
}

/// The error from the instances that were drawn. The given ones are in every draw.
class InstanceBootstrap {
 public:
  InstanceBootstrap(ClaimEvaluator& evaluator, const Design& design,
                    std::span<const Estimate> estimates)
      : evaluator_(&evaluator), estimates_(estimates) {
    for (int instance = 0; instance < std::ssize(design.instances); ++instance)
      (design.instances[instance].is_given ? given_ : drawn_).push_back(instance);
    strata_ = design.strata_of(drawn_);
  }

  Errors errors() {
    Errors errors(estimates_.size(),
                  drawn_.empty() ? std::optional(SamplingError{}) : std::nullopt);
    if (freedom() == 0) return errors;
    if (const double share = small_share(); share < 1) estimate(errors, share, free_of_size(share));
    std::vector<std::size_t> others = first_indices<std::size_t>(errors.size());
    std::erase_if(others, [&](std::size_t index) { return errors[index].has_value(); });
    estimate(errors, 1, others);
    return errors;
  }

 private:
  double freedom() const { return static_cast<double>(drawn_.size() - strata_.size()); }

  /// One from the smallest stratum, or as many as it takes to have enough in all.
  double small_share() const {
    constexpr double fewest_instances = 30;
    const auto smallest =
        static_cast<double>(std::ranges::min(strata_, {}, &std::vector<int>::size).size());
    return given_.empty()
               ? std::ceil(smallest * fewest_instances / static_cast<double>(drawn_.size())) /
                     smallest
               : 1;
  }

  Draw draw(double share) {
    Draw result{given_};
    for (const std::vector<int>& stratum : strata_) {
      for (auto left = std::lround(share * static_cast<double>(stratum.size())); left > 0; --left)
        result.instances.push_back(drawn_[stratum[rng_.below(std::ssize(stratum))]]);
    }
    std::ranges::sort(result.instances);
    return result;
  }

  /// Those that stay the same when every instance is there twice, as a mean does and a sum does
  /// not.
  std::vector<std::size_t> free_of_size(double share) {
    const Draw once = draw(share);
    Draw twice;
    std::ranges::merge(once.instances, once.instances, std::back_inserter(twice.instances));
    std::vector<std::size_t> indices = first_indices<std::size_t>(estimates_.size());
    const std::vector<ClaimEvaluator::Values> values = evaluator_->on({once, twice}, indices);
    std::erase_if(indices, [&](std::size_t index) {
      const auto& first = values[0][index];
      const auto& second = values[1][index];
      return estimates_[index].is_count || !first || !second || !tied(*first, *second);
    });
    return indices;
  }

  void estimate(Errors& errors, double share, const std::vector<std::size_t>& indices) {
    if (indices.empty()) return;
    std::vector<Draw> draws(evaluator_->affordable_draws(share));
    for (Draw& one : draws) one = draw(share);
    const auto size = static_cast<double>(draws.front().instances.size() - given_.size());
    const std::vector<Moments> spreads = evaluator_->spreads_on(draws, indices);
    for (std::size_t i = 0; i < indices.size(); ++i) {
      if (share < 1 ? is_smooth(indices[i], spreads[i], std::ssize(draws))
                    : 2 * spreads[i].count() >= std::ssize(draws))
        errors[indices[i]] = error_of_draws(spreads[i], size / freedom(), freedom());
    }
  }

  /// Every small draw has a value, and they centre on the study's, as those of a maximum do not.
  bool is_smooth(std::size_t index, const Moments& values, std::int64_t draws) const {
    return values.count() == draws &&
           std::abs(values.mean() - estimates_[index].value) <=
               0.1 * values.sd().value_or(0) + 3 * values.standard_error();
  }

  ClaimEvaluator* evaluator_;
  std::span<const Estimate> estimates_;
  std::vector<int> given_;
  std::vector<int> drawn_;
  Strata strata_;  ///< of the drawn
  Rng rng_{1};
};

/// On how many sets of replicates, in effect, each estimate's error rests: on one for a claim about
/// one instance. It disturbs a group of sets at a time, and sees how evenly the estimate moves.
std::vector<double> effective_sets(ClaimEvaluator& evaluator, const CopiedViews& views,
                                   const Draw& study, std::span<const Estimate> estimates) {
  constexpr int most_groups = 120;
  const auto sets = static_cast<int>(views.sets.size());
  std::vector<Draw> draws(std::min({sets, most_groups, evaluator.affordable_draws(1)}),
                          {study.instances, first_indices(views.replicates())});
  for (int index = 0; index < sets; ++index) {
    const ReplicateSet& set = views.sets[index];
    std::fill_n(draws[index % draws.size()].replicates.begin() + set.first, set.count, set.first);
  }
  const std::vector<ClaimEvaluator::Values> values =
      evaluator.on(draws, first_indices<std::size_t>(estimates.size()));
  std::vector<double> effective;
  for (std::size_t index = 0; index < estimates.size(); ++index) {
    const double own = estimates[index].value;
    double squares = 0;
    double fourths = 0;
    for (const ClaimEvaluator::Values& of_draw : values) {
      const double move =
          tied(of_draw[index].value_or(own), own) ? 0 : of_draw[index].value_or(own) - own;
      squares += std::pow(move, 2);
      fourths += std::pow(move, 4);
    }
    // Satterthwaite's ratio, without the bias of variances that have one degree of freedom each.
    effective.push_back(
        fourths > 0 ? std::clamp<double>(3 * squares * squares / fourths - 2, 1, sets) : 1);
  }
  return effective;
}

/// The error from the replicates of the given instances.
Errors replicate_errors(ClaimEvaluator& evaluator, const CopiedViews& views, const Draw& study,
                        std::span<const Estimate> estimates) {
  Errors errors(estimates.size(), SamplingError{});
  if (views.sets.empty()) return errors;
  Rng rng(1);
  std::vector<Draw> draws(evaluator.affordable_draws(1), study);
  for (Draw& draw : draws) {
    for (const ReplicateSet& set : views.sets) {
      for (int left = set.count; left > 0; --left)
        draw.replicates.push_back(set.first + static_cast<int>(rng.below(set.count)));
    }
  }
  const double count = views.replicates() / static_cast<double>(views.sets.size());
  const std::vector<Moments> spreads =
      evaluator.spreads_on(draws, first_indices<std::size_t>(estimates.size()));
  const std::vector<double> sets = effective_sets(evaluator, views, study, estimates);
  for (std::size_t index = 0; index < errors.size(); ++index) {
    const Moments& values = spreads[index];
    if (2 * values.count() < std::ssize(draws)) {
      errors[index].reset();
    } else if (!tied(values.min(), values.max())) {
      errors[index] = error_of_draws(values, count / (count - 1), sets[index] * (count - 1));
    }
  }
  return errors;
}

/// Of two errors that are independent, by Satterthwaite (1946).
SamplingError sum_of(const SamplingError& a, const SamplingError& b) {
  if (a.standard_error == 0 || b.standard_error == 0) return b.standard_error == 0 ? a : b;
  const double error = std::hypot(a.standard_error, b.standard_error);
  return {error, 1 / (std::pow(a.standard_error / error, 4) / a.df +
                      std::pow(b.standard_error / error, 4) / b.df)};
}

}  // namespace

std::vector<std::variant<SamplingError, NoError>> sampling_errors(
    const CopiedViews& views, const Design& design, std::span<const Estimate> estimates) {
  ClaimEvaluator evaluator(views, estimates);
  const Draw study{first_indices(design.instances.size())};
  const Errors of_instances = InstanceBootstrap(evaluator, design, estimates).errors();
  const Errors of_replicates = replicate_errors(evaluator, views, study, estimates);
  const ClaimEvaluator::Values without_lone_runs =
      views.has_lone_runs ? evaluator
                                .on({{.instances = study.instances, .has_lone_runs = false}},
                                    first_indices<std::size_t>(estimates.size()))
                                .front()
                          : ClaimEvaluator::Values();
  std::vector<std::variant<SamplingError, NoError>> errors(estimates.size(),
                                                           NoError::few_instances);
  for (std::size_t index = 0; index < errors.size(); ++index) {
    const std::optional<SamplingError>& first = of_instances[index];
    const std::optional<SamplingError>& second = of_replicates[index];
    if (views.has_lone_runs && without_lone_runs[index] != estimates[index].value) {
      errors[index] = NoError::lone_runs;
    } else if (first && second) {
      errors[index] = sum_of(*first, *second);
    }
  }
  return errors;
}

}  // namespace shoplab
