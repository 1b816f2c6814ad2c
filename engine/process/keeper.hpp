#pragma once

#include <sys/resource.h>
#include <sys/types.h>

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace shoplab {

class Pipe {
 public:
  /// Our own end never blocks.
  explicit Pipe(bool we_write = false);
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe();

  int read_end() const { return ends_[0]; }
  int write_end() const { return ends_[1]; }
  void close_write_end();

 private:
  std::array<int, 2> ends_{-1, -1};
};

/// A program under a small process of ours, the keeper. Whatever the program leaves behind, even in
/// a session of its own, becomes the keeper's child, so all of it can be found, ended and accounted
/// for. If this process dies, the keeper kills the program's process group.
class Keeper {
 public:
  /// `command[0]` is a path. The program has no input, and its own process group. It gets the
  /// `channel`, if there is one, as its descriptors 3 to 5, and the `settings`, NAME=VALUE, in its
  /// environment.
  Keeper(std::vector<std::string> command, const std::string& folder,
         std::optional<std::array<int, 3>> channel = std::nullopt,
         std::vector<std::string> settings = {});
  Keeper(const Keeper&) = delete;
  Keeper& operator=(const Keeper&) = delete;
  ~Keeper() { end_all(); }

  pid_t pid() const { return pid_; }
  int output() const { return output_.read_end(); }
  int errors() const { return errors_.read_end(); }

  /// Gives the program's wait status, as an int, when the program itself ends.
  int status() const { return status_.read_end(); }

  void signal_program(int signal) const;
  void signal_all(int signal) const;

  /// Kills what is left, and gives what all of it used.
  rusage end_all();

 private:
  Pipe output_;
  Pipe errors_;
  Pipe status_;
  pid_t pid_ = 0;
  std::optional<rusage> usage_;
};

}  // namespace shoplab
