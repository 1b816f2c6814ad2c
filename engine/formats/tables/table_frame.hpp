#pragma once

#include "shoplab/formats/delimited.hpp"

namespace shoplab {

// Tells the times of a spreadsheet from its headings, names and remarks.

/// What stands around the times.
struct Frame {
  bool header = false;  ///< the first row names the machines
  bool names = false;   ///< the first column names the jobs
};

/// Leaves at most one column of words, the first. It removes those of remarks on either side of the
/// times, and brings job names from the right to the left.
void set_remarks_aside(const TextFile& file, Delimited& table);

/// Whether its headings name jobs, or its first column machines.
bool has_jobs_across(const Delimited& table);

/// Whether a person could have meant the table with this frame.
bool is_plausible(const Delimited& table, Frame frame);

}  // namespace shoplab
