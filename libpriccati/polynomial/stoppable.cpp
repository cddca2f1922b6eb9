#include "polynomial/stoppable.hpp"

#include <cstring>

#include "core/child_process.hpp"
#include "core/tuning.hpp"

namespace priccati {

namespace {

using Factors = std::vector<Power<Bivariate>>;

/// For each factor: its multiplicity, its number of rows, and each row's size and words.
std::string encode(const Factors& factors) {
  Words words;
  for (const auto& [base, multiplicity] : factors) {
    words.insert(words.end(), {static_cast<Word>(multiplicity), static_cast<Word>(base.rows().size())});
    for (const Poly& row : base.rows()) {
      words.push_back(static_cast<Word>(row.words().size()));
      words.insert(words.end(), row.words().begin(), row.words().end());
    }
  }
  return {reinterpret_cast<const char*>(words.data()), words.size() * sizeof(Word)};
}

Factors decode(const std::string& bytes, const Field& field) {
  Words words(bytes.size() / sizeof(Word));
  std::memcpy(words.data(), bytes.data(), bytes.size());
  Factors factors;
  for (auto at = words.begin(); at != words.end();) {
    const Index multiplicity = *at++;
    Polys rows(*at++, Poly(field));
    for (Poly& row : rows) {
      const Index size = *at++;
      row = Poly(field, Words(at, at + size));
      at += size;
    }
    factors.push_back({Bivariate(field, std::move(rows)), multiplicity});
  }
  return factors;
}

bool staysHere(const Field& field, Index coefficients) {
  return !settings().shouldStop || coefficients * field.degree() < tuning::stoppableFactorSize;
}

Factors factorInChild(const Field& field, const std::function<Factors()>& work) {
  const ChildResult result = runInChild([&] { return encode(work()); });
  if (result.outcome != ChildResult::Outcome::Finished) {
    throw Error("the factorisation of a large polynomial failed, most likely for lack of memory");
  }
  return decode(result.text, field);
}

} // namespace

std::vector<Power<Poly>> factorStoppably(const Poly& f, const Factoriser<Poly>& factoriser) {
  if (staysHere(f.field(), f.length())) {
    return factoriser(f);
  }
  std::vector<Power<Poly>> result;
  for (const auto& [base, multiplicity] : factorInChild(f.field(), [&] {
         Factors factors;
         for (const auto& factor : factoriser(f)) {
           factors.push_back({Bivariate(factor.base), factor.multiplicity});
         }
         return factors;
       })) {
    result.push_back({base[0], multiplicity});
  }
  return result;
}

std::vector<Power<Bivariate>> factorStoppably(const Bivariate& f, const Factoriser<Bivariate>& here,
                                              const Factoriser<Bivariate>& inChild) {
  const bool isSmall = staysHere(f.field(), (f.degreeX() + 1) * (f.degreeY() + 1));
  return isSmall ? here(f) : factorInChild(f.field(), [&] { return inChild(f); });
}

} // namespace priccati
