#include "polynomial/transfer.hpp"

#include <cstring>

namespace priccati::internal {

// For each power: its multiplicity, its number of rows, and each row's size and words.
std::string encode(const std::vector<Power<Bivariate>>& powers) {
  Words words;
  for (const auto& [base, multiplicity] : powers) {
    words.insert(words.end(), {static_cast<Word>(multiplicity), static_cast<Word>(base.rows().size())});
    for (const Poly& row : base.rows()) {
      words.push_back(static_cast<Word>(row.words().size()));
      words.insert(words.end(), row.words().begin(), row.words().end());
    }
  }
  return {reinterpret_cast<const char*>(words.data()), words.size() * sizeof(Word)};
}

std::vector<Power<Bivariate>> decode(const std::string& bytes, const Field& field) {
  Words words(bytes.size() / sizeof(Word));
  std::memcpy(words.data(), bytes.data(), bytes.size());
  std::vector<Power<Bivariate>> powers;
  for (auto at = words.begin(); at != words.end();) {
    const Index multiplicity = *at++;
    Polys rows(*at++, Poly(field));
    for (Poly& row : rows) {
      const Index size = *at++;
      row = Poly(field, Words(at, at + size));
      at += size;
    }
    powers.push_back({Bivariate(field, std::move(rows)), multiplicity});
  }
  return powers;
}

} // namespace priccati::internal
