#include "shoplab/catalog/scenarios/history.hpp"

#include "shoplab/catalog/scenarios/futures.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "shoplab/model/state/execution.hpp"

namespace shoplab {

History::History(const Instance& instance, std::uint64_t stream, std::string_view packed)
    : instance_(&instance), stream_(stream) {
  if (auto scenarios = unpack_list(packed)) {
    scenarios_ = std::move(*scenarios);
    if (std::ssize(scenarios_) == scenarios_of(instance)) return;
  } else {
    const Schedule& plan = plan_.emplace(schedule_of(instance, unpack_answer(instance, packed)));
    if (!rules_of(instance).online && check(instance, plan).metrics) {
      order_ = running_order(instance, plan);
      return;
    }
  }
  throw std::runtime_error("the stored bytes are damaged");
}

History::Episode History::in_scenario(int scenario) const {
  auto course = std::make_unique<Unfolding>(*instance_, draw_future(*instance_, stream_, scenario));
  Schedule schedule;
  if (!plan_) {
    schedule = std::get<Schedule>(course->unpack(scenarios_[scenario]));
  } else if (chance_of(*instance_).is_certain()) {
    schedule = *plan_;  // with any waiting that it chose
  } else {
    schedule = carry_out(*instance_, order_, *course->future());
  }
  return {std::move(course), std::move(schedule)};
}

}  // namespace shoplab
