#pragma once

// The sentences that every format for people shares.

#include <string>
#include <vector>

#include "shoplab/report/grid.hpp"

namespace shoplab {

/// "objective total flowtime", or "objectives makespan, energy".
std::string objective_words(const std::string& names);

/// "5,000 instances, 6 methods, objective makespan. 30,000 runs planned: 30,000 ok."
std::string overview(const Report& report);

/// "neh: 3 runs failed (the reason)", for each method and status that is not ok; then the cautions.
std::vector<std::string> shortfall_lines(const Report& report);

/// For a heading: "Claims: .... The tables ...". Empty if the report judges nothing.
std::string verdict_line(const Report& report);

/// The table's own, and how it agrees with its published values.
std::vector<std::string> notes_of(const Table& table);

/// "measured 7693.1, expected 7646 ± 2%".
std::string evidence(const Claim& claim);

/// Why it has no verdict, and the spec's own note.
std::string note_on(const Claim& claim);

/// A row for each claim: its verdict, its words with any note, and the two values.
Grid claims_grid(const Report& report);

/// The claim with its source.
std::string statement(const ClaimSpec& claim);

}  // namespace shoplab
