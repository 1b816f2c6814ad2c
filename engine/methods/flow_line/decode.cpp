#include "shoplab/methods/flow_line/decode.hpp"

namespace shoplab {

Answer answer_for(Timeline timeline, Sequence sequence) {
  if (timeline.line().permutation() && !timeline.resumed()) return sequence;
  Schedule schedule;
  schedule.reserve(sequence.size() * timeline.line().stages());
  StageByStage().run(timeline, sequence, [&](const Operation& op) { schedule.push_back(op); });
  return schedule;
}

}  // namespace shoplab
