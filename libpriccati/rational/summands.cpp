#include "rational/summands.hpp"

#include "core/tuning.hpp"
#include "factor/basis.hpp"
#include "factor/verify.hpp"
#include "operator/images.hpp"
#include "rational/eigenring.hpp"
#include "rational/factor.hpp"
#include "rational/gcrd.hpp"

namespace priccati::internal {

namespace {

using QRationalMatrix = BasicRationalMatrix<QPoly>;

/// The right factors along a factorisation. A subspace that some copy of a summand holds shows a zero divisor.
std::vector<QPolyOperator> properRightFactors(const std::vector<QFactor>& found) {
  std::vector<QPolyOperator> factors;
  QOperator product = QOperator::one({});
  for (Index k = std::ssize(found) - 1; k > 0; --k) {
    product = found[k].monic() * product;
    factors.push_back(product.numerator());
  }
  return factors;
}

void addSummands(const QPolyOperator& op, bool wantsHints, std::vector<QOperator>& summands) {
  const std::vector<QFactor> found = wantsHints ? factorsWithProofs(QOperator(op)) : std::vector<QFactor>();
  if (op.order() == 1 || (found.size() == 1 && !found[0].facts.doubt)) {
    summands.push_back(monicOf(op));
    return;
  }
  const std::vector<QPolyOperator> factors = properRightFactors(found);
  QPoly avoided = QPoly::one();
  for (const QPolyOperator& factor : factors) {
    avoided = avoided * factor.lead();
  }
  const Eigenring ring(op, localData(op, irreducibleFactors(op.lead())), avoided);
  std::vector<QMatrix> hints;
  std::ranges::transform(factors, std::back_inserter(hints),
                         [&](const auto& factor) { return ring.solutionsOf(factor); });
  const std::vector<Block> blocks = blocksOf(ring.matrices(), hints);
  if (wantsHints && blocks.size() == 1 && !blocks[0].isIndecomposable) {
    throw LimitError("whether a summand of order " + std::to_string(op.order()) +
                         " is indecomposable is in doubt: its eigenring is, modulo its radical, " +
                         classify(ring.matrices()).description + ", and whether that has zero divisors is undecided",
                     Remedy::AskForKnownFactors);
  }
  std::vector<QMatrix> complements;
  std::ranges::transform(blocks, std::back_inserter(complements),
                         [&](const Block& block) { return QMatrix::identity(op.order()) - block.projection; });
  std::vector<QOperator> parts = ring.kernelsOf(complements);
  for (Index k = 0; k < std::ssize(blocks); ++k) {
    if (blocks[k].isIndecomposable) {
      summands.push_back(std::move(parts[k]));
    } else {
      addSummands(parts[k].numerator(), true, summands);
    }
  }
}

/// Unit vectors give the plainest answers. Random ones of growing degree follow. Full rank mod p proves full rank.
QPolys cyclicVector(const QConnection& module) {
  const Index rank = module.rank();
  for (Index k = 0;; ++k) {
    QPolys vector = module.basisVector(k % rank);
    for (Index at = 0; k >= rank && at < rank * (k - rank + 1); ++at) {
      vector[at % rank].addTerm(static_cast<Index>(randomBelow(3)) - 1, at / rank);
    }
    const Field field = primeAt(k);
    if (const std::optional<Connection> image = reduced(module, field);
        image &&
        image->jets(*reduced(vector, field), Poly::one(field), rank, randomPoint(image->denominator(), 0)).rank() ==
            rank) {
      return vector;
    }
  }
}

void verify(const QRationalMatrix& system, const BasicBlockForm<QPoly>& form) {
  for (Index k = 0;; ++k) {
    std::vector<RationalMatrix> images;
    for (const QRationalMatrix* each : {&system, &form.change, &form.system}) {
      const std::optional<Polys> entries = reduced(each->numerator.entries(), primeAt(k));
      const std::optional<Poly> denominator = each->denominator.reduced(primeAt(k));
      if (entries && denominator && !denominator->isZero()) {
        images.push_back({{*entries, each->numerator.columns()}, *denominator});
      }
    }
    if (images.size() == 3 &&
        images[1].numerator.at(randomPoint(images[1].denominator, 0)).rank() == system.numerator.rows()) {
      verifyChangeOfBasis(images[0], images[1], images[2]);
      return;
    }
    ensure(images.size() < 3 || k < tuning::pointAttempts, "the change of basis is invertible");
  }
}

BasicBlockForm<QPoly> blockForm(const QRationalMatrix& system, bool isDiagonal) {
  const QConnection module = moduleOf(system);
  const QPolys vector = cyclicVector(module);
  const QOperator op = monicOf(annihilator(module, vector, module.rank()));
  std::vector<QOperator> found = isDiagonal ? lclmFactor(op) : factor(op);
  found.erase(found.begin(), found.begin() + (isDiagonal ? 0 : 1));
  if (found.size() == 1) {
    return {{BasicPolyMatrix<QPoly>::scalar(QPoly::one(), module.rank()), QPoly::one()},
            system.cancelled(),
            {module.rank()}};
  }
  BasicBlockForm<QPoly> form =
      (isDiagonal ? diagonalForm<QPoly> : triangularForm<QPoly>)(module, QVector::of(vector), found);
  verify(system, form);
  return form;
}

} // namespace

std::vector<QOperator> lclmFactor(const QOperator& op) {
  const QPolyOperator whole = op.primitive();
  std::vector<QOperator> summands;
  if (op.order() > 0) {
    addSummands(whole, false, summands);
  }
  std::ranges::stable_sort(summands, {}, &QOperator::order);
  return summands;
}

BasicBlockForm<QPoly> triangularize(const QRationalMatrix& system) { return blockForm(system, false); }
BasicBlockForm<QPoly> decompose(const QRationalMatrix& system) { return blockForm(system, true); }

} // namespace priccati::internal
