#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "analysis/graph.hpp"

namespace rewire::formats {

/// Rows that list neighbours by the numbers of their rows, to see whether the rows agree.
class NeighbourLists {
 public:
  void add(analysis::Node neighbour) { entries_.push_back(neighbour); }
  void end_row() {
    std::sort(entries_.begin() + starts_.back(), entries_.end());
    starts_.push_back(entries_.size());
  }

  std::size_t rows() const { return starts_.size() - 1; }
  std::size_t entries() const { return entries_.size(); }
  std::span<const analysis::Node> operator[](std::size_t row) const {
    return {entries_.begin() + starts_[row], entries_.begin() + starts_[row + 1]};
  }

  struct Agreement {
    /// How many entries name a row that names them back, and how many name one that does not.
    std::size_t mutual = 0;
    std::size_t one_sided = 0;
    analysis::Edge first_one_sided = {};
    std::size_t loops = 0;
  };

  Agreement agreement() const {
    Agreement found;
    for (analysis::Node row = 0; row < rows(); ++row) {
      for (const analysis::Node other : (*this)[row]) {
        if (other >= rows()) continue;
        if (other == row) {
          ++found.loops;
        } else if (std::ranges::binary_search((*this)[other], row)) {
          ++found.mutual;
        } else if (++found.one_sided == 1) {
          found.first_one_sided = {row, other};
        }
      }
    }
    return found;
  }

 private:
  std::vector<std::size_t> starts_ = {0};
  std::vector<analysis::Node> entries_;
};

}  // namespace rewire::formats
