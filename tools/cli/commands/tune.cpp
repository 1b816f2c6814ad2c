#include <fmt/format.h>

#include <iostream>

#include "shoplab/analysis/analyse.hpp"
#include "shoplab/analysis/observations/moments.hpp"
#include "shoplab/analysis/tables/tests.hpp"
#include "shoplab/cli/inputs.hpp"
#include "shoplab/cli/signals.hpp"
#include "shoplab/core/json.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/report/text_report.hpp"
#include "shoplab/runner/progress/log.hpp"
#include "shoplab/runner/tuning/tuner.hpp"
#include "shoplab/store/database.hpp"
#include "shoplab/store/runs/instance_keys.hpp"

namespace shoplab {
namespace {

/// The best setting against the start, on the test instances that both have finished.
struct Duel {
  Moments start{};
  Moments best{};
  Wilcoxon test{};

  std::int64_t ties() const { return best.count() - test.lower - test.higher; }
};

Duel duel_in(const Connection& db, const Plan& plan) {
  Statement rows = db.prepare(
      "SELECT avg(value) FILTER (WHERE method = ?2), avg(value) FILTER (WHERE method = ?3) FROM "
      "results"
      " WHERE experiment = ?1 AND method IN (?2, ?3) GROUP BY instance HAVING min(status = 'ok')");
  Duel duel;
  Columns values(2);
  for (rows.with(plan.name, Tuning::start_label, Tuning::best_label); rows.step();) {
    duel.start.add(values[0].emplace_back(rows.number(0).value_or(0)));
    duel.best.add(values[1].emplace_back(rows.number(1).value_or(0)));
  }
  duel.test =
      plan.goal.maximises() ? wilcoxon(values[0], values[1]) : wilcoxon(values[1], values[0]);
  return duel;
}

std::string duel_text(const Duel& duel) {
  if (duel.best.count() == 0)
    return "No test instance has a result of both the tuned and the default setting.";
  const Wilcoxon& test = duel.test;
  return fmt::format(
      "Of {}, it is better than the default on {}, worse on {} and level on {}. Its mean value is "
      "{} against {}. "
      "By Wilcoxon's test {} ({}).",
      counted(duel.best.count(), "test instance"), test.lower, test.higher, duel.ties(),
      number_text(duel.best.mean()), number_text(duel.start.mean()),
      test.p >= usual_level ? "no difference shows"
      : test.effect > 0     ? "it is better"
                            : "it is worse",
      p_text(test.p));
}

std::string duel_json(const Duel& duel) {
  const auto mean = [](const Moments& values) {
    return values.count() > 0 ? Value(values.mean()) : Value();
  };
  return to_json(Record{{"instances", duel.best.count()},
                        {"better", duel.test.lower},
                        {"tied", duel.ties()},
                        {"worse", duel.test.higher},
                        {"mean_tuned", mean(duel.best)},
                        {"mean_default", mean(duel.start)},
                        {"p", duel.test.p}});
}

struct Tune {
  std::string spec;
  SpecInput input;
  RunOptions run_options;
  bool json = false;

  std::vector<Option> options() {
    return {{"SPEC", &spec, "a YAML file with a `tune` block", true},
            {"--threads", Option::Number{&run_options.threads, 1, 4096}, "default: every core"},
            {"--json", &json, "print the best setting and the comparison as JSON"},
            input.option()};
  }

  Exit run(const Context& context) const {
    Tuning tuning(input.find(spec, context.catalog), context.catalog);
    log_notes(tuning.race());
    const Connection db = open_for_writing(context.database);
    const StopFlag& stop = stop_on_signals();
    identify_instances(db, context.catalog, {.threads = run_options.threads, .stop = &stop});
    try {
      const Record best = tune(db, context.catalog, tuning, run_options, stop);
      const Plan comparison = tuning.comparison(best);
      const RunSummary summary = run_plan(db, context.catalog, comparison, run_options, stop);
      if (stop) throw Interrupted{};
      print(context, tuning, best, comparison, duel_in(db, comparison));
      return summary.failures + summary.stopped > 0 ? Exit::fault : Exit::success;
    } catch (const Interrupted&) {
      log_info(interruption_advice);
      return Exit::interrupted;
    }
  }

  void print(const Context& context, const Tuning& tuning, const Record& best,
             const Plan& comparison, const Duel& duel) const {
    const Plan& race = tuning.race();
    if (json) {
      std::cout << json_object({{"best", to_json(best)},
                                {"default", to_json(tuning.start())},
                                {"block", to_json(tuning.block_text(best))},
                                {"experiment", to_json(comparison.name)},
                                {"race", to_json(Record{{"experiment", race.name},
                                                        {"instances", std::ssize(race.instances)},
                                                        {"settings", std::ssize(race.methods)},
                                                        {"runs", race.runs()}})},
                                {"test", duel_json(duel)}})
                << '\n';
      return;
    }
    std::cout << text_report(analyse(context.database, context.catalog, comparison.name))
              << fmt::format("\nThe best of {} on {}, to paste under `methods`:\n\n  {}\n\n",
                             counted(std::ssize(race.methods), "setting"),
                             counted(std::ssize(race.instances), "training instance"),
                             tuning.block_text(best))
              << wrapped(duel_text(duel), 0);
  }
};

}  // namespace

Command tune_command() {
  return make_command<Tune>(
      "tune", "Find a method's best parameters with irace, and test them on other instances");
}

}  // namespace shoplab
