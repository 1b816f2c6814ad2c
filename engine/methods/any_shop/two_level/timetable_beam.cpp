#include "shoplab/methods/any_shop/two_level/timetable_beam.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <unordered_set>

#include "shoplab/methods/appraiser.hpp"
#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/methods/job_shop/kernels/timetable.hpp"
#include "shoplab/model/time_order.hpp"

namespace shoplab {
namespace {

class TimetableBeam {
 public:
  explicit TimetableBeam(const WalkSetting& setting)
      : setting_(setting), costs_(setting.costs_of_view()), routes_(shop().jobs()) {
    for (Job job = 0; job < shop().jobs(); ++job) work_.push_back(shop().mean_processing(job));
  }

  /// The jobs that are left are taken to come in the order of this schedule, and at its pace.
  void forecast_by(Schedule schedule) {
    order_ = order_of_jobs(shop(), schedule, JobsBy::completion);
    sort_by_time(schedule);
    std::vector<Time> ends(shop().machines());
    for (Job job = 0; job < shop().jobs(); ++job) routes_[job] = {job};
    for (const Operation& op : schedule) {
      routes_[op.job].operations.push_back(op.operation);
      ends[op.machine] = op.end;
    }
    pace_ = static_cast<double>(std::reduce(ends.begin(), ends.end())) / shop().machines() /
            std::max(std::reduce(work_.begin(), work_.end()), 1.0) * 1.1;
  }

  /// The best of the last beam; nothing if the phase ends first.
  std::optional<Schedule> run(std::size_t width, const Placing& placing, Phase& phase) {
    placing_ = placing;
    std::vector<Node> beam{{Timetable(shop()), order_, std::vector<Time>(shop().machines())}};
    std::vector<Node> next;
    for (int depth = 0; depth < shop().jobs(); ++depth, std::swap(beam, next)) {
      children_.clear();
      for (int parent = 0; parent < std::ssize(beam); ++parent) {
        if (++expanded_ % nodes_per_iteration == 0 ? !phase.next_iteration()
                                                   : phase.search().out_of_time())
          return std::nullopt;
        expand(beam[parent], parent);
      }
      choose(beam, next, width);
    }
    return std::ranges::min(beam, {},
                            [&](const Node& node) {
                              return schedule_cost(shop(), node.table.schedule(),
                                                   setting_.problem.objective);
                            })
        .table.schedule();
  }

 private:
  static constexpr int nodes_per_iteration = 50;
  static constexpr std::size_t most_children = 45;  ///< of a node: the next jobs of the forecast

  struct Node {
    Timetable table;
    Sequence left;
    std::vector<Time> ends;  ///< of each machine
    double energy = 0;       ///< of the jobs that are placed
    std::uint64_t hash = 0;  ///< the same for orders that give the same schedule
  };
  struct Child {
    double guide;
    int parent;
    Job job;
    double energy;
    std::uint64_t hash;
  };

  const JobShop& shop() const { return setting_.view.shop(); }

  void expand(Node& node, int parent) {
    const Time ends = std::reduce(node.ends.begin(), node.ends.end());
    for (const Job job : std::span(node.left).first(std::min(node.left.size(), most_children))) {
      Time later = 0;
      Time completion = 0;
      node.table.try_out(routes_[job], placing_, [&](const Operation& op) {
        later += std::max<Time>(op.end - node.ends[op.machine], 0);
        completion = op.end;
      });
      const double energy = costs_.least_with(node.energy, job, completion);
      const double front = static_cast<double>(ends + later) / shop().machines();
      const auto placed =
          static_cast<std::uint64_t>(completion * limits::jobs + job + 1) * 0x9e3779b97f4a7c15;
      children_.push_back({guide(node, job, energy, front), parent, job, energy,
                           node.hash + (placed ^ placed >> 29) * 0xbf58476d1ce4e5b9});
    }
  }

  /// `front` is when the machines end, on average.
  double guide(const Node& node, Job placed, double energy, double front) const {
    for (const Job job : node.left) {
      if (job == placed) continue;
      front += pace_ * work_[job];
      Time completion = std::max(static_cast<Time>(front + 0.7 * work_[job]),
                                 shop().release(job) + static_cast<Time>(work_[job]));
      if (may_wait_) completion = std::max(completion, shop().due_date(job));
      energy = costs_.least_with(energy, job, completion);
    }
    return energy + 0.01 * front;
  }

  void choose(const std::vector<Node>& beam, std::vector<Node>& next, std::size_t width) {
    const auto key = [](const Child& child) {
      return std::tie(child.guide, child.parent, child.job);
    };
    const auto enough = children_.begin() + std::min(3 * width, children_.size());
    std::ranges::nth_element(children_, enough, {}, key);
    std::ranges::sort(children_.begin(), enough, {}, key);
    seen_.clear();
    std::size_t size = 0;
    for (auto child = children_.begin(); child != enough && size < width; ++child) {
      if (!seen_.insert(child->hash).second) continue;
      const Node& parent = beam[child->parent];
      Node& node = size < next.size() ? next[size] = parent : next.emplace_back(parent);
      ++size;
      const JobRoute& route = routes_[child->job];
      node.table.add(route, placing_, setting_.search);
      for (const Operation& op : std::span(node.table.schedule()).last(route.operations.size()))
        node.ends[op.machine] = std::max(node.ends[op.machine], op.end);
      std::erase(node.left, child->job);
      node.energy = child->energy;
      node.hash = child->hash;
    }
    next.erase(next.begin() + size, next.end());
  }

  WalkSetting setting_;
  JobCosts costs_;
  bool may_wait_ = definition_of(setting_.problem.objective).term == Term::deviation;
  Placing placing_;
  std::vector<double> work_;
  JobRoutes routes_;  ///< of each job
  Sequence order_;
  double pace_ = 0;  ///< by which a unit of work moves the front
  std::vector<Child> children_;
  std::unordered_set<std::uint64_t> seen_;
  std::int64_t expanded_ = 0;
};

}  // namespace

bool suits_timetable_beam(const WalkSetting& setting) {
  const JobShop& shop = setting.view.shop();
  return AsJobShop::states(setting.problem.instance) && Timetable::takes(shop) &&
         shop.rules().ties_operations() && shop.rules().factories == 1;
}

Costed<Answer> search_timetables(const WalkSetting& setting, Costed<Answer> start, Phase phase) {
  const Problem& problem = setting.problem;
  const bool may_wait = definition_of(problem.objective).term == Term::deviation;
  const double widest = std::max(1e6 / setting.view.shop().operations(), 1.0);
  TimetableBeam beam(setting);
  Appraiser appraiser(problem, setting.search);
  double width = 1;
  for (int round = 0, stalled = 0; !phase.is_over() && (stalled < 3 || width < 100); ++round) {
    beam.forecast_by(setting.view.convert(schedule_of(problem.instance, start.form)));
    const std::optional<Schedule> schedule =
        beam.run(static_cast<std::size_t>(width), {.waits = may_wait && round % 2 == 0}, phase);
    if (!schedule) break;
    Costed<Answer> found = appraiser.appraise(setting.view.restore(*schedule));
    stalled = found.cost < start.cost ? 0 : stalled + 1;
    if (stalled == 0) phase.record((start = std::move(found)).cost);
    width = std::min(width * 1.8, widest);
  }
  return start;
}

}  // namespace shoplab
