#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "shoplab/catalog/search.hpp"
#include "shoplab/core/rng.hpp"
#include "shoplab/methods/flow_line/kernels/sequences/criterion.hpp"
#include "shoplab/model/timeline.hpp"

namespace shoplab {

/// Which of several equally good positions is taken: the one at this share of the way through them.
struct Ties {
  std::uint32_t share = 0;  ///< out of 2^32

  static const Ties first;
  static const Ties last;

  static Ties random(Rng& rng) { return {static_cast<std::uint32_t>(rng.next() >> 32)}; }

  std::size_t pick(std::size_t count) const { return (count * share) >> 32; }
  bool operator==(const Ties&) const = default;
};

inline constexpr Ties Ties::first{0};
inline constexpr Ties Ties::last{UINT32_MAX};

struct Placement {
  int position = 0;  ///< from 0, before all jobs, to the size of the sequence
  Criterion::Score score = 0;
};

/// A partial sequence that can tell where one more job costs least. It refers to its flow line.
/// Where that has factories, the caller first inserts the `next_factory` marks between them.
class Inserter {
 public:
  Inserter() = default;
  Inserter(const Inserter&) = delete;
  Inserter& operator=(const Inserter&) = delete;
  virtual ~Inserter() = default;

  const Sequence& sequence() const { return sequence_; }
  int size() const { return static_cast<int>(sequence_.size()); }

  int position_of(Job job) const {
    return static_cast<int>(std::ranges::find(sequence_, job) - sequence_.begin());
  }

  virtual Placement best_placement(Job job, Ties ties) = 0;

  /// Of the sequence as it is, from a kernel that knows it without scheduling it.
  virtual std::optional<Criterion::Score> score() { return std::nullopt; }

  void insert(Job job, int position) {
    sequence_.insert(sequence_.begin() + position, job);
    inserted(position);
  }

  /// Gives the score that the sequence then has.
  Criterion::Score insert_at_best(Job job, Ties ties) {
    const auto [position, least_score] = best_placement(job, ties);
    insert(job, position);
    return least_score;
  }

  Job remove(int position) {
    const Job job = sequence_[position];
    sequence_.erase(sequence_.begin() + position);
    removed(job, position);
    return job;
  }

  /// Changes only the part in which the sequences differ.
  void assign(const Sequence& sequence);

 protected:
  /// The position with the least `score(position)`. It asks for each once, in ascending order. Only
  /// within its caller can it inline a `score` that was compiled for a SIMD target.
  template <class ScoreOf>
  [[gnu::always_inline]] Placement least(Ties ties, const ScoreOf& score) {
    best_positions_.resize(sequence_.size() + 1);
    int* const best = best_positions_.data();
    auto best_score = score(0);
    std::size_t equal = 1;
    best[0] = 0;
    for (int position = 1, last = size(); position <= last; ++position) {
      const auto candidate = score(position);
      equal = candidate < best_score ? 0 : equal;
      best_score = std::min(best_score, candidate);
      best[equal] = position;
      equal += candidate == best_score ? 1 : 0;
    }
    return {best[ties.pick(equal)], best_score};
  }

 private:
  virtual void inserted(int position) = 0;
  virtual void removed(Job job, int position) = 0;

  Sequence sequence_;
  std::vector<int> best_positions_;
};

class SetupTable;

/// The fastest kernel that is exact for the line and the criterion.
std::unique_ptr<Inserter> make_inserter(const Timeline& start, const Criterion& criterion,
                                        Search* search = nullptr);

/// The same for a sequence without marks. Several may share a table of setups.
std::unique_ptr<Inserter> one_factory_inserter(const Timeline& start, const Criterion& criterion,
                                               Search* search,
                                               const std::shared_ptr<SetupTable>& table = nullptr);

/// Any objective without the gap, with a kernel for each factory. Of places that give the same
/// maximum, it takes the one that leaves its own factory lowest.
std::unique_ptr<Inserter> factories_inserter(const Timeline& start, const Criterion& criterion,
                                             Search* search);

/// Any criterion on any flow line, by scheduling each candidate. Once the search, if there is one,
/// is out of time, it takes the best of the positions that it has tried.
std::unique_ptr<Inserter> general_inserter(const Timeline& start, const Criterion& criterion,
                                           Search* search);

}  // namespace shoplab
