#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/model/state/decoder.hpp"

namespace shoplab {

Sequence order_in(const FlowLine& line, const Answer& answer) {
  const auto* sequence = std::get_if<Sequence>(&answer);
  return sequence != nullptr ? *sequence
                             : order_of_jobs(line, std::get<Schedule>(answer), JobsBy::start);
}

[[gnu::flatten]] Answer answer_for(Timeline start, Sequence sequence) {
  const FlowLine& line = start.line();
  if (!start.resumed() && (line.permutation() || line.rules().factories > 1)) return sequence;
  Schedule schedule;
  schedule.reserve(sequence.size() * line.stages());
  Decoder().run(start, sequence, [&](const Operation& op) { schedule.push_back(op); });
  return schedule;
}

}  // namespace shoplab
