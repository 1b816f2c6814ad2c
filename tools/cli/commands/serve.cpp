#include <iostream>

#include "shoplab/cli/command.hpp"
#include "shoplab/cli/signals.hpp"
#include "shoplab/web/server.hpp"

namespace shoplab {
namespace {

struct Serve {
  int port = -1;

  std::vector<Option> options() {
    return {{"--port", Option::Number{&port, 0, 65535},
             "0 takes any that is free; default: 8765, or any if that is taken"}};
  }

  Exit run(const Context& context) const {
    const StopFlag& stop = stop_on_signals();
    serve(context.database, context.catalog, port < 0 ? std::nullopt : std::optional(port), stop,
          [&](const std::string& address) {
            std::cout << address << '\n' << std::flush;
            std::cerr << "This shows " << context.database << " until Ctrl-C.\n";
          });
    return Exit::success;
  }
};

}  // namespace

Command serve_command() {
  return make_command<Serve>("serve",
                             "Show the database as pages in a browser, on this machine only");
}

}  // namespace shoplab
