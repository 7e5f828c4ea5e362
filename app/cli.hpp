#pragma once

namespace rewire::app {

/// The whole `rewire` command. A program that registers a protocol of its own calls this next.
/// Returns the exit status: 0 done, 2 bad input, 1 anything else.
int main(int argc, char** argv);

}  // namespace rewire::app
