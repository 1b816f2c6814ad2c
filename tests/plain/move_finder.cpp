#include "plain/move_finder.hpp"

namespace shoplab::plain {
namespace {

void add_moves(std::vector<Move>& moves, const MachineLists& lists, Neighbourhood kind, Machine a,
               Machine b) {
  using enum Neighbourhood;
  const int size = static_cast<int>(lists[a].size());
  const int other_size = static_cast<int>(lists[b].size());
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j <= other_size; ++j) {
      const bool pair = a == b && i < j && j < size;
      if ((pair && (kind == swap_within || kind == move_within)) ||
          (pair && kind == swap_blocks && i + block_length <= j && j + block_length <= size) ||
          (kind == swap_across && a < b && i == j && j < other_size) ||
          (kind == move_across && a != b)) {
        moves.push_back({kind, a, i, b, j});
      }
      if (pair && kind == move_within && j > i + 1) moves.push_back({kind, a, j, b, i});
    }
  }
}

}  // namespace

Time FullFinder::makespan(const MachineLists& lists) {
  const FlowLine& line = start_.line();
  timeline_ = start_;
  for (Stage stage = 0; stage < line.stages(); ++stage) {
    for (Machine machine = line.first_machine(stage); machine < line.end_machine(stage);
         ++machine) {
      for (const Job job : lists[machine]) timeline_.append(job, stage, machine);
    }
  }
  Time last = 0;
  for (Job job = 0; job < line.jobs(); ++job) last = std::max(last, timeline_.job_free(job));
  return last;
}

std::optional<Move> FullFinder::best_move(const MachineLists& lists, Neighbourhood kind) {
  const FlowLine& line = start_.line();
  std::vector<Move> moves;
  for (Stage stage = 0; stage < line.stages(); ++stage) {
    for (Machine a = line.first_machine(stage); a < line.end_machine(stage); ++a) {
      for (Machine b = line.first_machine(stage); b < line.end_machine(stage); ++b) {
        if (start_.works(b)) add_moves(moves, lists, kind, a, b);
      }
    }
  }
  std::optional<Move> best;
  Time best_makespan = makespan(lists);
  MachineLists copy = lists;
  for (const Move& move : moves) {
    apply_move(copy, move);
    if (const Time value = makespan(copy); value < best_makespan) {
      best = move;
      best_makespan = value;
    }
    copy[move.machine] = lists[move.machine];
    copy[move.to_machine] = lists[move.to_machine];
  }
  return best;
}

}  // namespace shoplab::plain
