#include <doctest/doctest.h>

#include "platform_run.hpp"

namespace rewire::test {
namespace {

TEST_CASE("a zone is the site of that name, however its accents were saved") {
  for (const std::string name : {"Z\u00FCrich", "Zu\u0308rich", "Z\xFCrich"}) {
    const std::string cluster =
        "<cluster id='" + name +
        "' prefix='h' suffix='' radical='0-2' speed='1f' bw='1GBps' lat='1ms'/>";
    const TestRun run =
        run_on(platform_of(cluster),
               {"event=[{kind='partition', at=1, duration=1, sites=['Zu\u0308rich']}]"});
    CHECK_MESSAGE(run.finished().status == 0, run.finished().err);
    CHECK(run.says("is read as Windows-1252") == (name == "Z\xFCrich"));
  }
}

}  // namespace
}  // namespace rewire::test
