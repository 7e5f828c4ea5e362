#pragma once

#include <string>

namespace rewire {

/// What that λ2 proves of the graph's robustness, and of the malicious neighbours that it
/// tolerates.
std::string certificate_text(double lambda2);

}  // namespace rewire
