#include "shoplab/runner/execute.hpp"

#include <fmt/core.h>

#include <utility>

#include "shoplab/core/names.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/packed.hpp"
#include "shoplab/model/checker.hpp"
#include "shoplab/model/lower_bound.hpp"

namespace shoplab {
namespace {

Instance generate(const Catalog& catalog, const Source& source, int number) {
  const Generator& generator = named(catalog.generators, source.generator, "generator");
  if (generator.revision != source.revision) {
    throw InputError(fmt::format(
        "revision {} of the generator {} made this instance, and this build has revision {}",
        source.revision, source.generator, generator.revision));
  }
  return generator.generate(resolve(generator.parameters, source.params),
                            instance_seed(source, number));
}

Verdict check_answer(const Instance& instance, const Answer& answer) {
  if (const auto* schedule = std::get_if<Schedule>(&answer)) return check(instance, *schedule);
  try {
    return check(instance, schedule_of(instance, answer));
  } catch (const std::invalid_argument& error) {
    return {{{Fault::unknown_operation, error.what()}}};
  }
}

}  // namespace

Instance make_instance(const Catalog& catalog, const Source& source, int number) {
  Instance instance = source.generator.empty() ? unpack_instance(source.content)
                                               : generate(catalog, source, number);
  if (source.due_factor) return with_due_dates(instance, *source.due_factor);
  return instance;
}

Subject::Subject(Instance shop, Objective objective, std::optional<double> published)
    : instance(std::move(shop)),
      lower_bound(
          value_of(shoplab::lower_bound(instance, objective), objective, size_of(instance).jobs)),
      published_bound(published) {}

Refusal refusal(const Method& method, const Configuration& configuration,
                const Instance& instance) {
  if (configuration.objective == Objective::total_tardiness && !has_due_dates(instance)) {
    return "total tardiness needs due dates, and the instance has none; due_factor adds them";
  }
  if (!method.refuses) return std::nullopt;
  return method.refuses({instance, configuration.objective, configuration.params});
}

Outcome judge(const Subject& subject, Objective objective, const Answer& answer) {
  Outcome outcome{.lower_bound = subject.lower_bound};
  const Verdict verdict = check_answer(subject.instance, answer);
  if (!verdict.metrics) {
    outcome.status = Status::infeasible;
    outcome.stop_reason = to_text(verdict.violations.front());
    return outcome;
  }
  const double value =
      value_of(cost_of(*verdict.metrics, objective), objective, size_of(subject.instance).jobs);
  if (value < subject.lower_bound) {
    outcome.stop_reason =
        fmt::format("the value {} is below the lower bound {}", value, subject.lower_bound);
  } else if (value < subject.published_bound) {
    outcome.stop_reason = fmt::format("the value {} is below the published lower bound {}", value,
                                      subject.published_bound.value_or(0));
  } else {
    outcome.status = Status::ok;
    outcome.value = value;
    outcome.metrics = verdict.metrics;
  }
  return outcome;
}

Outcome execute(const Method& method, const Configuration& configuration, const Subject& subject,
                Seed seed, const StopFlag& stop) {
  Outcome outcome{.lower_bound = subject.lower_bound};
  Rng rng(static_cast<std::uint64_t>(seed));
  Search search(configuration.budget, stop);
  std::optional<Solution> solution;
  try {
    if (Refusal reason = refusal(method, configuration, subject.instance)) {
      return {.status = Status::unsupported,
              .stop_reason = std::move(*reason),
              .lower_bound = subject.lower_bound};
    }
    solution = method.solve({subject.instance, configuration.objective, configuration.params}, rng,
                            search);
  } catch (const Interrupted&) {
    throw;
  } catch (const std::exception& error) {
    outcome.stop_reason = error.what();
  } catch (...) {
    outcome.stop_reason = "the method threw something that is no std::exception";
  }
  const double cpu_seconds = search.stopwatch().cpu_seconds();
  const double wall_seconds = search.stopwatch().wall_seconds();

  if (solution) {
    outcome = judge(subject, configuration.objective, solution->answer);
    outcome.extras = std::move(solution->extras);
    if (outcome.status == Status::ok) {
      outcome.stop_reason = search.stop_reason();
      outcome.schedule = pack_answer(subject.instance, solution->answer);
      outcome.trace = search.trace();
      if (method.budget) outcome.extras.set("iterations", search.iterations());
    }
  }
  outcome.cpu_seconds = cpu_seconds;
  outcome.wall_seconds = wall_seconds;
  return outcome;
}

}  // namespace shoplab
