#include "shoplab/model/state/job_shop_view.hpp"

#include <algorithm>
#include <utility>
#include <variant>

#include "shoplab/model/indices.hpp"
#include "shoplab/model/variant.hpp"

namespace shoplab {
namespace {

bool is_empty(const FlowLine& line, Job job) {
  return !line.permutation() && line.total_processing(job) == 0;
}

JobShop in_one_factory(const JobShop& shop) {
  JobShop::Data data = shop.data();
  std::vector<double> loads(std::exchange(data.rules.factories, 1));
  const auto turn = [&](Job job) {
    return shop.rules().online ? static_cast<double>(shop.release(job))
                               : -shop.mean_processing(job);
  };
  for (const Job job : indices_by(shop.jobs(), turn)) {
    const auto factory = static_cast<int>(std::ranges::min_element(loads) - loads.begin());
    loads[factory] += shop.mean_processing(job);
    for (JobShop::Choices& choices : data.routes[job]) {
      for (JobShop::Choice& choice : choices) choice.machine += factory * shop.machines();
    }
  }
  for (; data.machines < shop.machines() * std::ssize(loads); data.machines += shop.machines())
    data.setups.insert(data.setups.end(), shop.data().setups.begin(), shop.data().setups.end());
  for (auto machine = std::ssize(data.rules.powers); machine > 0 && machine < data.machines;
       ++machine)
    data.rules.powers.push_back(shop.rules().power(static_cast<Machine>(machine)));
  return JobShop(std::move(data));
}

class Renumbered final : public Realisation {
 public:
  Renumbered(const Realisation& future, const Sequence& jobs,
             const std::vector<std::vector<Stage>>& stages)
      : Realisation(future.failures()), future_(&future), jobs_(&jobs), stages_(&stages) {}

  Duration time_of(Job job, int operation, Duration stated) const override {
    return future_->time_of((*jobs_)[job], (*stages_)[job][operation], stated);
  }
  Downtime downtime(Machine machine, Time after) const override {
    return future_->downtime(machine, after);
  }

 private:
  const Realisation* future_;
  const Sequence* jobs_;
  const std::vector<std::vector<Stage>>* stages_;
};

}  // namespace

JobShopView::JobShopView(const Instance& instance, Factories factories) : instance_(&instance) {
  if (const auto* line = std::get_if<FlowLine>(&instance)) {
    for (Job job = 0; job < line->jobs(); ++job) {
      if (is_empty(*line, job)) continue;
      jobs_.push_back(job);
      stages_.emplace_back();
      for (Stage stage = 0; stage < line->stages(); ++stage) {
        if (line->visits(job, stage)) stages_.back().push_back(stage);
      }
    }
    JobShop::Data data = job_shop_data(*line, jobs_);
    if (data.rules.flow == Flow::no_idle) data.rules.flow = Flow::buffered;
    converted_.emplace(std::move(data));
  }
  if (factories == Factories::shared_out && shop().rules().factories > 1)
    converted_ = in_one_factory(shop());
}

Schedule JobShopView::restore(Schedule schedule) const {
  if (jobs_.empty()) return schedule;
  for (Operation& op : schedule) op = restore(op);
  return schedule;
}

Operation JobShopView::restore(Operation op) const {
  if (jobs_.empty()) return op;
  op.operation = stages_[op.job][op.operation];
  op.job = jobs_[op.job];
  return op;
}

Schedule JobShopView::convert(Schedule schedule) const {
  if (jobs_.empty()) return schedule;
  const auto place_in = [](const std::vector<int>& ascending, int value) {
    return static_cast<int>(std::ranges::lower_bound(ascending, value) - ascending.begin());
  };
  for (Operation& op : schedule) {
    op.job = place_in(jobs_, op.job);
    op.operation = place_in(stages_[op.job], op.operation);
  }
  return schedule;
}

Time JobShopView::cost_of_empty_jobs(Objective objective) const {
  const auto* line = std::get_if<FlowLine>(instance_);
  Time cost = 0;
  for (Job job = 0; line != nullptr && job < line->jobs(); ++job) {
    if (is_empty(*line, job))
      cost = definition_of(objective).with_job(cost, *line, job, line->release(job));
  }
  return cost;
}

std::shared_ptr<const Realisation> JobShopView::convert(const Realisation* future) const {
  if (jobs_.empty() || future == nullptr) return {std::shared_ptr<void>(), future};
  return std::make_shared<Renumbered>(*future, jobs_, stages_);
}

}  // namespace shoplab
