// A method makes a static plan, a machine fails while the plan runs, and the same method schedules
// what is left.

#include <fmt/format.h>

#include "shoplab/catalog/scenarios/scenario.hpp"
#include "shoplab/core/error.hpp"
#include "shoplab/core/text.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/model/checking/breakdown_checker.hpp"

namespace shoplab {
namespace {

Refusal breakdown_refusal(const Record& breakdown, const Instance& instance) {
  const auto* line = std::get_if<FlowLine>(&instance);
  if (line == nullptr) return "a breakdown needs a flow line, and this is a job shop";
  const Features unknown =
      features_beyond(*line, {Feature::permutation, Feature::passing, Feature::setups});
  if (!unknown.empty())
    return "a breakdown cannot be combined with " + join(words_for(unknown), " or ");
  const int stage = breakdown.integer("stage");
  if (stage > line->stages()) return fmt::format("the line has no stage {}", stage);
  const int machines = line->machines_at(stage - 1);
  if (breakdown.integer("machine") > machines)
    return fmt::format("stage {} has no machine {}", stage, breakdown.integer("machine"));
  if (machines > 1 || breakdown.has("repair") || breakdown.has("repair_share")) return std::nullopt;
  return fmt::format("the only machine of stage {} fails for good", stage);
}

/// Shares of the makespan are rounded down.
Outage outage_of(const Record& breakdown, const FlowLine& line, Time static_makespan) {
  const auto share = [&](std::string_view name) {
    return scaled_down(static_cast<double>(static_makespan), breakdown.real(name));
  };
  Outage outage{
      line.first_machine(breakdown.integer("stage") - 1) + breakdown.integer("machine") - 1,
      share("at")};
  if (breakdown.has("repair")) outage.until = outage.from + breakdown.integer("repair");
  if (breakdown.has("repair_share")) outage.until = outage.from + share("repair_share");
  return outage;
}

class Breakdown final : public Course {
 public:
  Breakdown(const Record& params, const Instance& line, const std::string& plan)
      : Course(line), plan_(schedule_of(line, unpack_answer(line, plan))) {
    for (const Operation& op : plan_) planned_makespan_ = std::max(planned_makespan_, op.end);
    outage_ = outage_of(params, std::get<FlowLine>(line), planned_makespan_);
  }

  Solution play(const Method& method, const Problem& problem, Search& search) override {
    const Cut cut = cut_plan(instance(), plan_, outage_);
    interrupted_ = cut.interrupted;
    Problem rest = problem;
    rest.resumed = &cut.rest;
    Rng rng(static_cast<std::uint64_t>(problem.seed) + max_seed);  // not the static run's again
    Solution solution = method.solve(rest, rng, search);
    solution.lower_bound.reset();  // one of the rest says nothing of the whole
    const auto complete = [&](Answer& answer) {
      auto* schedule = std::get_if<Schedule>(&answer);
      if (schedule == nullptr)
        throw std::runtime_error(
            "after a breakdown, a method must give operations and not a sequence");
      schedule->insert(schedule->begin(), cut.fixed.begin(), cut.fixed.end());
    };
    if (solution.answers.empty()) complete(solution.answer);
    for (TimedAnswer& one : solution.answers) complete(one.answer);
    return solution;
  }

  Verdict check(const Schedule& schedule) const override {
    return check_rescheduled(instance(), plan_, outage_, schedule);
  }

  Record extras(const Metrics& metrics) const override {
    return {{"static_makespan", planned_makespan_},
            {"time_before", outage_.from},
            {"time_after", metrics.makespan - outage_.from},
            {"interrupted_job", interrupted_ ? Value(*interrupted_ + 1) : Value()}};
  }

  std::optional<Outage> outage() const override { return outage_; }

 private:
  Schedule plan_;
  Time planned_makespan_ = 0;
  Outage outage_;
  std::optional<Job> interrupted_;
};

}  // namespace

ScenarioKind breakdown_kind() {
  return {
      .name = "breakdown",
      .parameters = {{.name = "stage", .type = type::Integer{1, limits::machines}, .fallback = 1},
                     {.name = "machine", .type = type::Integer{1, limits::machines}, .fallback = 1},
                     {.name = "at", .type = type::Real{0, 1}, .required = true},
                     {.name = "repair", .type = type::Integer{0, INT32_MAX}},
                     {.name = "repair_share", .type = type::Real{0, 1}}},
      .validate =
          [](const Record& params) {
            if (params.has("repair") && params.has("repair_share"))
              throw InputError("give repair or repair_share, not both");
          },
      .suits = [](const Method& method) { return method.reschedules; },
      .ability = "reschedule after a breakdown",
      .refusal = breakdown_refusal,
      .course = [](const Record& params, const Instance& line, const std::string& plan)
          -> std::unique_ptr<Course> { return std::make_unique<Breakdown>(params, line, plan); }};
}

}  // namespace shoplab
