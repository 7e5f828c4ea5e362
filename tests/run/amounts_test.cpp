#include "run/text/amounts.hpp"

#include <doctest/doctest.h>

namespace rewire {
namespace {

TEST_CASE("amounts are written as people read them") {
  CHECK(counted(1'002'003, "agent") == "1,002,003 agents");
  CHECK(bytes_text(999'990) == "1.0 MB");
  CHECK(duration_text(200) == "3 min 20 s");
}

}  // namespace
}  // namespace rewire
