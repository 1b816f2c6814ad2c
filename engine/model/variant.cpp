#include "shoplab/model/variant.hpp"
#include "shoplab/model/indices.hpp"
#include "shoplab/model/require.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <variant>

namespace shoplab {
namespace {

/// The same model, with its data changed.
template <class Change>
[[gnu::cold]] Instance changed(const Instance& instance, const Change& change) {
  return std::visit(
      [&]<class Shop>(const Shop& shop) -> Instance {
        auto data = shop.data();
        change(data);
        return Shop(std::move(data));
      },
      instance);
}

Instance with_flow(const Instance& instance, Flow flow, Variant variant) {
  const Flow present = rules_of(instance).flow;
  require_apart(present != Flow::buffered && present != flow, name_of(variant),
                name_of(variant_of(instance).value_or(variant)));
  return changed(instance, [&](auto& data) { data.rules.flow = flow; });
}

FlowLine::Data line_data(const Instance& instance, Variant variant) {
  const auto* line = std::get_if<FlowLine>(&instance);
  require_apart(line == nullptr, name_of(variant), "a job shop");
  return line->data();
}

Instance with_common_order(const Instance& instance, Variant variant) {
  FlowLine::Data data = line_data(instance, variant);
  data.permutation = variant == Variant::permutation;
  require_apart(data.permutation && std::ranges::max(data.machines) > 1, name_of(variant),
                "several machines at a stage");
  return FlowLine(std::move(data));
}

Instance as_open_shop(const Instance& instance) {
  JobShop::Data data;
  if (const auto* line = std::get_if<FlowLine>(&instance)) {
    data = job_shop_data(*line, first_indices(line->jobs()));
  } else {
    data = std::get<JobShop>(instance).data();
  }
  data.routing = JobShop::Routing::open;
  return JobShop(std::move(data));
}

Instance as_parallel_machines(const Instance& instance) {
  constexpr Variant variant = Variant::parallel_machines;
  FlowLine::Data data = line_data(instance, variant);
  data.permutation = false;
  if (data.machines.size() == 1) return FlowLine(std::move(data));
  require_apart(std::ranges::max(data.machines) > 1, name_of(variant), "a hybrid line");
  require_apart(data.rules.has_lags(), name_of(variant), "time lags");
  require_apart(!data.rules.operation_extra.empty(), name_of(variant), "operation_extra");
  data.machines = {static_cast<int>(data.machines.size())};
  data.machine_times = data.processing;
  return FlowLine(std::move(data));
}

}  // namespace

Instance with_variant(const Instance& instance, Variant variant) {
  switch (variant) {
    case Variant::permutation:
    case Variant::non_permutation: return with_common_order(instance, variant);
    case Variant::no_wait: return with_flow(instance, Flow::no_wait, variant);
    case Variant::blocking: return with_flow(instance, Flow::blocking, variant);
    case Variant::no_idle: return with_flow(instance, Flow::no_idle, variant);
    case Variant::open_shop: return as_open_shop(instance);
    case Variant::parallel_machines: return as_parallel_machines(instance);
  }
  return instance;
}

Instance with_factories(const Instance& instance, int factories) {
  return changed(instance, [&](auto& data) { data.rules.factories = factories; });
}

Instance with_rules(const Instance& instance, const Rules& rules) {
  return changed(instance, [&](auto& data) { data.rules = rules; });
}

Instance as_stated(const Instance& instance) {
  return changed(instance, [](auto& data) { data.rules.chance.reset(); });
}

Size size_with_variant(Size size, Variant variant) {
  if (variant == Variant::open_shop) size.stages.reset();
  if (variant == Variant::parallel_machines) size.stages = 1;
  return size;
}

std::optional<Variant> variant_of(const Instance& instance) {
  switch (rules_of(instance).flow) {
    case Flow::no_wait: return Variant::no_wait;
    case Flow::blocking: return Variant::blocking;
    case Flow::no_idle: return Variant::no_idle;
    case Flow::buffered: break;
  }
  if (const auto* line = std::get_if<FlowLine>(&instance)) {
    if (line->permutation()) return Variant::permutation;
    return line->stages() == 1 ? Variant::parallel_machines : Variant::non_permutation;
  }
  if (std::get<JobShop>(instance).routing() == JobShop::Routing::open) return Variant::open_shop;
  return std::nullopt;
}

JobShop::Data job_shop_data(const FlowLine& line, const Sequence& jobs) {
  JobShop::Data data{
      .machines = line.machines(), .anticipatory = line.anticipatory(), .rules = line.rules()};
  std::vector<int> operations;
  for (const Job job : jobs) {
    JobShop::Route& route = data.routes.emplace_back();
    for (Stage stage = 0; stage < line.stages(); ++stage) {
      if (!line.visits(job, stage)) continue;
      JobShop::Choices& choices = route.emplace_back();
      for (Machine machine = line.first_machine(stage); machine < line.end_machine(stage);
           ++machine) {
        if (line.can_run(job, stage, machine))
          choices.push_back({machine, line.processing(job, stage, machine)});
      }
      if (std::ssize(jobs) < line.jobs()) data.families.push_back(job);
      operations.push_back(static_cast<int>(line.index(job, stage)));
    }
    data.releases.push_back(line.release(job));
    data.weights.push_back(line.weight(job));
    if (line.has_due_dates()) data.due_dates.push_back(line.due_date(job));
  }
  data.rules.take_lists(line.rules(), jobs, operations);
  if (!line.has_setups()) return data;

  require_size(line.jobs(), line.machines(), true);
  const std::size_t cells = static_cast<std::size_t>(line.jobs()) * line.jobs();
  for (Stage stage = 0; stage < line.stages(); ++stage) {
    for (Machine machine = line.first_machine(stage); machine < line.end_machine(stage);
         ++machine) {
      const auto matrix = std::span(line.data().setups)
                              .subspan((line.setups_by_machine() ? machine : stage) * cells, cells);
      data.setups.insert(data.setups.end(), matrix.begin(), matrix.end());
    }
  }
  return data;
}

}  // namespace shoplab
