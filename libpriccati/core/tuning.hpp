// Every crossover point and search budget. A value here changes the time or the size of an answer, never its truth.
#pragma once

#include "core/context.hpp"

namespace priccati::internal::tuning {

/// Work shorter than this is not worth starting a thread.
constexpr double threadNanoseconds = 5e5;
/// A thread takes tasks worth this much at a time.
constexpr double batchNanoseconds = 2e4;

/// Rough costs that decide this, in nanoseconds: for one coefficient of a transform, a quotient, a Taylor shift and a
/// gcd, for one entry of a matrix at a point, one step of a Taylor recurrence, and one term of the p-curvature.
constexpr double transformNanoseconds = 2;
constexpr double quotientNanoseconds = 30;
constexpr double shiftNanoseconds = 100;
constexpr double gcdNanoseconds = 1000;
constexpr double entryNanoseconds = 30;
constexpr double stepNanoseconds = 10;
constexpr double curvatureNanoseconds = 200;

/// Bytes from which a freed block is kept for reuse, and the most that is kept in all.
constexpr std::size_t smallestKeptBlock = std::size_t{1} << 15U;
constexpr std::size_t keptBytes = std::size_t{1} << 28U;

/// The degree up to which a field keeps the matrix of its reduction.
constexpr Index reductionMatrixDegree = 256;
/// Fields that a thread remembers to have checked.
constexpr std::size_t knownFields = 8;

/// Length of the shorter factor from which polynomials are multiplied by transforms.
constexpr Index transformLength = 160;
/// The same where its transform is kept, and the shortest window of the other factor.
constexpr Index keptTransformLength = 96;
constexpr Index shortestWindow = 2048;
/// The same in a product of matrices, where each transform serves several products.
constexpr Index matrixTransformLength = 48;
/// A product's transform is cut short at a multiple of one part in so many.
constexpr Index truncationSteps = 16;
/// Size from which matrices of transforms are multiplied a few frequencies at a time.
constexpr Index pointwiseSide = 4;
/// Such matrices are multiplied by values up to this length of the product, and up to so much for each row.
constexpr Index valuesLength = 128;
constexpr Index valuesLengthPerSide = 4;
/// The degree to which the quadratic method takes an approximant basis, and the fewest orders that it takes. The
/// degree doubles at each level above, and must stay below a power of two.
constexpr Index approximantLeafDegree = 7;
constexpr Index approximantLeafOrders = 192;
/// Length of quotient and divisor from which division is by Newton iteration.
constexpr Index newtonDivisionLength = 256;
/// The length of the divisor that will do for a quotient of four times that length.
constexpr Index newtonShortDivisor = 64;
/// Length from which a remainder by a short divisor is found by halving.
constexpr Index foldedLength = 1024;
/// The least block of a quotient that is found at once.
constexpr Index divisionBlock = 256;
/// The degree in x^p up to which a division by a p-th power is long division.
constexpr Index blockDivisionDegree = 128;
/// Multiplicities are first sought below this, and then below its square.
constexpr Index lowMultiplicity = 16;
/// Degree from which the content along a flag is divided out as far as it is known, and not sought by a gcd.
constexpr Index knownContentDegree = 2048;
/// Degree from which Euclid's algorithm gives way to the half-GCD, and the steps that it takes at a leaf of that, over
/// F_p and over its extensions.
constexpr Index halfGcdDegree = 1024;
constexpr Index halfGcdLeaf = 256;
constexpr Index halfGcdLeafOverExtension = 64;
/// Length from which a Taylor shift is a convolution.
constexpr Index convolutionShiftLength = 128;

/// Number of coefficients in F_p from which another library's factorisation runs where it can be stopped.
constexpr Index stoppableFactorSize = 300;

/// The same over Q: the degree and the words of a polynomial that is factored, and the words of a product. A division,
/// a gcd and a conversion to decimal digits count as so many products.
constexpr Index stoppableRationalDegree = 200;
constexpr double stoppableRationalWords = 2e4;
constexpr double stoppableWords = 3e6;
constexpr double divisionProducts = 4;
constexpr double gcdProducts = 40;
constexpr double conversionProducts = 12;
/// The words of the shorter factor up to which the cost of a product grows with them.
constexpr double schoolbookWords = 200;
/// The words up to which arithmetic on two numbers needs no guard.
constexpr double shortNumberWords = 2000;
/// The words of numbers that are made between two checks for memory, and the margin that such a check asks for.
constexpr double uncheckedWords = 1e6;
constexpr std::size_t memoryMarginBytes = std::size_t{1} << 25U;
/// The working memory of GMP and FLINT for each word of a result, and the bytes of a word on its way from a child.
constexpr double scratchPerWord = 8;
constexpr double transferBytesPerWord = 4;
/// The words of a quotient over Q from which a remainder is found by halving, and a division is tried mod p first.
constexpr double longQuotientWords = 1e6;

/// Number of columns from which a linear dependence is found by evaluation and interpolation.
constexpr Index interpolationColumns = 8;
/// Degree, and number of points, from which a polynomial is evaluated by a convolution.
constexpr Index chirpLength = 96;
/// Points whose matrices are eliminated side by side.
constexpr Index samplesAtOnce = 64;
/// Number of moduli that one product of constant matrices joins.
constexpr Index interpolationLeaf = 64;

/// Number of Euclidean steps from which a GCRD is interpolated.
constexpr Index gcrdSteps = 4;

/// The cost model that chooses between plain steps and giant steps, in nanoseconds.
constexpr double dotNanoseconds = 5;
constexpr double productNanoseconds = 0.2;
constexpr double summedProductNanoseconds = 0.1;
constexpr double extrapolationNanoseconds = 9;
/// Number of values from which an extrapolation to theta is a convolution.
constexpr Index thetaTransformValues = 48;

/// A period is tabulated if that takes at most so many sequences for each parameter. Shorter runs of regular steps are
/// not, and a table is cut into parts of about so many words, which stay in the cache.
constexpr Index tabulatedPerParameter = 10;
constexpr Index shortestTabulatedRun = 64;
constexpr Index tablePartWords = 1 << 16;

/// Prime from which the whole p-curvature comes from series rather than from its definition.
constexpr Index seriesCurvaturePrime = 64;
/// Prime from which the Cartier operator is evaluated on fibres rather than expanded.
constexpr Index fibreCartierPrime = 48;
/// Degree of the denominator from which a solution is checked by its residues.
constexpr Index manyPoles = 32;

/// A wrong answer passes the last check with a chance of about 2 to minus this power.
constexpr double verificationBits = 20;
/// The order up to which every summand is checked.
constexpr Index verifiedOrder = 256;

/// Divisors and coordinates that Algorithm 3 tries before it raises an error.
constexpr Index riemannRochAttempts = 12;
/// Random points that may all be unlucky before that counts as a fault.
constexpr Index pointAttempts = 64;
/// Points that are tried for one at which the components stay apart.
constexpr Index centreAttempts = 8;
/// Random combinations of endomorphisms. Half of all 2 x 2 matrices have an eigenvalue in F_q, so these rarely all
/// miss.
constexpr Index endomorphismCombinations = 24;
/// Random combinations of homomorphisms that are tested for being invertible, at one point.
constexpr Index isomorphismCombinations = 8;

/// Order from which homomorphisms may be found through towers.
constexpr Index towerMapOrder = 5;

/// The degree up to which small factors and small solutions are always sought.
constexpr Index smallDegree = 256;
/// The search goes on to a multiple of sqrt(p)/rank^2: the first while that is cheap at any p, and beyond that the
/// second, which keeps it well below the cost of the general path.
constexpr double smallDegreePerRoot = 48;
constexpr Index cheapSmallDegree = 4096;
constexpr double dearDegreePerRoot = 4;
/// A cut is undone if it leaves the general path a part above this degree and above this multiple of the whole's.
constexpr Index cofactorDegree = 64;
constexpr Index cofactorGrowth = 4;
/// Equations beyond the number of unknowns, before a guess is worth confirming.
constexpr Index guessMargin = 4;
/// The largest degree of a singular point at which Frobenius series are tried.
constexpr Index singularPointDegree = 6;
/// The most time spent on one degree in the search for small solutions. It grows with p, as the alternative does.
constexpr double smallSolutionNanoseconds = 5e8;
constexpr double smallSolutionNanosecondsPerP = 2.5e5;
constexpr double mostSmallSolutionNanoseconds = 1e10;

/// Classes of sums of exponents that Fuchs' relation keeps apart. Past this the bound is weaker, and still true.
constexpr Index fuchsClasses = 128;

/// A probe takes this many more equations than unknowns, and one more for each so many unknowns.
constexpr Index probeMargin = 12;
constexpr Index probeExcess = 24;

/// Bits by which the modulus must pass a number before that is believed. An exact check follows anyway.
constexpr unsigned liftingMarginBits = 12;
/// With so many bits to spare, an integer is not tried as a fraction.
constexpr unsigned integerMarginBits = 40;
/// The primes of a lifting grow by one part in so many between two attempts.
constexpr Index liftingGrowth = 5;
/// Primes that may fail for each one that succeeds, before a result that may not exist is given up.
constexpr Index liftingPatience = 3;
/// Primes that are tried, for each degree of a field, for one that splits it. As many in all are compared if none does.
constexpr Index splitPrimeAttempts = 3;
/// Images in a row that exclude no degree, before a polynomial over an extension is factored by its norm.
constexpr Index irreducibilityImages = 4;

/// The values that are given to parameters: the least denominator, and how many are tried for a proof.
constexpr std::uint64_t leastDenominator = 100;
constexpr Index specialisations = 8;
/// How many times as long the exponents take with parameters, for each word of a coefficient.
constexpr double parameterCost = 4;
/// The search for a small minpoly: the largest degree, the bits of a discriminant that is factored, and the most steps
/// that enlarge an order.
constexpr Index reducedFieldDegree = 20;
constexpr std::size_t discriminantBits = 128;
constexpr Index orderRounds = 200;
/// Factoring the coefficients of a conic: the bound of trial division, the levels of elliptic curves and the curves of
/// the first, and the most bits of a number that is split or proved prime.
constexpr std::uint64_t trialDivisionBound = 10'000;
constexpr Index ellipticLevels = 4;
constexpr Index ellipticCurves = 16;
constexpr std::size_t factoredBits = 2048;
/// The largest eigenring whose basis is chosen to keep those coefficients small.
constexpr Index saturatedDimension = 12;

/// Random elements of an eigenring over Q whose characteristic polynomial is factored.
constexpr Index algebraCombinations = 12;

/// The widest class of exponents that serves as a probe, and the most single series that are tried beside it.
constexpr Index probeGap = 100'000;
constexpr Index singleProbes = 8;
/// The factor by which the degree of a search grows, and the most time for one search where no proof is in reach.
constexpr Index searchGrowth = 3;
constexpr double hopelessSearchNanoseconds = 2e8;
/// The cost of an approximant basis, for each term and each pair of series, and the fixed cost of the p-curvature at a
/// point. They decide which argument is tried first.
constexpr double approximantNanoseconds = 4;
constexpr double pointNanoseconds = 5e4;
/// Under any size limit, this keeps a series shorter than the primes.
constexpr double probeWords = 4e9;
/// The quick proof ends after so many primes in a row that exclude no order. It takes more where nothing else is left.
constexpr Index quickPrimes = 3;
constexpr Index lastResortPrimes = 24;
/// The degree of a multiple singular place from which the quick proof comes before the exponents.
constexpr Index hardPlaceDegree = 6;
/// The degree over Q up to which a part of the leading coefficient is factored at once.
constexpr Index smallPlacesDegree = 24;
/// One operation on short polynomials in characteristic 0.
constexpr double exactNanoseconds = 2000;
/// Where the table of exponents takes longer than this, so many at each small place are searched first.
constexpr double quickTableNanoseconds = 1e6;
constexpr Index firstExponents = 3;
/// The most terms of a formal solution, and the most classes of them, on which an eigenring is made to act.
constexpr Index formalTerms = 400;
constexpr Index formalClasses = 3;
/// The order up to which summands come from the eigenring alone.
constexpr Index eigenringOrder = 10;
/// The largest module of maps between two blocks of a system that is always taken by itself.
constexpr Index blockMapsRank = 16;

/// The time for guessing an algebraic equation: before dearer arguments, and where nothing else can decide.
constexpr double quickCurveNanoseconds = 2e6;
constexpr double hopelessCurveNanoseconds = 2e9;
/// For a series: before its operator is factored, and how much longer if it is known to be algebraic.
constexpr double quickSeriesCurveNanoseconds = 2e7;
constexpr double certainCurvePatience = 30;
/// The size up to which a polynomial in a formula is factored.
constexpr double factoredFormulaWords = 200;
/// The order up to which blocks of solutions are sought that no exponent points to.
constexpr Index blocksOrder = 5;

/// Primes of a survey that each thread takes between two reports.
constexpr Index surveyBatch = 8;

/// A guess must predict this many terms other than 0, and these must hold this many bits.
constexpr Index spareTerms = 5;
constexpr double spareBits = 40;
/// It tries orders up to the first number, or to the second times the root of the number of terms.
constexpr double guessOrder = 100;
constexpr double guessOrderPerRoot = 2;
/// From so many terms on, each order that is tried is a quarter above the last.
constexpr Index guessThinning = 4000;
/// The orders that double are tried this many times as far as the others, and those between them half as far.
constexpr Index guessLead = 8;
/// A product of polynomials over Z costs, for each word, as much as a product of integers with this many words.
constexpr Index limbsPerLongProduct = 80;

/// The order up to which the search for small factors mod p takes all solutions at an ordinary point as a probe.
constexpr Index ordinaryProbeOrder = 6;

/// At a large prime, that search goes on to this degree over the square of the order.
constexpr Index smallDegreeTimesRankSquared = 8192;

} // namespace priccati::internal::tuning
