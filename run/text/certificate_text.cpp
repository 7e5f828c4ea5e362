#include "certificate_text.hpp"

#include <fmt/core.h>

#include "amounts.hpp"
#include "analysis/robustness.hpp"

namespace rewire {

std::string certificate_text(double lambda2) {
  const std::size_t robustness = analysis::certified_robustness(lambda2);
  if (robustness == 0) return "0, which certifies nothing";
  const std::size_t tolerated = analysis::tolerated_malicious(robustness);
  return fmt::format("at least {}: certified to tolerate {} of each agent{}", robustness,
                     counted(tolerated, "malicious neighbour"),
                     tolerated == 0 ? " (one takes λ2 > 4)" : "");
}

}  // namespace rewire
