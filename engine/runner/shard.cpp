#include "shoplab/runner/shard.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <numeric>
#include <queue>

#include "shoplab/core/error.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/runner/backlog.hpp"

namespace shoplab {

Shard parse_shard(const std::string& text) {
  const auto parts = split(text, '/');
  const std::int64_t index = parse_integer(parts.front()).value_or(0);
  const std::int64_t count = parse_integer(parts.back()).value_or(0);
  if (parts.size() != 2 || index < 1 || index > count || count > most_shards) {
    throw InputError(fmt::format("--shard takes I/N with 1 <= I <= N <= {}, not {}", most_shards,
                                 in_quotes(text)));
  }
  return {static_cast<int>(index), static_cast<int>(count)};
}

std::string shard_folder(const std::string& database) {
  return std::filesystem::path(database).replace_extension(".shards").string();
}

std::string shard_database(const std::string& database, Shard shard) {
  return fmt::format("{}/{}-of-{}.sqlite", shard_folder(database), shard.index, shard.count);
}

ShardSplit::ShardSplit(const Plan& plan, int count) : plan_(&plan) {
  const int instances = static_cast<int>(plan.instances.size());
  std::vector<double> costs(instances);
  for (int i = 0; i < instances; ++i)
    plan.for_each_run_of(i, [&](const PlannedRun& run) { costs[i] += estimated_cost(plan, run); });
  const double small = std::reduce(costs.begin(), costs.end()) / count / 20;
  std::vector<std::pair<Piece, double>> pieces;
  for (int i = 0; i < instances; ++i) {
    is_split_.push_back(costs[i] > small);
    std::map<Piece, double> own;
    plan.for_each_run_of(
        i, [&](const PlannedRun& run) { own[piece_of(run)] += estimated_cost(plan, run); });
    pieces.insert(pieces.end(), own.begin(), own.end());
  }

  // The largest piece first, to the shard with the least so far (Graham, 1969).
  sort_stably(pieces, std::greater(), [](const auto& piece) { return piece.second; });
  std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>>
      loads;
  for (int shard = 1; shard <= count; ++shard) loads.emplace(0, shard);
  for (const auto& [piece, cost] : pieces) {
    const auto [load, shard] = loads.top();
    loads.pop();
    loads.emplace(load + cost, shard);
    shards_.emplace_back(piece, shard);
  }
  std::ranges::sort(shards_);
}

ShardSplit::Piece ShardSplit::piece_of(const PlannedRun& run) const {
  if (!is_split_[run.instance]) return {run.instance, 0, 0};
  return {run.instance, plan_->static_configuration_of(run), run.replicate};
}

int ShardSplit::shard_of(const PlannedRun& run) const {
  return std::ranges::lower_bound(shards_, std::pair(piece_of(run), 0))->second;
}

}  // namespace shoplab
