#include "shoplab/process/keeper.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <string_view>
#include <system_error>
#include <thread>
#include <utility>

#include "shoplab/process/process_tree.hpp"

namespace shoplab {
namespace {

/// It points into the settings, and ends with a null.
std::vector<char*> environment_with(std::vector<std::string>& settings) {
  std::vector<char*> entries;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view name(*entry, std::string_view(*entry).find('=') + 1);
    if (std::ranges::none_of(settings,
                             [&](const auto& setting) { return setting.starts_with(name); }))
      entries.push_back(*entry);
  }
  for (std::string& setting : settings) entries.push_back(setting.data());
  entries.push_back(nullptr);
  return entries;
}

// These two run between fork and exec in a process that had threads, so they make system calls
// only.

[[noreturn]] void become_program(char* const* argv, char* const* environment, const char* folder) {
  sigset_t none;
  sigemptyset(&none);
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) std::signal(number, SIG_DFL);
  pthread_sigmask(SIG_SETMASK, &none, nullptr);
  setpgid(0, 0);
  const rlimit no_core_files{};
  setrlimit(RLIMIT_CORE, &no_core_files);
  if (chdir(folder) == 0) execve(argv[0], argv, environment);
  constexpr std::string_view message =
      "the program cannot be started; a script needs a first line such as #!/usr/bin/env python3\n";
  _exit(write(STDERR_FILENO, message.data(), message.size()) < 0 ? 126 : 127);
}

[[noreturn]] void become_keeper(char* const* argv, char* const* environment, const char* folder,
                                std::array<int, 6> pipes) {
  constexpr int status_pipe = 6;
  sigset_t awaited;
  sigfillset(&awaited);
  pthread_sigmask(SIG_SETMASK, &awaited, nullptr);
  setpgid(0, 0);  // Ctrl-C is for shoplab alone, which then ends the program
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  prctl(PR_SET_PDEATHSIG, SIGUSR1);
  dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
  // They become the descriptors 1 to 6, which some of them may have now.
  for (int& pipe : pipes) pipe = fcntl(pipe, F_DUPFD, status_pipe + 1);
  for (int target = 1; const int pipe : pipes) {
    if (dup2(pipe, target) < 0) close(target);
    ++target;
  }
  fcntl(status_pipe, F_SETFD, FD_CLOEXEC);
  closefrom(status_pipe + 1);

  const pid_t program = fork();
  if (program == 0) become_program(argv, environment, folder);
  for (int status = 0;;) {
    const pid_t ended = waitpid(-1, &status, WNOHANG);
    if (ended < 0) _exit(0);
    const bool unheard = ended == program && write(status_pipe, &status, sizeof status) < 0;
    if (unheard || (ended == 0 && sigwaitinfo(&awaited, nullptr) == SIGUSR1))
      kill(-program, SIGKILL);
  }
}

}  // namespace

Pipe::Pipe(bool we_write) {
  if (pipe2(ends_.data(), O_CLOEXEC) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  fcntl(we_write ? write_end() : read_end(), F_SETFL, O_NONBLOCK);
}

Pipe::~Pipe() {
  close_write_end();
  close(read_end());
}

void Pipe::close_write_end() {
  if (write_end() >= 0) close(std::exchange(ends_[1], -1));
}

Keeper::Keeper(std::vector<std::string> command, const std::string& folder,
               std::optional<std::array<int, 3>> channel, std::vector<std::string> settings) {
  const auto [requests, replies, page] = channel.value_or(std::array{-1, -1, -1});
  std::vector<char*> argv;
  for (std::string& word : command) argv.push_back(word.data());
  argv.push_back(nullptr);
  const std::vector<char*> environment = environment_with(settings);
  // If our parent left this signal ignored, no child could be waited for.
  struct sigaction on_child {};
  sigaction(SIGCHLD, nullptr, &on_child);
  if (on_child.sa_handler == SIG_IGN) std::signal(SIGCHLD, SIG_DFL);

  pid_ = fork();
  if (pid_ < 0)
    throw std::system_error(errno, std::generic_category(), "cannot start " + command[0]);
  if (pid_ == 0)
    become_keeper(
        argv.data(), environment.data(), folder.c_str(),
        {output_.write_end(), errors_.write_end(), requests, replies, page, status_.write_end()});
  for (Pipe* pipe : {&output_, &errors_, &status_}) pipe->close_write_end();
}

void Keeper::signal_program(int signal) const {
  // It is the keeper's first child.
  if (const auto members = descendants_of(pid_).members; !members.empty())
    kill(members.front(), signal);
}

void Keeper::signal_all(int signal) const {
  for (const pid_t member : descendants_of(pid_).members) kill(member, signal);
}

rusage Keeper::end_all() {
  // The keeper ends by itself once it has no child. That usually takes no time, and no signal.
  for (int round = 0; !usage_; ++round) {
    rusage usage{};
    if (wait4(pid_, nullptr, WNOHANG, &usage) != 0) {
      usage_ = usage;
    } else {
      if (round > 2) signal_all(SIGKILL);
      std::this_thread::sleep_for(std::chrono::microseconds(200 * std::min(round + 1, 50)));
    }
  }
  return *usage_;
}

}  // namespace shoplab
