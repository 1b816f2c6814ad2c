#pragma once

#include <string>
#include <vector>

#include "shoplab/spec/plan.hpp"

namespace shoplab {

struct Shard {
  int index = 1;  ///< from 1
  int count = 1;
};

inline constexpr int most_shards = 10'000;

/// From "2/8". Throws InputError.
Shard parse_shard(const std::string& text);

/// "results/results.sqlite" has its shards in "results/results.shards/2-of-8.sqlite".
std::string shard_folder(const std::string& database);
std::string shard_database(const std::string& database, Shard shard);

/// Splits a plan into shards of about equal estimated cost. The split depends on the plan alone, so
/// every node arrives at the same one. A static run and its scenarios stay together, and so do all
/// runs of an instance that is small beside a shard, which is then made only once.
class ShardSplit {
 public:
  ShardSplit(const Plan& plan, int count);

  /// From 1.
  int shard_of(const PlannedRun& run) const;

 private:
  using Piece = std::tuple<int, int, int>;
  Piece piece_of(const PlannedRun& run) const;

  const Plan* plan_;
  std::vector<bool> is_split_;  ///< for each instance
  std::vector<std::pair<Piece, int>> shards_;
};

}  // namespace shoplab
