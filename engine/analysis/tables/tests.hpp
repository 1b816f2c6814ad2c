#pragma once

#include "shoplab/analysis/observations/sample.hpp"
#include "shoplab/analysis/report.hpp"

namespace shoplab {

/// The test's numbers as tables, and what it found in a sentence.
TestResult run_test(const TestSpec& spec, const Sample& sample);

/// "p = 0.031" or "p < 0.0001".
std::string p_text(double p);

/// Fills in the tables and the finding of an analysis of variance, on two instances or more. The
/// result has its level already.
void anova_test(const TestSpec& spec, const Sample& sample, TestResult& result);

}  // namespace shoplab
