#include "polynomial/poly.hpp"

#include <algorithm>
#include <numeric>

namespace priccati::internal {

Poly::Poly(Field field, Words words) : field_(std::move(field)), words_(std::move(words)) { trim(); }

Poly Poly::random(const Field& field, Index length) {
  Words words(length * field.degree());
  std::generate(words.begin(), words.end(), [&] { return static_cast<Word>(randomBelow(field.characteristic())); });
  return {field, std::move(words)};
}

void Poly::trim() {
  Index used = std::ssize(words_);
  while (used > 0 && words_[used - 1] == 0) {
    --used;
  }
  const Index n = field_.degree();
  words_.resize(n == 1 ? used : (used + n - 1) / n * n);
}

void Poly::reserveLength(Index count) { words_.resize(std::max(std::ssize(words_), count * field_.degree())); }

Index Poly::valuation() const {
  return (std::find_if(words_.begin(), words_.end(), [](Word word) { return word != 0; }) - words_.begin()) /
         field_.degree();
}

Element Poly::operator[](Index i) const { return i >= 0 && i < length() ? Element(field_, at(i)) : field_(0); }

Element Poly::operator()(const Element& point) const {
  if (field_.degree() == 1) {
    const Modulus& p = field_.modulus();
    const Wide x = point.words()[0];
    const Wide square = p.reduce(x * x);
    const Wide cube = p.reduce(square * x);
    const Wide fourth = p.reduce(cube * x);
    Word value = 0;
    Index i = length();
    for (; i % 4 != 0; --i) {
      value = p.reduce(value * x + words_[i - 1]);
    }
    // Four products and a word still fit into a sum.
    for (; i > 0; i -= 4) {
      value = p.reduce(value * fourth +
                       (words_[i - 1] * cube + words_[i - 2] * square + words_[i - 3] * x + words_[i - 4]));
    }
    return field_(value);
  }
  Element value = field_(0);
  for (Index i = degree(); i >= 0; --i) {
    value = value * point + (*this)[i];
  }
  return value;
}

Poly& Poly::operator+=(const Poly& other) {
  reserveLength(other.length());
  field_.modulus().addTo(words_.data(), other.words_.data(), std::ssize(other.words_));
  trim();
  return *this;
}

Poly& Poly::operator-=(const Poly& other) {
  reserveLength(other.length());
  field_.modulus().subFrom(words_.data(), other.words_.data(), std::ssize(other.words_));
  trim();
  return *this;
}

void Poly::addScaled(const Poly& other, const Element& c, Index shift) {
  if (other.isZero() || c.isZero()) {
    return;
  }
  reserveLength(other.length() + shift);
  field_.addScaled(&words_[shift * field_.degree()], other.words_.data(), c, other.length());
  trim();
}

void Poly::addTerm(const Element& c, Index exponent) {
  if (c.isZero()) {
    return;
  }
  reserveLength(exponent + 1);
  field_.modulus().addTo(&words_[exponent * field_.degree()], c.words().data(), field_.degree());
  trim();
}

Poly Poly::operator*(const Element& c) const {
  Poly result(field_);
  result.addScaled(*this, c);
  return result;
}

Poly Poly::derivative() const {
  Words factors(std::max<Index>(degree(), 0));
  const Index period = std::min(std::ssize(factors), field_.characteristic() - 1);
  for (Index first = 0; first < std::ssize(factors); first += field_.characteristic()) {
    std::iota(&factors[first], factors.data() + std::min(first + period, std::ssize(factors)), 1);
  }
  return shiftedDown(1).weighted(factors);
}

Poly Poly::slice(Index first, Index last) const {
  last = std::min(last, length());
  return first >= last ? Poly(field_) : Poly(field_, Words(at(first), at(last)));
}

Poly Poly::shiftedUp(Index count) const {
  if (isZero()) {
    return *this;
  }
  Words words(std::ssize(words_) + count * field_.degree());
  std::copy_backward(words_.begin(), words_.end(), words.end());
  return {field_, std::move(words)};
}

Poly Poly::reversed(Index count) const {
  const Index n = field_.degree();
  Words words(count * n);
  std::copy(words_.begin(), words_.end(), words.rbegin());
  for (Index i = 0; n > 1 && i < count; ++i) {
    std::reverse(words.begin() + i * n, words.begin() + (i + 1) * n);
  }
  return {field_, std::move(words)};
}

Poly Poly::weighted(std::span<const Word> factors) const {
  const Index n = field_.degree();
  const Index count = std::min(length(), std::ssize(factors));
  Words words(count * n);
  if (n == 1) {
    field_.modulus().multiply(words.data(), words_.data(), factors.data(), count);
  } else {
    for (Index i = 0; i < count * n; ++i) {
      words[i] = field_.modulus().mul(words_[i], factors[i / n]);
    }
  }
  return {field_, std::move(words)};
}

Poly Poly::frobenius() const {
  requireSize(size::table(degree(), field_.characteristic(), field_.degree()), "a p-th power");
  Poly result(field_);
  for (Index i = degree(); i >= 0; --i) {
    result.addTerm((*this)[i].frobenius(), i * field_.characteristic());
  }
  return result;
}

} // namespace priccati::internal
