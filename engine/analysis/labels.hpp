// What a report knows of its methods, by their labels.

#pragma once

#include "shoplab/analysis/observations/contest.hpp"
#include "shoplab/analysis/report.hpp"
#include "shoplab/store/experiments.hpp"

namespace shoplab {

/// With what the plan says, and no finding yet.
Report report_on(const StoredExperiment& stored);

/// The report has its shortfalls already. `finished` are the methods that have an ok run.
Entrants entrants_of(const Report& report, Words finished, bool maximises);

/// With "(unchecked)" or "(clairvoyant)" after it, if it is among those.
std::string marked_label(std::string label, const Words& unchecked, const Words& clairvoyant);

/// Marks the clairvoyant methods, since a table may be shown without its notes.
void mark_labels(Comparison& comparison, const Report& report);

/// Marks the unchecked ones too, since a figure may be shown without its caption.
void mark_labels(Figure& figure, const Report& report);

}  // namespace shoplab
