// Annealing on two levels, for every feature and objective. Moves of whole jobs find the rough
// shape of a schedule, which single operations would reach only slowly. Moves of those then do the
// rest.

#include <algorithm>
#include <cmath>

#include "shoplab/methods/any_shop/two_level/annealing.hpp"
#include "shoplab/methods/any_shop/two_level/timetable_beam.hpp"
#include "shoplab/methods/floor.hpp"
#include "shoplab/methods/solver.hpp"

namespace shoplab {
namespace {

class TwoLevels {
 public:
  TwoLevels(const Problem& problem, Rng& rng, Search& search, const Answer& start)
      : view_(problem.instance, AsJobShop::Factories::kept),
        setting_{problem, view_, rng, search, mean_length(schedule_of(problem.instance, start))},
        best_{start, schedule_cost(problem.instance, schedule_of(problem.instance, start),
                                   problem.objective)} {}

  Answer run(Phase& phase) && {
    const Problem& problem = setting_.problem;
    phase.record(best_.cost);
    if (phase.is_over()) return std::move(best_.form);
    if (suits_timetable_beam(setting_)) {
      const bool is_line = std::holds_alternative<FlowLine>(problem.instance);
      best_ = search_timetables(setting_, best_, phase.first(is_line ? 0.3 : 0.9));
    }
    if (const std::unique_ptr<Walk> graph = walk_on_the_graph(setting_)) {
      const bool waits = definition_of(problem.objective).term == Term::deviation;
      // Whole jobs are all that there is to move in a shop of one stage.
      const bool is_one_stage = view_.shop().operations() == view_.shop().jobs();
      on_jobs(phase.first(is_one_stage ? 0.6 : waits ? 0.03 : 0.12));
      improve(*graph, best_.form, of_operations(waits && !is_one_stage ? 3 : 1),
              phase.first(waits ? 0.88 : 1));
      if (waits && !phase.is_over())
        improve(*walk_on_lists(setting_), best_.form, of_operations(0.3), phase.first(1));
    } else if (const std::unique_ptr<Walk> lists = walk_on_lists(setting_)) {
      on_jobs(phase.first(0.5));
      improve(*lists, best_.form, of_operations(), phase.first(1));
    } else if (SequenceTiming::is_always_best(problem)) {
      on_jobs(phase.first(1));
    } else {
      on_jobs(phase.first(0.85));
      improve(*walk_on_sequences(setting_, SequenceTiming::Times::best), best_.form, of_jobs(0.3),
              phase.first(1));
    }
    return std::move(best_.form);
  }

 private:
  // A walk starts with this `share` of the usual heat: less if it only finishes another's work.
  Heat of_jobs(double share = 1) const {
    return {{0.15 * share, 0.028}, 100 * std::pow(view_.shop().jobs(), 2), {0.2, 0.15}, 0.7};
  }
  Heat of_operations(double share = 1) const {
    return {{0.22 * share, 0.02 * std::max(share, 1.0)},
            1000.0 * view_.shop().operations(),
            {0.35, 0.2},
            0.45};
  }

  /// Where there are two forms, each gets a trial.
  void on_jobs(const Phase& phase) {
    std::unique_ptr<Walk> walk = walk_on_sequences(setting_, SequenceTiming::Times::rough);
    std::unique_ptr<Walk> other = walk_on_timetables(setting_);
    if (!walk) std::swap(walk, other);
    if (!walk) return;
    Costed<Answer> start = best_;
    if (other) {
      const Phase trial = phase.first(0.3);
      const Costed<Answer> first = improve(*walk, start.form, of_jobs(), trial.first(0.5));
      const Costed<Answer> second = improve(*other, start.form, of_jobs(), trial.first(1));
      if (second.cost < first.cost) std::swap(walk, other);
      if (std::min(first.cost, second.cost) < limits::cost)
        start = second.cost < first.cost ? second : first;
    }
    improve(*walk, start.form, of_jobs(), phase.first(1));
  }

  Costed<Answer> improve(Walk& walk, const Answer& start, const Heat& heat, Phase phase) {
    if (phase.is_over()) return {};
    Costed<Answer> found =
        anneal(walk, schedule_of(setting_.problem.instance, start), heat, setting_.rng, phase);
    if (found.cost < best_.cost) best_ = found;
    return found;
  }

  AsJobShop view_;
  WalkSetting setting_;
  Costed<Answer> best_;
};

}  // namespace

[[gnu::cold]] void add_two_level(Catalog& catalog) {
  catalog.methods.push_back(as_solver({
      .name = "two-level",
      .summary =
          "Annealing on the order of whole jobs and then on single operations, from the best "
          "cheap construction, and with the best times for earliness; where jobs cannot wait "
          "freely, a beam search goes first. An iteration is 100 moves.",
      .citation = "Mati, Dauzère-Pérès and Lahlou (2011); Garey, Tarjan and Wilfong (1988); "
                  "Chrétienne and Sourd (2003); Schuster and Framinan (2003)",
      .revision = 1,
      .refuses = AsJobShop::refusal,
      .solve =
          [floor = Floor(catalog)](const Problem& problem, Rng& rng, Search& search) {
            Phase phase(problem, search);
            const Answer start =
                problem.known != nullptr ? *problem.known : floor.best(problem, search).answer;
            return phase.solution(TwoLevels(problem, rng, search, start).run(phase));
          },
      .handles = {timed_features, timed_features, {}, objectives_of_jobs},
  }));
}

}  // namespace shoplab
