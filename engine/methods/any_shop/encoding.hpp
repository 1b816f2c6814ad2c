#pragma once

#include <memory>
#include <vector>

#include "shoplab/catalog/method.hpp"

namespace shoplab {

/// Any problem as a search for a permutation of 0 ... size - 1, with its usual decoder.
///
/// On a flow line these are the jobs, and the marks between the factories. In a job shop they are
/// the operations, each of which stands for the next one of its job, and goes last on the machine
/// that completes it first (Bierwirth, 1995). Where its jobs cannot wait freely, they are
/// timetabled in the order in which they first appear.
class Encoding {
 public:
  using Genes = std::vector<int>;

  Encoding() = default;
  Encoding(const Encoding&) = delete;
  Encoding& operator=(const Encoding&) = delete;
  virtual ~Encoding() = default;

  virtual int size() const = 0;
  /// Records it in the search, and keeps the best.
  virtual Time cost(const Genes& genes) = 0;
  virtual Answer best() const = 0;

  Genes random(Rng& rng) const;

  /// Values for Method::refuses and Method::handles.
  static Refusal refusal(const Problem& problem);
  static Handles handles() { return {classic_features, classic_features, {}, objectives_of_jobs}; }
};

/// Two-point order crossover: the genes between the points take the order that they have in the
/// other parent.
void cross(Encoding::Genes& child, const Encoding::Genes& other, Rng& rng);

/// It refers to the problem's instance and to the search.
std::unique_ptr<Encoding> encoding_of(const Problem& problem, Search& search);

}  // namespace shoplab
