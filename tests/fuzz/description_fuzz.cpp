// A description of a layout, then @, then a file to read by it.

#include "fuzz/fuzz.hpp"
#include "shoplab/core/error.hpp"
#include "shoplab/formats/instance_file.hpp"

#include <string>

namespace shoplab::test {

void fuzz(const std::string& bytes) {
  const auto mark = bytes.find('@');
  located({"layout"}, [&] { require_layout(bytes.substr(0, mark)); });
  InstanceFile file;
  if (!accepts([&] {
        file = read_instances(decode_text("input", bytes.substr(mark + 1)),
                              {.layout = bytes.substr(0, mark)});
      }))
    return;
  for (const NamedInstance& found : file.instances) require_usable(found.instance);
}

}  // namespace shoplab::test
