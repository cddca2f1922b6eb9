#include "recurrence/differences.hpp"

#include "field/field.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

namespace priccati::internal {

Differences::Differences(const Modulus& p, Words values, Index rows, Index columns)
    : table_(std::move(values)), rows_(rows), columns_(columns), width_(rows * columns) {
  for (Index from = width_; from < std::ssize(table_); from += width_) {
    checkpoint();
    for (Index at = std::ssize(table_) - width_; at >= from; at -= width_) {
      p.subFrom(&table_[at], &table_[at - width_], width_);
    }
  }
  if (width_ > 0 && width_ <= std::numeric_limits<std::uint32_t>::max()) {
    shareEqualEntries();
  }
}

void Differences::shareEqualEntries() {
  const Index depth = std::ssize(table_) / width_;
  const Words zero(depth);
  std::map<Words, std::uint32_t> columns;
  std::vector<std::vector<SparseTerm>> places(rows_);
  Index filled = 0;
  Words column(depth);
  for (std::uint32_t entry = 0; entry < width_; ++entry) {
    checkpoint();
    copyStrided(column.data(), 1, &table_[entry], width_, depth);
    if (column != zero) {
      places[entry / columns_].push_back(
          {static_cast<std::uint32_t>(entry % columns_), columns.try_emplace(column, columns.size()).first->second});
      ++filled;
    }
  }
  if (filled == 0 || 3 * filled > 2 * width_) {
    return;
  }
  places_ = std::move(places);
  width_ = std::ssize(columns);
  table_.resize(depth * width_);
  for (const auto& [entries, index] : columns) {
    copyStrided(&table_[index], width_, entries.data(), 1, depth);
  }
}

void Differences::copyTo(Word* zeros) const {
  std::copy_n(table_.data(), places_.empty() ? width_ : 0, zeros);
  for (Index i = 0; i < std::ssize(places_); ++i) {
    for (const auto& [j, at] : places_[i]) {
      zeros[i * columns_ + j] = table_[at];
    }
  }
}

void Differences::apply(const Modulus& p, const SideBySide& all, const Word* first, Word* out) const {
  for (Index i = 0; i < rows_; ++i, out += all.width()) {
    if (places_.empty()) {
      all.combine(p, out, std::span(table_).subspan(i * columns_, columns_), first);
    } else {
      p.combine(out, table_.data(), places_[i], first, all.width());
    }
  }
}

void Differences::advance(const Modulus& p) {
  p.addTo(table_.data(), table_.data() + width_, std::ssize(table_) - width_);
}

// Newton's formula: a difference gains those of higher order, with binomial weights.
void Differences::advance(const Modulus& p, Index steps) {
  if (steps == 0 || width_ == 0) {
    return;
  }
  const Words before = table_;
  Word binomial = 1;
  for (Index m = 1; m * width_ < std::ssize(table_); ++m) {
    binomial = p.mul(p.mul(binomial, p.fromInteger(steps - m + 1)), p.inverse(m));
    p.addScaled(table_.data(), &before[m * width_], binomial, std::ssize(table_) - m * width_);
  }
}

} // namespace priccati::internal
