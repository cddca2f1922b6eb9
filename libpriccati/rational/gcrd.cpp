#include "rational/gcrd.hpp"

#include "matrix/dependence.hpp"
#include "operator/images.hpp"
#include <atomic>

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

Index rankOfJets(const Connection& module, const Polys& vector, Index count) {
  return module.jets(vector, Poly::one(module.field()), count, randomPoint(module.denominator(), 0)).rank();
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

// An image tells how many derivatives to take. Should that be too few, they are independent.
KPolyOperator annihilator(const KConnection& module, const KPolys& vector, Index order) {
  const Image image = randomImage(module.field());
  const std::optional<Connection> small = reduced(module, image);
  const std::optional<Polys> entries = image(vector);
  for (Index rank = small && entries ? rankOfJets(*small, *entries, order) : order;; rank = order) {
    const auto all =
        BasicRationalMatrix<KPoly>::fromColumns(module.derivatives(KVector::of(vector), rank + 1), module.rank());
    std::vector<KPolys> columns;
    while (std::ssize(columns) <= rank) {
      columns.push_back(all.numerator.column(std::ssize(columns)));
    }
    if (KPolys relation = firstDependence(columns); !relation.empty()) {
      return {module.field(), std::move(relation)};
    }
    ensure(rank < order, "a vector generates a module of the expected rank");
  }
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
        small && rankOfJets(*small, *image(vector), rank) == rank) {
      return vector;
    }
  }
}

KPolys firstDependence(const std::vector<KPolys>& vectors) {
  std::atomic<Index> degree = -1;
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
    Polys relation = firstDependence(images, std::nullopt, degree < 0 ? std::nullopt : std::optional<Index>(degree));
    degree = maxDegree(relation);
    return relation.empty() ? relation : multiplyMatrices(relation, {Poly(relation.back().lead().inverse())}, 1);
  };
  return *lift(
      {vectors[0][0].field(), "a linear dependence", inImage, [&](const KPolys& c) {
         return c.empty() ||
                maxDegree(BasicPolyMatrix<KPoly>::fromColumns({vectors.begin(), vectors.begin() + std::ssize(c)}) * c) <
                    0;
       }});
}

} // namespace priccati::internal
