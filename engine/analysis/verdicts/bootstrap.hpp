#pragma once

#include <cmath>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "shoplab/analysis/verdicts/design.hpp"
#include "shoplab/analysis/verdicts/resampled_views.hpp"

namespace shoplab {

/// A query that gives one number, and what it gives on the whole study.
struct Estimate {
  std::string sql{};
  double value = 0;
  bool is_count = false;
};

struct SamplingError {
  double standard_error = 0;
  double df = HUGE_VAL;  ///< of what was sampled, and of the draws that it was found with
};

/// Why there is none.
enum class NoError : std::uint8_t {
  few_instances,  ///< no stratum has two, or a draw too often gives no value
  lone_runs,      ///< it rests on given instances with a single run of a method that varies
};

/// By the stratified bootstrap: the queries run again on instances that are drawn with replacement
/// within their strata, and on given instances whose replicates are drawn so.
///
/// A smooth statistic, such as a mean or a ratio of means, takes small draws, whose variance is
/// scaled to the study's size (Bickel, Götze and van Zwet, 1997). Any other takes draws of full
/// size. The draws are the same every time.
std::vector<std::variant<SamplingError, NoError>> sampling_errors(
    const CopiedViews& views, const Design& design, std::span<const Estimate> estimates);

}  // namespace shoplab
