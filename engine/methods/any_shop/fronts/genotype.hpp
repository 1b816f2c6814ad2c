#pragma once

#include <memory>
#include <vector>

#include "shoplab/methods/any_shop/fronts/gauge.hpp"

namespace shoplab {

struct Genome {
  std::vector<int> order{};    ///< as Encoding::Genes
  std::vector<int> choices{};  ///< each operation's place among its machines, or none
};

/// A genome with its costs.
struct Specimen {
  Genome genome{};
  Point costs{};
};

/// Encoding for several objectives. A machine that completes an operation first is seldom the one
/// for the least workload or energy, so the machines are genes too.
class Genotype {
 public:
  Genotype() = default;
  Genotype(const Genotype&) = delete;
  Genotype& operator=(const Genotype&) = delete;
  virtual ~Genotype() = default;

  /// It lasts until the next call.
  virtual const ShopUse& use_of(const Genome& genome) = 0;
  virtual Answer answer_of(const Genome& genome) = 0;
  /// One that gives the same orders, as far as any does.
  virtual Genome genome_of(const Schedule& schedule) const = 0;

  int size() const { return size_; }
  /// For each operation, its machines with their times. Empty if no genome has `choices`.
  const std::vector<JobShop::Choices>& options() const { return options_; }
  /// The operations that have several machines.
  const std::vector<int>& flexible() const { return flexible_; }

  Genome random(Rng& rng) const;
  /// Gives the operation another of its machines.
  void reassign(Genome& genome, int operation, Rng& rng) const;

 protected:
  void set_shape(int size, std::vector<JobShop::Choices> options = {});

 private:
  int size_ = 0;
  std::vector<JobShop::Choices> options_;
  std::vector<int> flexible_;
};

/// It refers to the instance, the gauge and the search.
std::unique_ptr<Genotype> genotype_of(const Instance& instance, const Gauge& gauge, Search& search);

}  // namespace shoplab
