#pragma once

#include "shoplab/analysis/observations/sample.hpp"
#include "shoplab/analysis/report.hpp"

namespace shoplab {

/// Fills in the tables and the finding of an analysis of variance, on two instances or more. The
/// result has its level already.
void anova_test(const TestSpec& spec, const Sample& sample, TestResult& result);

}  // namespace shoplab
