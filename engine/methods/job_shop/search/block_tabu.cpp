#include "shoplab/methods/job_shop/search/block_tabu.hpp"

#include "shoplab/methods/job_shop/as_job_shop.hpp"

namespace shoplab {
namespace {

constexpr int tabu_bits = 14;

/// The best move to each other machine, with its value, unless that is surely above `limit`.
template <class Visit>
void for_each_transfer(const MakespanGraph& graph, int operation, const Time& limit,
                       const Visit& visit) {
  const MakespanGraph::Node& node = graph[operation];
  for (const JobShop::Choice& choice : graph.choices(operation)) {
    if (choice.machine == node.machine) continue;
    // The path that it leaves behind, and a price on added work, which other paths will feel.
    const Time left = graph[node.machine_before].end + graph[node.machine_after].tail;
    const Time price = choice.time - node.time;
    if (left + price > limit) continue;
    const BlockMove move = best_transfer(graph, operation, choice);
    if (move.estimate < limits::cost) visit(move, std::max(move.estimate, left) + price);
  }
}

}  // namespace

BlockTabu::BlockTabu(const JobShop& shop, Rng& rng, int patience)
    : graph_(shop),
      rng_(&rng),
      patience_(patience),
      has_choices_(has_choices(shop)),
      tabu_(std::size_t{1} << tabu_bits) {}

/// Of the first operation before the second. A negative second stands for a machine.
std::int64_t& BlockTabu::tabu_until(int first, int second) {
  const auto key = static_cast<std::uint64_t>((std::int64_t{first} << 21) + second);
  return tabu_[key * 0x9e3779b97f4a7c15 >> (64 - tabu_bits)];
}

std::span<const int> BlockTabu::passed_by(const BlockMove& move) const {
  const int from = graph_[move.operation].position;
  return graph_.on(move.machine)
      .subspan(std::min(from + 1, move.position), std::abs(move.position - from));
}

bool BlockTabu::is_tabu(const BlockMove& move) {
  const MakespanGraph::Node& node = graph_[move.operation];
  if (move.machine != node.machine) return tabu_until(move.operation, ~move.machine) > moves_;
  return std::ranges::any_of(passed_by(move), [&](int other) {
    return (move.position > node.position ? tabu_until(other, move.operation)
                                          : tabu_until(move.operation, other)) > moves_;
  });
}

void BlockTabu::apply(const BlockMove& move) {
  const MakespanGraph::Node& node = graph_[move.operation];
  if (move.machine != node.machine) {
    tabu_until(move.operation, ~node.machine) = moves_ + 10 + rng_->below(10);
  } else {
    const std::int64_t until = moves_ + 5 + rng_->below(4 + longest_block_);
    for (const int other : passed_by(move))
      (move.position > node.position ? tabu_until(move.operation, other)
                                     : tabu_until(other, move.operation)) = until;
  }
  graph_.move(move.operation, move.machine, move.position);
}

void BlockTabu::step(Time aspiration) {
  ++moves_;
  longest_block_ = 0;
  std::optional<BlockMove> best;
  Time best_value = limits::cost;
  int equal = 0;
  int barred = 0;
  const auto consider = [&](const BlockMove& move, Time value) {
    if (value > best_value) return;
    if (value >= aspiration && is_tabu(move)) {
      if (equal == 0 && rng_->below(++barred) == 0) best = move;
      return;
    }
    equal = value < best_value ? 1 : equal + 1;
    best_value = value;
    if (equal == 1 || rng_->below(equal) == 0) best = move;
  };
  for (const MakespanGraph::Block block : graph_.critical_blocks(*rng_)) {
    longest_block_ = std::max(longest_block_, static_cast<int>(block.size()));
    if (block.size() > 1)
      for_each_n7_move(
          graph_, block, [&](const BlockMove& move) { consider(move, move.estimate); }, best_value);
    if (!has_choices_) continue;
    for (const int operation : block) for_each_transfer(graph_, operation, best_value, consider);
  }
  if (best) apply(*best);
}

Costed<BlockTabu::Plan> BlockTabu::walk(Costed<Plan> best, int patience, Phase& phase,
                                        bool records) {
  for (std::int64_t stalled = 0; stalled < patience && phase.next_iteration(); ++stalled) {
    for (int move = 0; move < moves_per_iteration && !phase.search().out_of_time(); ++move) {
      step(best.cost);
      if (graph_.makespan() >= best.cost) continue;
      best = {graph_.plan(), graph_.makespan()};
      if (records) phase.record(best.cost);
      stalled = -1;
    }
  }
  return best;
}

Costed<BlockTabu::Plan> BlockTabu::improve(const Plan& start, Phase& phase) {
  graph_.assign(start);
  phase.record(graph_.makespan());
  return walk({start, graph_.makespan()}, patience_, phase, true);
}

void BlockTabu::focus_at_random(Plan& plan) {
  const int operations = graph_.none();
  const double lateness = rng_->unit();  // from the earliest starts to the latest
  graph_.assign(plan);
  std::ranges::stable_sort(plan.order, {}, [&](int operation) {
    return (1 - lateness) * static_cast<double>(graph_[operation].start()) -
           lateness * static_cast<double>(graph_[operation].tail);
  });
  graph_.assign(plan);
  const int count = std::min(operations, rng_->between(120, widest_window));
  const int middle = rng_->below(operations);
  graph_.focus(std::clamp(middle - count / 2, 0, operations - count), count);
}

Costed<BlockTabu::Plan> BlockTabu::improve_in_windows(Costed<Plan> best, double temperature,
                                                      Phase& phase) {
  for (Plan plan = best.form; !phase.is_over();) {
    focus_at_random(plan);
    const auto rise = static_cast<Time>(tolerated_rise(temperature, *rng_));
    plan = walk({plan, graph_.makespan() + rise + 1}, usual_patience, phase, false).form;
    graph_.assign(plan);
    if (graph_.makespan() < best.cost) phase.record((best = {plan, graph_.makespan()}).cost);
  }
  return best;
}

Schedule improve_by_block_tabu(const Instance& instance, const Schedule& start, Rng& rng,
                               Phase& phase) {
  if (phase.is_over()) return start;
  const AsJobShop view(instance);
  BlockTabu tabu(view.shop(), rng);
  Costed<BlockTabu::Plan> best{tabu.graph().plan_of(view.convert(start))};
  do best = tabu.improve(best.form, phase);
  while (!phase.is_over());
  tabu.graph().assign(best.form);
  return view.restore(tabu.graph().schedule());
}

}  // namespace shoplab
