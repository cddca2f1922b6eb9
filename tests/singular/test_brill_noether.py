"""The solver on brnoeth.lib."""

from harness import LOAD, SingularTest, run

BOTH = """
proc agree(poly N, poly A, poly B) {
  list f = pRiccatiSolve(N, A, B);
  list g = pRiccatiSolve(N, A, B, "brillnoether");
  if (!pRiccatiIsSolvable(N, A, B)) { return(size(f) + size(g) == 0); }
  return(pRiccatiCheck(N, f[1], f[2], A, B) && pRiccatiCheck(N, g[1], g[2], A, B)
         && pRiccatiCheck(N, f[1]*g[2] - g[1]*f[2], f[2]*g[2], 0, 1));
}
"""


class BrillNoether(SingularTest):
    def test_both_solvers_agree_on_random_curves(self):
        # A monic cubic whose constant term has degree 2 and whose others are small is absolutely irreducible.
        draw = """
        proc round(int p) {
          ring R = p,(x,D),dp;
          poly N = D^3 + (random(0,p)*x + 1)*D + x^2 + random(0,p)*x + random(0,p);
          poly A = random(0,p)*D + random(0,p)*x + 1;
          poly B = 1 + random(0,1)*(x + random(0,1)*D);
          int sum;
          list places = pRiccatiInvariants(N, A, B);
          for (int k = 1; k <= size(places); k++) { sum = sum + places[k][4]; }
          return(sum mod p == 0 && agree(N, D, 1) && agree(N, A, B));
        }
        system("random", 11);
        """
        self.holds(BOTH + draw, *(f"round({p})" for p in [2, 3, 5, 7] * 4))

    def test_curves_that_need_a_divisor_other_than_0(self):
        # This curve has 5 points, so its class group has order p.
        self.holds(BOTH + "ring R = 5,(x,D),dp; poly N = D^2 - x^3 - 3*x - 2;", "agree(N, 1, D)", "agree(N, x, D)")

    def test_curves_on_which_brnoeth_is_wrong_or_fails(self):
        self.holds(BOTH + "ring R = 5,(x,D),dp; poly failing = x*D^2 + D + x^3 + 1;"
                   "poly wrongGenus = x3D3-x2D3-x3D-x2D2+2xD3+x2D-2xD2+x2+2xD+2D2+2x-2D+2;",
                   "pRiccatiIsSolvable(failing, x^4, 1) && agree(failing, x^4, 1)",
                   "pRiccatiIsSolvable(wrongGenus, 1, 1) && agree(wrongGenus, 1, 1)")

    def test_the_session_is_left_as_it_was(self):
        printed = run(LOAD + """
            int a = 3; int y = 4; option(noredSB); ring R = (3,t),(Dt),dp;
            proc state() { return(string(option(get), printlevel, size(names(Top)), nameof(basering), a, y)); }
            string before; list f = t; before = state();
            f = pRiccatiSolve(Dt^2 - t^3 - t, "brillnoether");
            state() == before; pRiccatiCheck(Dt^2 - t^3 - t, f[1], f[2]);""")
        self.assertEqual(printed, ["1", "1"])

    def test_refusals_name_the_default_method(self):
        self.refuses("", {
            'ring A = (4,z),(x,D),dp; pRiccatiSolve(D^2 + D + x, "brillnoether");': "prime field.*cartier",
            'ring B = 3,(x,D),dp; pRiccatiSolve(D^2 + x^2, "brillnoether");': "absolutely irreducible.*cartier",
            'ring C = 32003,(x,D),dp; diffopLimit("brillnoether", 1); pRiccatiSolve(D^2 - x^3 - 1, "brillnoether");':
                "cartier",
        })
