#include "shoplab/process/cores.hpp"

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <exception>
#include <vector>

namespace shoplab {

int available_threads() {
  const int cores = tbb::info::default_concurrency();
  return static_cast<int>(std::clamp<double>(cpu_quota().value_or(cores), 1, cores));
}

void in_parallel(std::size_t count, const std::function<void(std::size_t)>& task) {
  static tbb::task_arena arena(available_threads());
  std::vector<std::exception_ptr> errors(count);
  const auto one = [&](std::size_t index) {
    try {
      task(index);
    } catch (...) {
      errors[index] = std::current_exception();
    }
  };
  arena.execute([&] { tbb::parallel_for(std::size_t{0}, count, one, tbb::simple_partitioner()); });
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

}  // namespace shoplab
