#include "shoplab/cli/signals.hpp"

#include <unistd.h>

#include <csignal>

#include "shoplab/cli/command.hpp"

namespace shoplab {
namespace {

StopFlag stop_requested;  // a signal handler can reach nothing but a global

extern "C" void request_stop(int signal) {
  if (stop_requested.exchange(true) && signal == SIGINT) _exit(static_cast<int>(Exit::interrupted));
}

}  // namespace

const StopFlag& stop_on_signals() {
  struct sigaction action {};
  action.sa_handler = request_stop;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  struct sigaction hangup {};
  sigaction(SIGHUP, nullptr, &hangup);
  if (hangup.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);  // respect nohup
  return stop_requested;
}

}  // namespace shoplab
