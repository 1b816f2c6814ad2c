#pragma once

#include <array>
#include <optional>
#include <string>

#include "shoplab/core/rows.hpp"
#include "shoplab/store/experiments.hpp"

namespace shoplab {

/// One of two experiments that are compared.
struct Side {
  std::string name;  ///< as the user wrote it
  Connection db;
  StoredExperiment experiment;
  std::optional<std::string> method{};  ///< the only one to take, whatever its label
};
using Sides = std::array<Side, 2>;

/// Two experiments, A and B, on the instances that they have in common.
struct Contrast {
  std::array<std::string, 2> names{};
  std::string quantity{};
  std::int64_t paired = 0;              ///< instances that both have
  std::array<std::int64_t, 2> alone{};  ///< and those that each has alone
  Words notes{};                        ///< on what could not be compared, and why
  Rows setups{};                        ///< what differs between them
  Rows methods{};                       ///< wins, ties and losses, with Wilcoxon's test
  Rows changes{};                       ///< the largest, in percent
};

/// Pairs instances by content, and methods by label or else by their configurations. Replicates are
/// averaged. `of` is `value`, or a column of `results` that is better when lower.
Contrast contrast_of(const Sides& sides, const std::string& of);

}  // namespace shoplab
