#include "rational/gcrd.hpp"

#include "matrix/dependence.hpp"
#include "operator/images.hpp"

namespace priccati::internal {

namespace {

KOperator combineByImages(std::string what, const KOperator& a, const KOperator& b,
                          Operator (*combine)(const Operator&, const Operator&),
                          const std::function<bool(const KOperator&)>& confirm) {
  const auto inImage = [&](const Image& image) -> std::optional<PolyOperator> {
    const auto left = reduced(a.numerator(), image);
    const auto right = reduced(b.numerator(), image);
    return left && right ? std::optional(combine(Operator(*left), Operator(*right)).numerator()) : std::nullopt;
  };
  return monicOf(liftOperator(a.field(), std::move(what), inImage,
                              [&](const KPolyOperator& op) { return confirm(KOperator(op)); }));
}

} // namespace

KOperator gcrd(const KOperator& a, const KOperator& b) {
  if (a.isZero() || b.isZero()) {
    return (a.isZero() ? b : a).monic();
  }
  return combineByImages("the GCRD", a, b, gcrd, [&](const KOperator& common) {
    return common.order() == 0 || (dividesOnRight(common, a) && dividesOnRight(common, b));
  });
}

KOperator lclm(const KOperator& a, const KOperator& b) {
  if (a.isZero() || b.isZero()) {
    return a.isZero() ? a : b;
  }
  return combineByImages("the LCLM", a, b, lclm, [&](const KOperator& multiple) {
    return dividesOnRight(a, multiple) && dividesOnRight(b, multiple);
  });
}

std::optional<Connection> reduced(const KConnection& module, const Image& image) {
  std::optional<Polys> entries = image(module.numerator().entries());
  std::optional<Poly> denominator = image(module.denominator());
  if (!entries || !denominator) {
    return std::nullopt;
  }
  return Connection({{std::move(*entries), module.rank()}, std::move(*denominator)});
}

KPolyOperator annihilator(const KConnection& module, const KPolys& vector, Index order) {
  const auto inImage = [&](const Image& image) -> std::optional<PolyOperator> {
    const std::optional<Connection> small = reduced(module, image);
    const std::optional<Polys> entries = image(vector);
    return small && entries ? std::optional(annihilator(*small, *entries, order)) : std::nullopt;
  };
  return liftOperator(module.field(), "the annihilator", inImage,
                      [&](const KPolyOperator& op) { return maxDegree(module.apply(op, vector)) < 0; });
}

// Random vectors of growing degree follow. Full rank in an image proves full rank.
KPolys cyclicVector(const KConnection& module) {
  const Index rank = module.rank();
  for (Index k = 0, prime = 0;; ++k) {
    KPolys vector = module.basisVector(k % rank);
    for (Index at = 0; k >= rank && at < rank * (k - rank + 1); ++at) {
      vector[at % rank].addTerm(static_cast<Index>(randomBelow(3)) - 1, at / rank);
    }
    const Image image = nextImage(module.field(), prime);
    if (const std::optional<Connection> small = reduced(module, image);
        small &&
        small->jets(*image(vector), Poly::one(image.field()), rank, randomPoint(small->denominator(), 0)).rank() ==
            rank) {
      return vector;
    }
  }
}

KPolys firstDependence(const std::vector<KPolys>& vectors) {
  const auto inImage = [&](const Image& image) -> std::optional<Polys> {
    std::vector<Polys> images;
    for (const KPolys& vector : vectors) {
      if (std::optional<Polys> each = image(vector)) {
        images.push_back(std::move(*each));
      }
    }
    if (images.size() < vectors.size()) {
      return std::nullopt;
    }
    return PolyOperator(image.field(), firstDependence(images)).primitive().takeRows();
  };
  return *lift(
      {vectors[0][0].field(), "a linear dependence", inImage, [&](const KPolys& c) {
         return c.empty() ||
                maxDegree(BasicPolyMatrix<KPoly>::fromColumns({vectors.begin(), vectors.begin() + std::ssize(c)}) * c) <
                    0;
       }});
}

} // namespace priccati::internal
