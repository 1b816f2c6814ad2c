// The setup times of the largest instance of the design hfs-144.

#include "shoplab/generators/draw.hpp"
#include "simd_target.hpp"

namespace shoplab {
namespace {

constexpr int jobs = 120;
constexpr int stages = 7;
constexpr int draws = stages * jobs * (jobs - 1);

void draws_plain(benchmark::State& state) {
  TaillardRng rng(1);
  std::vector<Duration> setups(draws);
  for ([[maybe_unused]] auto iteration : state) {
    for (Duration& setup : setups) setup = rng.uniform(1, 99);
    benchmark::DoNotOptimize(setups.data());
  }
  state.SetItemsProcessed(state.iterations() * draws);
}

void draws_kernel(benchmark::State& state) {
  const SimdTarget target(state);
  TaillardRng rng(1);
  for ([[maybe_unused]] auto iteration : state)
    benchmark::DoNotOptimize(draw_setups(rng, jobs, stages, {1, 99}, false));
  state.SetItemsProcessed(state.iterations() * draws);
}

BENCHMARK(draws_plain)->Unit(benchmark::kMicrosecond);
BENCHMARK(draws_kernel)->Apply(on_each_target)->Unit(benchmark::kMicrosecond);

}  // namespace
}  // namespace shoplab
