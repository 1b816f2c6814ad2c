// How long the program takes to refuse input that is past a limit.

#include "support/past_limits.hpp"
#include "workspace.hpp"

namespace shoplab {
namespace {

void refusal(benchmark::State& state) {
  const test::PastLimit& input = test::past_limits().at(state.range(0));
  const Workspace workspace;
  const std::vector<std::string> arguments = input.prepare(workspace);
  state.SetLabel(input.name);
  for ([[maybe_unused]] auto iteration : state) workspace.shoplab(state, arguments, 2);
}

BENCHMARK(refusal)
    ->DenseRange(0, static_cast<int>(test::past_limits().size()) - 1)
    ->Apply(whole_program);

}  // namespace
}  // namespace shoplab
