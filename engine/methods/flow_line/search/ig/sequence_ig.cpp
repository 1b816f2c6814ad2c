#include "shoplab/methods/flow_line/search/ig/sequence_ig.hpp"

#include <algorithm>
#include "shoplab/methods/draws.hpp"

namespace shoplab {

SequenceIg::SequenceIg(const Timeline& start, const Criterion& criterion,
                       const IgSettings& settings, Rng& rng, Search& search)
    : criterion_(criterion),
      settings_(settings),
      rng_(&rng),
      search_(&search),
      inserter_(make_inserter(start, criterion, &search)),
      evaluator_(start, criterion) {}

/// Takes each job out and puts it back at its best, in a random order, until a whole round gains
/// nothing.
SequenceIg::Score SequenceIg::descend() {
  tries_ = inserter_->sequence();
  std::erase(tries_, next_factory);
  const int jobs = static_cast<int>(tries_.size());
  shuffle(tries_, *rng_);
  Score score = 0;
  const int tries_between_looks = jobs < 64 ? 16 : 1;  // at the clock
  for (int tried = 0, failures = 0; failures < jobs; ++tried) {
    if (tried % tries_between_looks == 0 && search_->out_of_time()) break;
    const Job job = tries_[tried % jobs];
    const int from = inserter_->position_of(job);
    const Score next = inserter_->insert_at_best(inserter_->remove(from), Ties::random(*rng_));
    if (search_->timed_out()) {  // before it had tried every position
      inserter_->insert(inserter_->remove(inserter_->position_of(job)), from);
      break;
    }
    failures = tried == 0 || next < score ? 1 : failures + 1;
    score = next;
  }
  return search_->timed_out() ? evaluator_.score(inserter_->sequence()) : score;
}

Job SequenceIg::remove_any() {
  int position = rng_->below(inserter_->size());
  while (inserter_->sequence()[position] == next_factory) position = rng_->below(inserter_->size());
  return inserter_->remove(position);
}

void SequenceIg::record(Score score) {
  if (!best_.empty() && score > best_score_) return;
  const bool gain = best_.empty() || score < best_score_;
  best_ = inserter_->sequence();
  best_score_ = score;
  if (gain) search_->record_gain(evaluator_.cost(best_));
}

void SequenceIg::offer(const Sequence& sequence) {
  inserter_->assign(sequence);
  record(descend());
}

void SequenceIg::iterate() {
  Sequence current = best_;
  Score current_score = best_score_;
  const std::size_t jobs = current.size() - std::ranges::count(current, next_factory);
  Sequence removed;
  // With few jobs, every greedy rebuilding may lead back to the same orders. Then chance rebuilds.
  for (std::size_t repeats = 0; jobs > 1 && !is_optimal() && search_->next_iteration();) {
    inserter_->assign(current);
    removed.resize(std::min<std::size_t>(settings_.removals, jobs - 1));
    for (Job& job : removed) job = remove_any();
    descend();
    for (const Job job : removed) {
      if (repeats <= jobs) {
        inserter_->insert_at_best(job, Ties::random(*rng_));
      } else {
        inserter_->insert(job, rng_->below(inserter_->size() + 1));
      }
    }
    const Score score = descend();
    repeats = score >= current_score && repeats <= jobs ? repeats + 1 : 0;
    record(score);
    if (settings_.accepts(static_cast<double>(score - current_score) /
                              static_cast<double>(criterion_.gap_weight.denominator),
                          *rng_)) {
      current = inserter_->sequence();
      current_score = score;
    }
  }
}

}  // namespace shoplab
