"""The type and the procedures over Q, in each kind of ring."""

from harness import SingularTest

LONG = "123456789012345678901234567890"


class OverQ(SingularTest):
    def test_numbers_go_in_and_out(self):
        self.holds(f"ring R = 0,(x,D),dp; poly f = 1/{LONG}*x*D - {LONG}/7*x2 + 4/6; diffop L = f;",
                   "poly(L) == f", f'L == "x*D/{LONG} - {LONG}*x^2/7 + 2/3"', "diffopRead(string(L/x)) == L/x",
                   'denominator(diffop("1/(2*x + 1)")) == x + 1/2', f"diffop(bigint({LONG}))/{LONG} == 1")

    def test_rings(self):
        self.holds('LIB "nctools.lib"; ring R = 0,(x,D),dp; def W = Weyl(); setring W;'
                   "poly a = 1/3*x*D2 - x; poly b = x2*D + 2/5;",
                   "diffop(a)*b == a*b", "diffopDivide(a*b, b)[1] == a")
        self.holds("ring G = (0,t),(Dt),dp; poly f = (t/3 + 1/2)/(2*t2 + 1/5)*Dt + 1/(7*t) + 2/3*Dt^2;",
                   "poly(diffop(f)) == f", "poly(diffop(f)^2) - poly(diffop(f)*f) == 0",
                   "diffopRightFactor(diffop(Dt^2 - t)*(Dt + 1/(2*t))) == Dt + 1/(2*t)")

    def test_answers_as_people_write_them(self):
        for ring in ["0,(x,D)", "(0,x),(D)"]:
            self.holds(f'ring R = {ring},dp; diffop A = "4*x*(x - 1)*D^2 + (8*x - 4)*D + 1"; diffop B = "3*x*D - 1";'
                       'list F = diffopFactor(diffop("2/x")*A*B, "polynomial");'
                       'list S = diffsysRead("{{1/(2*x), 0}, {x, 1/(x + 1)}}");',
                       'F[1] == "2/x" && F[2] == A && F[3] == B', 'diffopPrimitive(diffop("-1/(6*x)")*B) == B',
                       'diffopFormat(A, "sage", "factored") == "4*x*(x-1)*Dx^2 + 4*(2*x-1)*Dx + 1"',
                       "S[2] == x^2 + x && S[1][1,1] == (x + 1)/2 && S[1][2,1] == x^3 + x^2")

    def test_files_and_workers(self):
        self.holds(f'LIB "parallel.lib"; ring R = 0,(x,D),dp; diffop L = "(D^2 - x)*(x*D - 1/{LONG})";'
                   'write("ssi:w a.ssi", list(L)); list back = read("ssi:r a.ssi");'
                   'list F = parallelWaitAll("diffopFactor", list(list(L)))[1];',
                   "back[1] == L", "F[1]*F[2]*F[3] == L")

    def test_reduction(self):
        self.holds('ring R = 0,(x,D),dp; diffop L = "(14*x*D + 7/2)/(x + 1)"; ring P = (7,z),(x,D),dp; minpoly = z2+1;',
                   'diffopReduce("1/(x+1)*(14*x*D + 7/2)") == 4*x*D + 1', "deg(diffopReduce(L)) == 1")

    def test_errors(self):
        self.refuses("ring R = 0,(x,D),dp; diffop L = D^2 - x; ring P = 7,(x,D),dp; diffop M = D;", {
            "L + D;": "over Q.*diffopReduce",
            'diffopRead("D/7");': "diffopReduce",
            'diffopReduce("7*D + 1");': "order drops",
            "diffopReduce(D);": "diffop or a string",
            "diffopReduce(M);": "needs coefficients in Q",
            "diffopExplain(M);": "needs coefficients in Q",
            'diffopFactorOrders(M, "absolute");': "needs coefficients in Q",
            "setring R; pCurvature(L);": "prime characteristic.*diffopReduce",
            "diffopCentral(D);": "prime characteristic",
            "diffopReduce(L);": "prime characteristic",
            'diffopFactorOrders(L, "all");': "absolute",
            "pCurvatureSurvey(L, 2, bigint(2)^40);": "below 2\\^31",
            "pCurvatureSurvey(x, 2, 9);": "order 0",
            'diffopFactor(L, "monic");': "polynomial",
            'diffopFormat(L, "sage", "short");': "factored",
            'diffsysRead("{{1, 2}}");': "not square",
            "diffopExplain(0);": "zero",
            'diffop("2^(10^12)");': "integer",
            'diffop("3^1000000000000");': "too large",
            'diffopFactor("x*D^2 + (2 - x)*D + 10^30");': "in doubt.*diffopExplain"})

    def test_errors_of_the_toolbox(self):
        self.refuses("ring R = 0,(x,D),dp; diffop L = D^2 - x;", {
            "diffopIndicial(L, x^2 - 1);": "irreducible",
            "diffopExponents(L, D);": "place involves D",
            "diffopSingularities(0);": "zero",
            "diffopSeries(L, -1);": "negative",
            "diffopSeries(L, 10^9);": "too large",
            "diffopSeries(L, 5, x);": "must be a number",
            "diffopGuess(x*D, 5);": "series involves D",
            "diffopGuess(x, 0);": "positive",
            "diffopSymmetricPower(L, -1);": "negative",
            "diffopSymmetricPower(L^5, 1000);": "too large",
            "diffopExteriorPower(L, 3);": "between 0 and the order",
            "diffopSubstitute(L, 3);": "constant",
            "diffopSubstitute(L, D);": "order",
            "diffopOfCurve(x);": "involve Y",
            "L % 0;": "zero",
            "ring P = 3,(x,D),dp; diffopOfCurve(D^3 - x);": "inseparable"})
