#include "shoplab/process/supervise.hpp"

#include <poll.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <filesystem>

#include "shoplab/process/keeper.hpp"
#include "shoplab/process/streams.hpp"

namespace shoplab {
namespace {

using Ending = ProgramResult::Ending;

double seconds_of(timeval time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

class Watch {
 public:
  explicit Watch(const Program& program)
      : program_(&program), keeper_(program.command, program.folder) {}

  /// False once the program has ended, or is to be killed.
  bool step(const std::function<void()>& poll) {
    std::array<pollfd, 3> pipes{{{keeper_.output(), POLLIN, 0},
                                 {keeper_.errors(), POLLIN, 0},
                                 {keeper_.status(), POLLIN, 0}}};
    ::poll(pipes.data(), pipes.size(), Meter::look_ms);
    drain();
    if (pipes[2].revents != 0) {
      const ProgramExit exit = read_exit(keeper_.status());
      result_.failure = exit.failure;
      if (exit.terminated && result_.ending == Ending::by_itself) await_own_signal(poll);
      return false;
    }
    meter_.look_if_due();
    hold_to_limits();
    return !is_to_be_killed_;
  }

  ProgramResult finish() && {
    meter_.look_last();
    Usage usage = meter_.usage();
    const rusage all = keeper_.end_all();
    while (drain()) {
    }
    const double cpu_seconds = seconds_of(all.ru_utime) + seconds_of(all.ru_stime);
    usage.own_seconds = std::max(usage.own_seconds, cpu_seconds);
    usage.cpu_seconds = cpu_seconds;
    // The kernel's own peak misses no moment, but starts from this process's memory at the fork.
    rusage own{};
    getrusage(RUSAGE_SELF, &own);
    if (all.ru_maxrss > own.ru_maxrss)
      usage.peak_memory_mb =
          std::max(usage.peak_memory_mb, static_cast<double>(all.ru_maxrss) * 1024 / 1e6);
    if (program_->limits.memory_is_up(usage)) end_now(Ending::out_of_memory);
    result_.usage = usage;
    return std::move(result_);
  }

 private:
  bool drain() {
    const bool had_output = read_some(keeper_.output(), result_.output);
    const bool had_errors = read_some(keeper_.errors(), result_.last_errors);
    if (result_.output.size() > most_answer_bytes) end_now(Ending::flood);
    if (program_->answer_file || result_.ending == Ending::flood) result_.output.clear();
    if (had_output && !result_.output.empty())
      result_.marks.push_back(
          {result_.output.size(), meter_.usage().seconds_on(program_->limits.clock)});
    keep_end(result_.last_errors, kept_error_bytes);
    return had_output || had_errors;
  }

  void hold_to_limits() {
    const Limits& limits = program_->limits;
    const Usage usage = meter_.usage();
    if (limits.memory_is_up(usage)) end_now(Ending::out_of_memory);
    std::error_code missing;
    if (program_->answer_file &&
        std::filesystem::file_size(*program_->answer_file, missing) > most_answer_bytes && !missing)
      end_now(Ending::flood);
    if (result_.ending == Ending::by_itself && limits.time_is_up(usage)) {
      result_.ending = Ending::out_of_time;
      program_->is_interrupted ? keeper_.signal_program(SIGINT) : keeper_.signal_all(SIGTERM);
      kill_at_ = usage.seconds_on(limits.clock) + 0.5;
    }
    if (kill_at_ && usage.seconds_on(limits.clock) > kill_at_) is_to_be_killed_ = true;
  }

  void end_now(Ending ending) {
    if (result_.ending == Ending::by_itself) result_.ending = ending;
    is_to_be_killed_ = true;
  }

  const Program* program_;
  Keeper keeper_;
  Meter meter_{keeper_.pid()};
  ProgramResult result_;
  std::optional<double> kill_at_;
  bool is_to_be_killed_ = false;
};

}  // namespace

double ProgramResult::seconds_until(std::size_t bytes) const {
  const auto mark = std::ranges::lower_bound(marks, bytes, {}, &Mark::bytes);
  return mark != marks.end() ? mark->seconds : 0;
}

ProgramResult supervise(const Program& program, const std::function<void()>& poll) {
  Watch watch(program);
  while (watch.step(poll)) poll();
  ProgramResult result = std::move(watch).finish();
  poll();
  return result;
}

}  // namespace shoplab
