#include "shoplab/model/rules.hpp"

namespace shoplab {

void Rules::take_lists(const Rules& other, std::span<const Job> jobs,
                       std::span<const int> operations) {
  const auto take = [](auto& list, const auto& from, std::span<const int> numbers) {
    list.clear();
    list.resize(from.empty() ? 0 : numbers.size());
    for (std::size_t at = 0; at < list.size(); ++at) {
      if (numbers[at] != added) list[at] = from[numbers[at]];
    }
  };
  for_each_job_list(
      [&](const char* /*key*/, auto& list, const auto& from) { take(list, from, jobs); }, *this,
      other);
  for_each_operation_list([&](auto& list, const auto& from) { take(list, from, operations); },
                          *this, other);
}

}  // namespace shoplab
