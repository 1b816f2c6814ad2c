// The replies of a worker.

#include "fuzz/fuzz.hpp"
#include "shoplab/core/error.hpp"
#include "shoplab/formats/answers/worker_message.hpp"

namespace shoplab::test {

void fuzz(const std::string& bytes) {
  const WorkerMessage reply = located({"input"}, [&] { return read_worker_message(bytes); });
  if (!reply.answer) return;
  const std::string line = worker_request("check", {{"answer", *reply.answer}});
  require(line.find('\n') == line.size() - 1, "a request is one line");
  require(read_worker_message(line).answer == reply.answer, "the checker gets the same answer");
}

}  // namespace shoplab::test
