#pragma once

#include "shoplab/analysis/report.hpp"
#include "shoplab/analysis/sample.hpp"

namespace shoplab {

inline constexpr double significance = 0.05;

/// Fills in the tables and the finding of an analysis of variance, on two instances or more.
void anova_test(const TestSpec& spec, const Sample& sample, TestResult& result);

}  // namespace shoplab
