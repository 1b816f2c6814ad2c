#pragma once

#include <string>
#include <vector>

#include "shoplab/analysis/figures/figures.hpp"
#include "shoplab/catalog/catalog.hpp"
#include "shoplab/store/experiments.hpp"

namespace shoplab {

/// What figures need beyond their samples.
struct FigureSources {
  const std::vector<MethodSetting>& methods;  ///< all of the experiment's
  UserSql& sql;
  const std::string& database;
  const Catalog& catalog;  ///< makes the instance of a Gantt chart again
  const StoredExperiment& experiment;
};

/// The observations watch the spec's measures, and track its factors.
Figure build_figure(const FigureSpec& spec, const Observations& observations,
                    const FigureSources& sources);

/// Whether building one uses the connection of its sources.
inline bool reads_runs(FigureKind kind) {
  return kind == FigureKind::gantt || kind == FigureKind::convergence || kind == FigureKind::wip ||
         is_of_fronts(kind);
}

}  // namespace shoplab
