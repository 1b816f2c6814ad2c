#include <filesystem>

#include "support/past_limits.hpp"
#include "support/program.hpp"

namespace shoplab::test {
namespace {

TEST(Limits, EachIsRefusedWithItsCauseInAGigabyteOfMemory) {
#ifdef __SANITIZE_ADDRESS__
  const std::string cap = "true";  // the sanitizer reserves terabytes of addresses
#else
  const std::string cap = "ulimit -v 976562";
#endif
  for (const PastLimit& input : past_limits()) {
    SCOPED_TRACE(input.name);
    const Scratch here;
    const Finished finished =
        Process(here.folder(), after_shell(cap, shoplab_command(input.prepare(here)))).wait();
    EXPECT_EQ(finished.status, 2);
    EXPECT_TRUE(has(finished.err, input.message));
    EXPECT_FALSE(std::filesystem::exists(here.path("results")));
  }
}

}  // namespace
}  // namespace shoplab::test
