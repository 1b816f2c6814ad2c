#pragma once

#include <span>
#include <vector>

#include "shoplab/model/flow_line.hpp"

namespace shoplab {

/// When each job of an order completes in one factory of a permutation shop. It is several times as
/// fast as Decoder. It refers to the line.
class PermutationCompletions {
 public:
  /// Any flow without lags, and setups where jobs and machines may wait.
  static bool takes(const FlowLine& line);

  explicit PermutationCompletions(const FlowLine& line)
      : line_(&line), free_(line.stages()), offsets_(line.stages()) {}

  /// Sets the entries of these jobs.
  void time(std::span<const Job> jobs, std::span<Time> completions);

 private:
  template <Flow Rule, bool HasSetups>
  void job_by_job(std::span<const Job> jobs, std::span<Time> completions);
  void without_idle(std::span<const Job> jobs, std::span<Time> completions);

  const FlowLine* line_;
  std::vector<Time> free_;     ///< of each machine
  std::vector<Time> offsets_;  ///< by which each starts after the one before, under no-idle
};

}  // namespace shoplab
