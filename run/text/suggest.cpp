#include "suggest.hpp"

#include <algorithm>
#include <cctype>
#include <limits>
#include <numeric>

namespace rewire {
namespace {

/// The fewest insertions and deletions of a letter.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 1; i <= to.size(); ++i) {
      const std::size_t kept = diagonal + (letter == to[i - 1] ? 0 : 2);
      diagonal = row[i];
      row[i] = std::min({kept, row[i] + 1, row[i - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string folded(std::string_view name) {
  std::string result;
  for (const unsigned char letter : name) {
    result += letter == '_' || letter == ' ' ? '-' : static_cast<char>(std::tolower(letter));
  }
  return result;
}

std::string nearest(std::string_view name, const std::vector<std::string>& known) {
  const std::string wanted = folded(name);
  std::string best;
  double least = std::numeric_limits<double>::infinity();
  for (const std::string& candidate : known) {
    double share = static_cast<double>(edit_distance(wanted, folded(candidate))) /
                   static_cast<double>(wanted.size() + candidate.size() + 1);
    if (folded(candidate).starts_with(wanted)) share /= 2;
    if (share < least) {
      least = share;
      best = candidate;
    }
  }
  return best;
}

std::string alternatives(const std::vector<std::string>& names) {
  std::string text;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i > 0) text += i + 1 == names.size() ? " or " : ", ";
    text += names[i];
  }
  return text;
}

}  // namespace rewire
