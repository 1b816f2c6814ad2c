#pragma once

#include <span>
#include "shoplab/analysis/figures/figure.hpp"
#include "shoplab/analysis/observations/sample.hpp"
#include "shoplab/store/sqlite/user_sql.hpp"

namespace shoplab {

// Series are numbered by their place in the sample; the caller turns that into the experiment's.

/// Within a factor of ten, a linear axis reads better than a logarithmic one.
inline bool is_wide(double least, double most) { return least > 0 && most > 10 * least; }

/// Dolan and Moré (2002).
Figure profile_figure(const Sample& sample, std::optional<double> up_to);

/// With intervals that miss at this `level`, for each method as a whole. With `ranked`, the best
/// comes first.
Figure intervals_figure(const Sample& sample, bool ranked, double level);

/// Along the first factor, with a line for each level of the second, or else for each method or
/// family. Where a factor is one of the methods, the intervals are Tukey's.
Figure means_figure(const Sample& sample, std::span<const FactorLevels> factors, double level);

Figure box_figure(const Sample& sample);

/// Demšar's (2006) diagram of mean ranks and the critical difference.
Figure ranks_figure(const Sample& sample, double level);

/// One point for each method.
Figure tradeoff_figure(const Sample& x, const Sample& y, bool log_x);

/// A line for each method, against the size. The sample has the factors `jobs` and `machines`.
Figure time_figure(const Sample& sample);

/// `sample` is of the value, with the factor `instance`. `axis` is a column of `traces`.
Figure convergence_figure(const Sample& sample, UserSql& sql, const std::string& axis);

/// One run's best value over its time. `gains` are as trace_of gives them, and each cost is
/// divided by `divisor`.
Figure trace_figure(const Rows& gains, double divisor, const std::string& objective);

}  // namespace shoplab
