#include "plain/best_times.hpp"

#include <algorithm>

namespace shoplab::plain {

std::vector<Time> best_starts(const std::vector<Time>& earliest,
                              const std::vector<Distance>& distances, const CostOfStarts& cost) {
  std::vector<Time> best = earliest;
  std::vector<Time> moved;
  Time least = cost(best);
  const auto gains = [&](unsigned set, Time shift) {
    moved = best;
    for (std::size_t task = 0; task < moved.size(); ++task) {
      moved[task] += (set >> task & 1U) != 0 ? shift : 0;
      if (moved[task] < earliest[task]) return false;
    }
    const auto holds = [&](const Distance& one) {
      return moved[one.to] >= moved[one.from] + one.least;
    };
    if (!std::ranges::all_of(distances, holds) || cost(moved) >= least) return false;
    best = moved;
    least = cost(best);
    return true;
  };
  for (bool has_gained = true; has_gained;) {
    has_gained = false;
    for (unsigned set = 1; set < 1U << best.size(); ++set) {
      while (gains(set, 1) || gains(set, -1)) has_gained = true;
    }
  }
  return best;
}

}  // namespace shoplab::plain
