
#include "shoplab/methods/flow_line/kernels/evaluator.hpp"
#include "shoplab/methods/flow_line/kernels/inserter.hpp"

namespace shoplab {
namespace {

class GeneralInserter final : public Inserter {
 public:
  GeneralInserter(const Timeline& start, const Criterion& criterion)
      : evaluator_(start, criterion) {}

  Placement best_placement(Job job, Ties ties) override {
    Sequence candidate = sequence();
    candidate.insert(candidate.begin(), job);
    return least(ties, [&](int position) {
      if (position > 0) std::swap(candidate[position - 1], candidate[position]);
      return evaluator_.score(candidate);
    });
  }

 private:
  void inserted(int /*position*/) override {}
  void removed(Job /*job*/, int /*position*/) override {}

  Evaluator evaluator_;
};

}  // namespace

std::unique_ptr<Inserter> general_inserter(const Timeline& start, const Criterion& criterion) {
  return std::make_unique<GeneralInserter>(start, criterion);
}

}  // namespace shoplab
