#pragma once

namespace shoplab {

/// The chance of a value above `x`.
double normal_tail(double x);
double chi_squared_tail(double x, double df);
double f_tail(double x, double df_above, double df_below);

/// The studentized range of `means` means. `df` may be infinite.
double range_tail(double x, int means, double df);

/// What Student's t exceeds, up or down, with this chance.
double student_t_limit(double chance, double df);

/// What the studentized range exceeds with this chance.
double range_limit(double chance, int means, double df);

/// The value below which a standard normal one lies with this chance.
double normal_quantile(double chance);

/// Of the least, or the greatest, of so many standard normal values.
double variance_of_extreme(int count);

}  // namespace shoplab
