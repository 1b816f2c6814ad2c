#include "shoplab/methods/flow_line/order.hpp"
#include "shoplab/model/state/decoder.hpp"

namespace shoplab {

[[gnu::flatten]] Answer answer_for(Timeline start, Sequence sequence) {
  const FlowLine& line = start.line();
  if (!start.resumed() && (line.permutation() || line.rules().factories > 1)) return sequence;
  Schedule schedule;
  schedule.reserve(sequence.size() * line.stages());
  Decoder().run(start, sequence, [&](const Operation& op) { schedule.push_back(op); });
  return schedule;
}

}  // namespace shoplab
