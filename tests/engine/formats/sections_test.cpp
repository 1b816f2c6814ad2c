#include <gtest/gtest.h>

#include "shoplab/formats/packed/fields.hpp"
#include "shoplab/formats/packed/packed.hpp"
#include "support/files.hpp"
#include "support/shops.hpp"

namespace shoplab::test {
namespace {

struct Yard {
  int size = 0;
  int cranes = 0;
  int carts = 0;
  bool operator==(const Yard&) const = default;
};

void yard_layout(auto& io, auto& yard) {
  io.number(yard.size, 1000);
  io.section(1, yard.cranes > 0, [&](auto& part) { part.number(yard.cranes, 1000); });
  io.section(2, yard.carts > 0, [&](auto& part) { part.number(yard.carts, 1000); });
}

TEST(Sections, TakeBytesOnlyWhereTheyAreNeededAndComeBackWhole) {
  for (const auto& [yard, bytes] : {std::pair(Yard{7, 0, 0}, "\7"),
                                    {Yard{7, 3, 0}, "\7\1\1\3"},
                                    {Yard{7, 0, 4}, "\7\2\1\4"},
                                    {Yard{7, 3, 4}, "\7\1\1\3\2\1\4"}}) {
    FieldWriter writer;
    yard_layout(writer, yard);
    EXPECT_EQ(writer.bytes, bytes);
    FieldReader reader(writer.bytes);
    Yard read;
    yard_layout(reader, read);
    reader.finish();
    EXPECT_EQ(read, yard);
  }
}

TEST(Sections, OneOfALaterReleaseIsRefusedAndNotPassedOver) {
  const auto fault_of = [](const std::string& rest) -> std::string {
    try {
      unpack_instance(pack_instance(flow_shop({{1, 2}})) + rest);
    } catch (const std::runtime_error& error) {
      return error.what();
    }
    return "";
  };
  EXPECT_EQ(fault_of(""), "");
  EXPECT_TRUE(has(fault_of("\x63\2\5\5"), "a later release"));
  EXPECT_TRUE(has(fault_of("\x63\2\5"), "damaged"));
}

}  // namespace
}  // namespace shoplab::test
