#include "polynomial/transfer.hpp"

#include <cstring>

#include "core/owned.hpp"
#include "polynomial/q_poly.hpp"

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

// For each polynomial its length, its denominator and its numerators, each in base 16 and ended by a zero byte.
std::string encode(const QPolys& polys) {
  std::string bytes;
  const auto put = [&](const mpz_class& n) { bytes.append(n.get_str(16)).push_back(0); };
  for (const QPoly& f : polys) {
    put(f.length());
    put(toGmp(f.get()->den));
    for (Index i = 0; i < f.length(); ++i) {
      put(toGmp(f.get()->coeffs + i));
    }
  }
  return bytes;
}

QPolys decodeOverQ(std::string_view bytes) {
  const auto take = [&] {
    checkpoint();
    return mpz_class(std::exchange(bytes, bytes.substr(bytes.find('\0') + 1)).data(), 16);
  };
  QPolys polys;
  while (!bytes.empty()) {
    fmpq_poly_struct* f = polys.emplace_back().get();
    const Index length = take().get_si();
    fmpq_poly_fit_length(f, length);
    fmpz_set_mpz(f->den, take().get_mpz_t());
    for (; f->length < length; ++f->length) {
      fmpz_set_mpz(f->coeffs + f->length, take().get_mpz_t());
    }
  }
  return polys;
}

} // namespace priccati::internal
