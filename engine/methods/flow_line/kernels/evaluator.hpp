#pragma once

#include <span>

#include "shoplab/methods/flow_line/decode.hpp"
#include "shoplab/methods/flow_line/kernels/criterion.hpp"

namespace shoplab {

/// Scores whole or partial sequences on any flow line, as StageByStage schedules them.
class Evaluator {
 public:
  Evaluator(const FlowLine& line, const Criterion& criterion)
      : criterion_(criterion), empty_(line), timeline_(line) {}

  Criterion::Score score(std::span<const Job> sequence);

 private:
  Criterion criterion_;
  Timeline empty_;
  Timeline timeline_;
  StageByStage decoder_;
  std::vector<std::optional<Operation>> last_on_machine_;
};

}  // namespace shoplab
