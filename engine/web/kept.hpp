#pragma once

#include <chrono>
#include <functional>
#include <future>
#include <memory>
#include <mutex>
#include <string>
#include <utility>

namespace shoplab {

/// Something that takes a while to work out from the database, and is kept while that stays the
/// same. If it is slow, a reader gets the last one, and another thread makes the next.
template <class T>
class Kept {
 public:
  using Clock = std::chrono::steady_clock;

  struct Version {
    T value;
    std::string stamp;  ///< of the database, from before the work began
    Clock::duration took{};
    Clock::time_point made{};
  };
  using Shared = std::shared_ptr<const Version>;

  /// How long to wait for a new one, in place of an old one or of none.
  struct Patience {
    Clock::duration with_old{};
    Clock::duration without{};
  };

  /// One of this stamp if that takes no more than the patience; or else the last one, or null.
  /// Throws what `make` threw.
  Shared get(const std::string& stamp, const Patience& patience, const std::function<T()>& make) {
    std::unique_lock lock(mutex_);
    collect();
    if (last_ && last_->stamp == stamp) return last_;
    // A study that keeps writing is left most of the machine.
    constexpr int rest_factor = 4;
    const bool is_slow = last_ && last_->took > patience.with_old;
    if (!next_.valid() && (!is_slow || Clock::now() > last_->made + rest_factor * last_->took)) {
      next_ = std::async(std::launch::async, [stamp, make] {
        const Clock::time_point start = Clock::now();
        T value = make();
        return std::make_shared<const Version>(
            Version{std::move(value), stamp, Clock::now() - start, Clock::now()});
      });
    }
    if (is_slow) return last_;
    const std::shared_future<Shared> awaited = next_;
    const Clock::duration wait = last_ ? patience.with_old : patience.without;
    lock.unlock();
    awaited.wait_for(wait);
    lock.lock();
    collect();
    return last_;
  }

  /// However old it is, or null.
  Shared last() {
    const std::scoped_lock lock(mutex_);
    collect();
    return last_;
  }

 private:
  void collect() {
    if (next_.valid() && next_.wait_for(Clock::duration::zero()) == std::future_status::ready)
      last_ = std::exchange(next_, {}).get();
  }

  std::mutex mutex_;
  Shared last_;
  std::shared_future<Shared> next_;
};

}  // namespace shoplab
