#include "shoplab/analysis/verdicts/claims.hpp"

#include <fmt/format.h>

#include <cmath>

#include "shoplab/analysis/statistics/distributions.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/indices.hpp"

namespace shoplab {
namespace {

Value value_of_claim(UserSql& sql, const ClaimSpec& spec) {
  return located(spec.sql.where, [&] {
    Statement rows = sql.prepare(spec.sql.text);
    Value value = rows.step() ? rows.value(0) : Value();
    if (std::holds_alternative<std::string>(value))
      throw InputError("a claim's SQL must give a number, not " + in_quotes(to_text(value)));
    if (!is_null(value) && rows.step())
      throw InputError("a claim's SQL must give one value, but gives several rows");
    return value;
  });
}

/// A published value gets its limits here. They lie well out, so it is borderline only within two
/// standard errors of one. A limit that the claim states must be cleared with significance.
void allow_for(const SamplingError& error, const Estimate& estimate, const Design& design,
               Claim& claim) {
  ClaimSpec& spec = claim.spec;
  const double t = student_t_limit(claim_level, error.df);
  double margin = t * error.standard_error;
  if (spec.published && !spec.at_least && !spec.at_most) {
    const double width =
        t * design.error_of_difference(error.standard_error) + spec.rounding * (1 + 1e-9);
    spec.at_least = *spec.published - width;
    spec.at_most = *spec.published + width;
    claim.allowance = width;
    margin = 2 * error.standard_error;
  }
  // A count turns half way to the next whole number.
  const auto is_near = [&](double limit) { return std::abs(estimate.value - limit) < margin; };
  claim.standard_error = error.standard_error;
  claim.is_borderline =
      (spec.at_least &&
       is_near(estimate.is_count ? std::ceil(*spec.at_least) - 0.5 : *spec.at_least)) ||
      (spec.at_most &&
       is_near(estimate.is_count ? std::floor(*spec.at_most) + 0.5 : *spec.at_most));
}

void explain(NoError why, Claim& claim) {
  if (why == NoError::few_instances) {
    claim.reason = "It rests on too few instances to have a sampling error.";
    return;
  }
  claim.reason =
      "Its instances are given, and one replicate does not show how far a search strays; with more "
      "`replicates` it has a sampling error.";
  // The side of a limit that it is on is known, though not how surely.
  claim.is_borderline = claim.spec.at_least || claim.spec.at_most;
}

}  // namespace

ClaimJudge::ClaimJudge(UserSql& sql, std::span<const ClaimSpec> specs, const Design& design)
    : design_(&design) {
  std::string queries;
  for (const ClaimSpec& spec : specs) {
    Claim& claim = claims_.emplace_back(Claim{spec});
    if (spec.is_sampled()) {
      queries += spec.sql.text + '\n';
    } else {
      claim.measured = as_number(value_of_claim(sql, spec));
    }
  }
  if (!queries.empty()) views_.emplace(sql, queries, design.instances);
}

void ClaimJudge::measure_sampled() {
  std::vector<Claim*> sampled;
  std::vector<Estimate> estimates;
  {
    ResampledViews study(*views_);
    study.fill({first_indices(design_->instances.size())});
    for (Claim& claim : claims_) {
      if (!claim.spec.is_sampled()) continue;
      const Value value = value_of_claim(study.sql(), claim.spec);
      claim.measured = as_number(value);
      if (!claim.measured) continue;
      sampled.push_back(&claim);
      estimates.push_back(
          {claim.spec.sql.text, *claim.measured, std::holds_alternative<std::int64_t>(value)});
    }
  }
  const auto errors = sampling_errors(*views_, *design_, estimates);
  for (std::size_t i = 0; i < errors.size(); ++i) {
    if (const auto* error = std::get_if<SamplingError>(&errors[i])) {
      allow_for(*error, estimates[i], *design_, *sampled[i]);
    } else {
      explain(std::get<NoError>(errors[i]), *sampled[i]);
    }
  }
}

std::vector<Claim> ClaimJudge::verdicts() && {
  if (views_) measure_sampled();
  for (Claim& claim : claims_) {
    const ClaimSpec& spec = claim.spec;
    if (!claim.measured) {
      claim.reason = fmt::format(
          "No run is pending, but its SQL ({}) gives no value; look at the labels and factors that "
          "it names.",
          to_text(spec.sql.where));
      continue;
    }
    const double measured = *claim.measured;
    if (spec.is_sampled() && !claim.standard_error && !claim.is_borderline) continue;
    const bool holds =
        measured >= spec.at_least.value_or(measured) && measured <= spec.at_most.value_or(measured);
    claim.verdict = holds ? ClaimVerdict::reproduced : ClaimVerdict::differs;
  }
  return std::move(claims_);
}

}  // namespace shoplab
