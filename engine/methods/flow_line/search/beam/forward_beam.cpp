#include "shoplab/methods/flow_line/search/beam/forward_beam.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "shoplab/core/rng.hpp"
#include "shoplab/methods/flow_line/search/beam/beam_node.hpp"
#include "shoplab/methods/flow_line/search/beam/forecast.hpp"

namespace shoplab {
namespace {

class ForwardBeam {
 public:
  ForwardBeam(const FlowLine& line, Objective objective, int width)
      : goal_(definition_of(objective)),
        machines_(line.stages()),
        jobs_(line.jobs()),
        padded_((jobs_ + beam_padding - 1) / beam_padding * beam_padding),
        width_(width),
        times_(machines_ * padded_),
        releases_(padded_),
        origins_(padded_),
        job_weights_(padded_),
        prices_(padded_),
        completions_(padded_),
        guides_(padded_),
        nodes_(1, Node{.last = jobs_}),
        free_(machines_),
        open_(padded_) {
    Rng keys(1);
    for (std::size_t i = 0; i < jobs_; ++i) {
      const auto job = static_cast<Job>(i);
      for (Stage k = 0; k < line.stages(); ++k)
        times_[k * padded_ + i] = static_cast<float>(line.processing(job, k));
      releases_[i] = static_cast<float>(line.release(job));
      origins_[i] = static_cast<float>(goal_.origin_of(line, job));
      job_weights_[i] = goal_.is_makespan() ? 0 : static_cast<float>(goal_.weight_of(line, job));
      open_[i] = 1;
      keys_.push_back(keys.next());
    }
  }

  /// Tells whether there was time for it.
  bool lay_out_setups(const FlowLine& line, Search& search) {
    if (!line.has_setups()) return true;
    setups_.reserve((jobs_ + 1) * times_.size());
    for (Job last = 0; last <= line.jobs(); ++last) {
      if (search.out_of_time()) return false;
      for (Stage k = 0; k < line.stages(); ++k) {
        for (Job job = 0; job < line.jobs(); ++job)
          setups_.push_back(
              static_cast<float>(line.setup(k, last < line.jobs() ? last : job, job)));
        setups_.resize(setups_.size() + padded_ - jobs_);
      }
    }
    return true;
  }

  Sequence run(std::span<const Forecast> forecasts, Search& search) {
    for (const Forecast& forecast : forecasts) {
      weights_ = forecast.weights;
      std::ranges::copy(forecast.prices, prices_.begin());
      worst_kept_ = closed / 2;
      for (int node = 0; node < std::ssize(nodes_); ++node) {
        if (node % 256 == 0 && search.out_of_time()) return {};
        branch(node);
      }
      keep_best();
      std::ranges::sort(children_, std::less());
      descend();
    }
    Sequence sequence(jobs_);
    for (int node = best_leaf(), level = static_cast<int>(jobs_); level-- > 0;
         node = levels_[level][node].parent)
      sequence[level] = levels_[level][node].job;
    return sequence;
  }

 private:
  struct Node {
    float cost = 0;
    std::size_t last = 0;
    std::uint64_t key = 0;  ///< of its set of jobs
  };

  /// What is added to the guide of a job that is placed already.
  static constexpr float closed = 1e38F;

  int best_leaf() const {
    std::pair<float, int> best{HUGE_VALF, 0};
    for (int leaf = 0; leaf < std::ssize(nodes_); ++leaf)
      best = std::min(
          best,
          {goal_.is_makespan() ? free_[(leaf + 1) * machines_ - 1] : nodes_[leaf].cost, leaf});
    return best.second;
  }

  float cost_of(std::size_t job, float completion) const {
    return job_weights_[job] * std::max(completion - origins_[job], 0.0F);
  }
  const float* setups_after(const Node& node) const {
    return setups_.empty() ? nullptr : &setups_[node.last * times_.size()];
  }

  void branch(int index) {
    const Node& node = nodes_[index];
    const std::uint8_t* open = &open_[index * padded_];
    beam_fronts({times_.data(), setups_after(node), releases_.data(), &free_[index * machines_],
                 weights_.data(), static_cast<int>(machines_), padded_},
                completions_.data(), guides_.data());
    std::array<float, beam_padding> sums{};  // so that the compiler may add in vectors
    for (std::size_t first = 0; first < padded_; first += beam_padding) {
      for (std::size_t i = 0; i < beam_padding; ++i)
        sums[i] += prices_[first + i] * static_cast<float>(open[first + i]);
    }
    const float base = std::accumulate(sums.begin(), sums.end(), node.cost);
    for (std::size_t i = 0; i < padded_; ++i)
      guides_[i] += std::max(base - prices_[i], 0.0F) + cost_of(i, completions_[i]) +
                    static_cast<float>(1 - open[i]) * closed;
    for (std::size_t i = 0; i < jobs_; ++i) {
      if (guides_[i] <= worst_kept_)
        children_.push_back({guides_[i], index, static_cast<std::int16_t>(i)});
    }
    if (children_.size() >= 2 * spare()) keep_best();
  }

  /// Some children will turn out to be dominated.
  std::size_t spare() const { return width_ * 3 / 2; }

  void keep_best() {
    if (children_.size() <= spare()) return;
    const auto last = children_.begin() + static_cast<std::ptrdiff_t>(spare());
    std::ranges::nth_element(children_, last, std::less());
    worst_kept_ = last->guide;
    children_.resize(spare());
  }

  /// Whether a better ranked node with the same jobs is as good, even after a fine for where it is
  /// later.
  bool dominates(const Node& better, const float* better_free, const Node& node,
                 const float* free) const {
    if (better.key != node.key || (!setups_.empty() && better.last != node.last)) return false;
    float delay = 0;
    for (std::size_t k = 0; k < machines_; ++k)
      delay += weights_[k] * std::max(better_free[k] - free[k], 0.0F);
    constexpr float fine = 3;
    return better.cost + fine * delay <= node.cost;
  }

  /// Makes the children the next level's nodes.
  void descend() {
    std::vector<Node> nodes;
    std::vector<float> frees(std::min(width_, children_.size()) * machines_);
    std::vector<std::uint8_t> open;
    std::vector<BeamChild>& level = levels_.emplace_back();
    std::vector<int> newest(std::bit_ceil(children_.size()), -1);  // by key; `earlier` chains them
    std::vector<int> earlier;
    for (const BeamChild& child : children_) {
      if (nodes.size() == width_) break;
      const auto job = static_cast<std::size_t>(child.job);
      const Node& parent = nodes_[child.parent];
      const float* setups = setups_after(parent);
      float* free = &frees[nodes.size() * machines_];
      float done = releases_[job];
      for (std::size_t k = 0, cell = job; k < machines_; ++k, cell += padded_)
        free[k] = done = std::max(done, free_[child.parent * machines_ + k] +
                                            (setups != nullptr ? setups[cell] : 0)) +
                         times_[cell];
      const Node node{parent.cost + cost_of(job, done), job, parent.key ^ keys_[job]};

      int& head = newest[node.key & (newest.size() - 1)];
      int rival = head;
      for (int tries = 8;
           rival >= 0 && !dominates(nodes[rival], &frees[rival * machines_], node, free);)
        rival = --tries > 0 ? earlier[rival] : -1;
      if (rival >= 0) continue;
      earlier.push_back(std::exchange(head, static_cast<int>(nodes.size())));
      nodes.push_back(node);
      level.push_back(child);
      const std::uint8_t* row = &open_[child.parent * padded_];
      open.insert(open.end(), row, row + padded_)[child.job] = 0;
    }
    nodes_ = std::move(nodes);
    free_ = std::move(frees);
    open_ = std::move(open);
    children_.clear();
  }

  ObjectiveDefinition goal_;
  std::size_t machines_;
  std::size_t jobs_;
  std::size_t padded_;
  std::size_t width_;
  std::vector<float> times_;   ///< [machine][job]
  std::vector<float> setups_;  ///< [last job, or none][machine][job]
  // These have an entry for each job.
  std::vector<float> releases_, origins_, job_weights_, prices_, completions_, guides_;
  std::vector<std::uint64_t> keys_;
  std::vector<float> weights_;  ///< of when each machine is free

  std::vector<Node> nodes_;
  std::vector<float> free_;         ///< [node][machine]
  std::vector<std::uint8_t> open_;  ///< [node][job]: 1 if it is not placed
  std::vector<BeamChild> children_;
  std::vector<std::vector<BeamChild>> levels_;
  float worst_kept_ = 0;
};

}  // namespace

Sequence forward_beam(const FlowLine& line, Objective objective, const Sequence& model, int width,
                      Search& search) {
  const std::vector<Forecast> forecasts = forecasts_around(line, objective, model, search);
  if (forecasts.empty()) return {};
  ForwardBeam beam(line, objective, width);
  return beam.lay_out_setups(line, search) ? beam.run(forecasts, search) : Sequence();
}

}  // namespace shoplab
