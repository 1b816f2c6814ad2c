// A NumPy array, without its first six bytes.

#include "fuzz/fuzz.hpp"
#include "shoplab/formats/instance_file.hpp"

namespace shoplab::test {

void fuzz(const std::string& bytes) {
  for (const NamedInstance& found : read_instances("input", "\x93NUMPY" + bytes, {}).instances)
    require_usable(found.instance);
}

}  // namespace shoplab::test
