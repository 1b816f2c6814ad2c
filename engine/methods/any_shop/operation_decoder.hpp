#pragma once

#include <span>
#include <vector>

#include "shoplab/methods/job_shop/as_job_shop.hpp"
#include "shoplab/model/precedence_graph.hpp"

namespace shoplab {

/// From any permutation of the operations to a schedule of view().shop(); see Encoding. It refers
/// to its arguments.
class OperationDecoder {
 public:
  OperationDecoder(const Instance& instance, Search& search);
  OperationDecoder(const OperationDecoder&) = delete;
  OperationDecoder& operator=(const OperationDecoder&) = delete;

  const AsJobShop& view() const { return view_; }
  const JobShop& shop() const { return view_.shop(); }

  /// `choices` has each operation's place among its machines. Without any, or where jobs cannot
  /// wait freely, it takes the machine that completes it first. The result lasts until the next
  /// call.
  const Schedule& decode(std::span<const int> genes, std::span<const int> choices = {});

 private:
  void put_in_order(std::span<const int> genes);

  Search* search_;
  AsJobShop view_;
  PrecedenceGraph graph_{shop()};
  ShopState<JobShop> start_{shop()};
  ShopState<JobShop> state_ = start_;
  Schedule schedule_ = Schedule(shop().operations());
  std::vector<std::pair<Job, int>> operations_;
  std::vector<int> order_;
  std::vector<int> seen_;
  std::vector<int> awaited_;
};

}  // namespace shoplab
