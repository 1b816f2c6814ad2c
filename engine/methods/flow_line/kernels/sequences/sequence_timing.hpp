#pragma once

#include <optional>
#include <span>
#include <vector>

#include "shoplab/methods/flow_line/kernels/permutations/completions.hpp"
#include "shoplab/methods/job_shop/kernels/list_timing.hpp"
#include "shoplab/model/state/decoder.hpp"

namespace shoplab {

/// When each job of a flow line completes, on the machines and in the orders that Decoder makes of
/// a sequence. Where earliness costs, jobs wait. It refers to its arguments.
class SequenceTiming {
 public:
  enum class Times : std::uint8_t {
    best,
    /// Where waiting bears on earlier stages, a job waits only as a whole and with all that follow
    /// it. That is many times as fast, and loses nothing under no-idle or no-wait alone.
    rough,
  };

  /// The view keeps its factories.
  SequenceTiming(const Problem& problem, const AsJobShop& view, Times times, Search& search);

  /// Whether the rough times are the best ones too.
  static bool is_always_best(const Problem& problem);

  /// It has all jobs, and marks all factories.
  void time(const Sequence& sequence) { time(sequence, false); }
  /// Of the last sequence.
  std::span<const Time> completions() const { return completions_; }

  /// With the best times, it is the one that was timed last.
  Answer answer(const Sequence& sequence);

 private:
  enum class Waiting : std::uint8_t { never, at_the_last_stage, as_whole_jobs, anywhere };

  static Waiting waiting_for(const Problem& problem, Times times);
  void time(const Sequence& sequence, bool keeps_all);
  void time_factory(std::span<const Job> jobs, int factory, bool keeps_all);
  void time_permutation(std::span<const Job> jobs);
  void decode(std::span<const Job> jobs, bool keeps_all);
  void wait_at_the_last_stage(std::span<Operation> of_factory);
  void wait_as_whole_jobs(std::span<const Job> jobs, std::span<Operation> of_factory);
  void wait_anywhere();

  Timeline start_;
  const AsJobShop* view_;
  Waiting waiting_;
  Timeline timeline_ = start_;
  Decoder decoder_;
  std::optional<PermutationCompletions> permutations_;  ///< in its place, where that will do
  std::vector<Time> completions_;
  Schedule schedule_;  ///< the operations that waiting needs, or all

  std::optional<ListTiming> lists_;  ///< for waiting anywhere
  BlockTiming blocks_;
  std::vector<std::vector<Operation*>> on_last_machines_;
  std::vector<BlockTiming::Entry> entries_;
};

}  // namespace shoplab
