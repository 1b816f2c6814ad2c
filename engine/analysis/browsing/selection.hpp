#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "shoplab/analysis/browsing/run_list.hpp"

namespace shoplab {

/// What is empty lets every run through.
struct RunFilter {
  Words methods{};
  std::optional<Status> status{};
  std::string name_part{};  ///< of the instance, in any letter case
  Record levels{};          ///< as level_text has them; see RunList::level
  std::string where{};      ///< SQL over a row of `results`
  std::string quantity{};   ///< likewise; it is worked out for each run, and keeps none out
};

enum class RunColumn : std::uint8_t {
  instance,
  method,
  replicate,
  status,
  value,
  rpd,
  rdi,
  rpd_best_known,
  cpu_seconds,
  quantity
};
inline constexpr std::array<std::string_view, 10> run_columns{
    "instance", "method", "replicate",      "status",      "value",
    "rpd",      "rdi",    "rpd_best_known", "cpu_seconds", "quantity"};

/// As a table shows it, with "-" for none.
inline std::string level_text(const Value& level) {
  return to_text(level).empty() ? "-" : to_text(level);
}

/// The instances that pass the filter's name and levels, by their indices.
std::vector<int> select_instances(const RunList& list, const RunFilter& filter);

/// Some of a list's runs. It refers to the list.
class Selection {
 public:
  struct Entry {
    const RunList::Run* run = nullptr;
    double quantity = NAN;
  };

  /// `sql` is asked for only if the filter has any. Its `results` has the list's experiment alone.
  Selection(const RunList& list, const RunFilter& filter, const std::function<UserSql()>& sql);

  std::size_t size() const { return entries_.size(); }

  /// NaN if the run has none. Deviations are from the best of all methods, and endless from 0.
  double number(const Entry& entry, RunColumn column) const;

  /// So many from the `first`, in this order. Ties go by the value, and runs that lack the number
  /// come last.
  std::vector<Entry> sorted(RunColumn column, bool descending, std::size_t first,
                            std::size_t count) const;

 private:
  void apply_sql(const RunFilter& filter, UserSql sql);

  const RunList* list_;
  std::vector<Entry> entries_;
};

}  // namespace shoplab
