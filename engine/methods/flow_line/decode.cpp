#include "shoplab/methods/flow_line/decode.hpp"

namespace shoplab {

Answer answer_for(const FlowLine& line, Sequence sequence) {
  if (line.permutation()) return sequence;
  Schedule schedule;
  schedule.reserve(sequence.size() * line.stages());
  Timeline timeline(line);
  StageByStage().run(timeline, sequence, [&](const Operation& op) { schedule.push_back(op); });
  return schedule;
}

}  // namespace shoplab
