#include "shoplab/runner/tuning/tuner.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "shoplab/core/text.hpp"
#include "shoplab/runner/progress/log.hpp"
#include "shoplab/runner/progress/progress.hpp"
#include "shoplab/runner/tuning/irace.hpp"
#include "shoplab/store/runs/run_index.hpp"

namespace shoplab {
namespace {

class RaceReferee {
 public:
  RaceReferee(const Connection& db, const Catalog& catalog, Tuning& tuning, int threads,
              const StopFlag& stop)
      : db_(&db),
        tuning_(&tuning),
        stop_(&stop),
        runner_(db, catalog, {.threads = threads, .quiet = true}, stop) {}

  std::vector<std::optional<double>> values_of(std::span<const Trial> trials) {
    std::vector<PlannedRun> runs;
    std::vector<std::size_t> places;
    for (const Trial& trial : trials) {
      try {
        runs.push_back({trial.instance, tuning_->enter(trial.setting), trial.replicate});
        places.push_back(&trial - trials.data());
      } catch (const InputError& error) {
        refusal_ = error.cause();
      }
    }
    asked_ += std::ssize(trials);
    if (!runs.empty()) compute(runs);

    const Plan& plan = tuning_->race();
    RunIndex index(*db_);
    std::vector<std::optional<double>> values(trials.size());
    for (std::size_t i = 0; i < runs.size(); ++i) {
      const PlannedInstance& instance = plan.instances[runs[i].instance];
      values[places[i]] = index.value(index.key_of(
          plan.class_of(instance).source, plan.configurations[plan.configuration_of(runs[i])],
          instance.number, plan.seed_of(runs[i])));
      if (auto& value = values[places[i]]; value && plan.goal.maximises())
        value = -*value;  // irace minimises
    }
    const auto failed = std::ranges::count(values, std::optional<double>());
    if (failed == asked_)
      throw InputError("no setting of the first round has a result: " + why_not());
    failed_ += failed;
    return values;
  }

  Advance advance() const {
    // Stored runs take no time, and say nothing of the rest.
    const std::int64_t left = std::max<std::int64_t>(tuning_->runs() - asked_, 0);
    return {tuning_->runs(), asked_,
            static_cast<double>(computed_) /
                static_cast<double>(std::max<std::int64_t>(computed_ + left, 1))};
  }

  void log_summary(double seconds) const {
    const Plan& plan = tuning_->race();
    log_info(fmt::format("{}: tried {} in {}, and computed {} of them in {}", plan.name,
                         counted(std::ssize(plan.methods), "setting"), counted(plan.runs(), "run"),
                         with_commas(computed_), duration_text(seconds)));
    if (failed_ > 0)
      log_warning(fmt::format("{}: {} had no result, which put their settings out; such as: {}",
                              plan.name, counted(failed_, "run"), why_not()));
  }

 private:
  void compute(std::span<const PlannedRun> runs) {
    tuning_->choose(runs);
    const RunSummary summary =
        runner_.run(tuning_->race(), std::max<std::int64_t>(tuning_->runs() - asked_, 0));
    if (*stop_) throw Interrupted{};
    if (summary.stopped > 0) throw std::runtime_error(summary.stop_reason);
    computed_ += summary.computed;
  }

  std::string why_not() const {
    const Value reason =
        db_->prepare("SELECT stop_reason FROM results WHERE experiment = ? AND status <> 'ok'")
            .with(tuning_->race().name)
            .first_value();
    return is_null(reason) ? refusal_ : to_text(reason);
  }

  const Connection* db_;
  Tuning* tuning_;
  const StopFlag* stop_;
  Runner runner_;
  std::int64_t asked_ = 0;
  std::int64_t computed_ = 0;
  std::int64_t failed_ = 0;
  std::string refusal_;  ///< of a setting that the method does not take
};

}  // namespace

Record tune(const Connection& db, const Catalog& catalog, Tuning& tuning, const RunOptions& options,
            const StopFlag& stop) {
  const Stopwatch clock;
  const Plan& plan = tuning.race();
  RaceReferee referee(db, catalog, tuning, options.threads, stop);
  std::optional<Progress> progress;
  if (!options.quiet) progress.emplace(plan.name);
  const Race race{tuning.space(),
                  tuning.start(),
                  plan.seed,
                  tuning.runs(),
                  static_cast<int>(plan.instances.size()),
                  tuning.is_stochastic()};
  const auto judge = [&](std::span<const Trial> trials) {
    auto values = referee.values_of(trials);
    if (progress) progress->show(referee.advance());
    return values;
  };
  Record best = located(tuning.where(), [&] { return race_by_irace(race, judge, stop); });
  progress.reset();
  if (!options.quiet) referee.log_summary(clock.wall_seconds());
  return best;
}

}  // namespace shoplab
