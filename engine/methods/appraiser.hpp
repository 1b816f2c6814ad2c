#pragma once

#include <optional>

#include "shoplab/methods/job_shop/kernels/list_timing.hpp"
#include "shoplab/methods/phase.hpp"

namespace shoplab {

/// Gives answers their cost, and their best times where those are not the earliest. It refers to
/// its arguments.
class Appraiser {
 public:
  Appraiser(const Problem& problem, Search& search);
  Appraiser(const Appraiser&) = delete;
  Appraiser& operator=(const Appraiser&) = delete;

  Costed<Answer> appraise(Answer answer);

 private:
  const Problem* problem_;
  std::optional<AsJobShop> view_;
  std::optional<ListTiming> timing_;
};

}  // namespace shoplab
