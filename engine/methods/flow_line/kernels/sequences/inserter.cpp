#include "shoplab/methods/flow_line/kernels/sequences/inserter.hpp"
#include "shoplab/methods/flow_line/kernels/permutations/inserters.hpp"

#include <algorithm>
#include <utility>

namespace shoplab {
namespace {

/// Null if none of those kernels is exact here.
std::unique_ptr<Inserter> permutation_inserter(const Timeline& start, const Criterion& criterion,
                                               Search* search,
                                               const std::shared_ptr<SetupTable>& table) {
  using enum Feature;
  const FlowLine& line = start.line();
  if (!line.permutation() || start.resumed()) return nullptr;
  const Features features = features_beyond(line, {permutation, factories});
  const bool makespan = criterion.objective == Objective::makespan && !criterion.weighs_gap();
  if (makespan && (features - Features{setups}).empty())
    return fastest_makespan_inserter(line, table);
  if (makespan && features == Features{blocking} && line.stages() > 1)
    return blocking_inserter(line);
  if (makespan && features == Features{no_idle}) return no_idle_inserter(line);
  if (!criterion.weighs_gap() && features - Features{setups} == Features{no_wait})
    return no_wait_inserter(line, criterion.objective);
  const bool has_one_weight = line.rules().earliness_weights.empty() ||
                              definition_of(criterion.objective).term != Term::deviation;
  return has_one_weight && (features - Features{releases}).empty()
             ? lane_inserter(line, criterion, search)
             : nullptr;
}

}  // namespace

void Inserter::assign(const Sequence& sequence) {
  // Removing and inserting at the end moves least of what a kernel keeps of the heads.
  const auto common = std::ranges::mismatch(sequence_, sequence).in1 - sequence_.begin();
  while (size() > common) remove(size() - 1);
  while (size() < std::ssize(sequence)) insert(sequence[size()], size());
}

std::unique_ptr<Inserter> make_inserter(const Timeline& start, const Criterion& criterion,
                                        Search* search) {
  if (start.line().rules().factories == 1) return one_factory_inserter(start, criterion, search);
  return criterion.weighs_gap() ? general_inserter(start, criterion, search)
                                : factories_inserter(start, criterion, search);
}

std::unique_ptr<Inserter> one_factory_inserter(const Timeline& start, const Criterion& criterion,
                                               Search* search,
                                               const std::shared_ptr<SetupTable>& table) {
  std::unique_ptr<Inserter> kernel = permutation_inserter(start, criterion, search, table);
  return kernel ? std::move(kernel) : general_inserter(start, criterion, search);
}

}  // namespace shoplab
