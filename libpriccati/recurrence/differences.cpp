#include "recurrence/differences.hpp"

#include "field/field.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

namespace priccati::internal {

Differences::Differences(const Modulus& p, Words values, Index width) : table_(std::move(values)), width_(width) {
  for (Index from = width; from < std::ssize(table_); from += width) {
    checkpoint();
    for (Index at = std::ssize(table_) - width; at >= from; at -= width) {
      p.subFrom(&table_[at], &table_[at - width], width);
    }
  }
  if (width > 0 && width <= std::numeric_limits<std::uint32_t>::max()) {
    shareEqualEntries();
  }
}

void Differences::shareEqualEntries() {
  const Index depth = std::ssize(table_) / width_;
  const Words zero(depth);
  std::map<Words, std::uint32_t> columns;
  std::vector<Place> places;
  Words column(depth);
  for (std::uint32_t entry = 0; entry < width_; ++entry) {
    checkpoint();
    copyStrided(column.data(), 1, &table_[entry], width_, depth);
    if (column != zero) {
      places.push_back({entry, columns.try_emplace(column, columns.size()).first->second});
    }
  }
  constexpr Index additionsPerCopy = 8; // they fill registers, and a copy does not
  if (places.empty() || additionsPerCopy * std::ssize(places) >= (width_ - std::ssize(columns)) * depth) {
    return;
  }
  places_ = std::move(places);
  spread_.resize(std::exchange(width_, std::ssize(columns)));
  table_.resize(depth * width_);
  for (const auto& [entries, index] : columns) {
    copyStrided(&table_[index], width_, entries.data(), 1, depth);
  }
  spread();
}

void Differences::spread() {
  for (const auto& [entry, column] : places_) {
    spread_[entry] = table_[column];
  }
}

void Differences::advance(const Modulus& p) {
  p.addTo(table_.data(), table_.data() + width_, std::ssize(table_) - width_);
  spread();
}

} // namespace priccati::internal
