#include "shoplab/methods/job_shop/as_job_shop.hpp"

#include <algorithm>
#include <utility>

namespace shoplab {

Refusal AsJobShop::refusal(const Problem& problem) {
  const auto* line = std::get_if<FlowLine>(&problem.instance);
  if (line == nullptr) return std::nullopt;
  if (line->has_setups()) return "it is a job shop method, and knows no setups";
  if (line->permutation())
    return "it is a job shop method, and cannot keep one order on all machines";
  if (std::ranges::max(line->data().processing) == 0) return "no job has an operation";
  return std::nullopt;
}

AsJobShop::AsJobShop(const Instance& instance) : instance_(&instance) {
  const auto* line = std::get_if<FlowLine>(&instance);
  if (line == nullptr) return;
  JobShop::Data data{.machines = line->machines()};
  for (Job job = 0; job < line->jobs(); ++job) {
    if (line->total_processing(job) == 0) continue;
    jobs_.push_back(job);
    stages_.emplace_back();
    JobShop::Route& route = data.routes.emplace_back();
    for (Stage stage = 0; stage < line->stages(); ++stage) {
      if (!line->visits(job, stage)) continue;
      stages_.back().push_back(stage);
      JobShop::Choices& choices = route.emplace_back();
      for (Machine machine = line->first_machine(stage); machine < line->end_machine(stage);
           ++machine) {
        choices.push_back({machine, line->processing(job, stage)});
      }
    }
    if (line->has_due_dates()) data.due_dates.push_back(line->due_date(job));
  }
  converted_.emplace(std::move(data));
}

Schedule AsJobShop::restore(Schedule schedule) const {
  if (!converted_) return schedule;
  for (Operation& op : schedule) {
    op.operation = stages_[op.job][op.operation];
    op.job = jobs_[op.job];
  }
  return schedule;
}

}  // namespace shoplab
