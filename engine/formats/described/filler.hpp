#pragma once

#include "shoplab/formats/described/description.hpp"
#include "shoplab/formats/described/lines.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace shoplab {

/// Puts each number into a Draft, where the loops around it say, and knows how often each loop
/// runs.
class Filler {
 public:
  explicit Filler(const Description& description);

  Draft& draft() { return draft_; }
  /// With its setups in the order of a Draft. The filler is then empty.
  Draft take_draft();

  struct Loop {
    Dimension dimension = Dimension::fixed;
    int index = 0;
  };
  /// From the outermost.
  std::vector<Loop>& loops() { return loops_; }

  /// Nothing if the file has not said.
  std::optional<std::int64_t> count_of(const Part& repeat) const;
  /// For a loop that ran as long as the file had numbers for it.
  void learn(Dimension dimension, int count);

  /// Reads the line's word at `index`. Throws InputError.
  void read(Datum datum, const Lines& lines, int index);
  /// That of a row or a heading must count with the innermost loop, from 0 or from 1.
  void require_row_number(std::int64_t number, const Lines& lines);

  /// How much of the draft there is, so that a part that fails can be taken back.
  struct Mark {
    std::array<std::size_t, datum_definitions.size()> entries{};
    std::size_t setups = 0;
    std::size_t notes = 0;
    std::size_t figures = 0;
    std::size_t loops = 0;
  };
  Mark mark() const;
  void go_back(const Mark& mark);

 private:
  std::optional<int> index_of(Dimension dimension) const;
  std::int64_t read_machine(const Lines& lines, int index, Job job);
  void read_setup(const Lines& lines, int index);
  void require_new(std::int64_t key, Datum datum, std::int64_t value, const Lines& lines);

  const Description* description_;
  Draft draft_;
  std::vector<Loop> loops_;
  std::vector<bool> seen_;  ///< the machines of each job, or the jobs of an order
  bool machine_zero_ = false;
  bool machine_last_ = false;
  std::int64_t first_row_number_ = 0;
};

}  // namespace shoplab
