#pragma once

#include <benchmark/benchmark.h>
#include <hwy/targets.h>

namespace shoplab {

/// Gives a benchmark one case for each SIMD target that this CPU has, the widest first.
inline void on_each_target(benchmark::internal::Benchmark* family) {
  family->ArgName("target")->DenseRange(
      0, static_cast<int>(hwy::SupportedAndGeneratedTargets().size()) - 1);
}

/// Holds the kernels to the target of such a case.
class SimdTarget {
 public:
  explicit SimdTarget(benchmark::State& state) {
    const auto target = hwy::SupportedAndGeneratedTargets().at(state.range(0));
    hwy::SetSupportedTargetsForTest(target);
    state.SetLabel(hwy::TargetName(target));
  }
  SimdTarget(const SimdTarget&) = delete;
  SimdTarget& operator=(const SimdTarget&) = delete;
  ~SimdTarget() { hwy::SetSupportedTargetsForTest(0); }
};

}  // namespace shoplab
