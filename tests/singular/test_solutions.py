"""Closed forms and sequences, from Singular."""

from harness import SingularTest


class ClosedForms(SingularTest):
    def test_fields_and_styles(self):
        self.holds('ring N = (0,i),(t,Dt),dp; minpoly = i^2 + 1; string n = string(diffopSolve(Dt - i));'
                   'ring P = (0,a),(x,D),dp; list m = diffopSolve(D^2 + a^2, "mathematica");',
                   'n == "exp(i*t)"', 'string(m) == "Cos[a*x],Sin[a*x]"', "diffopRiccati(D^2 - x - a) == 0")

    def test_bad_input(self):
        self.refuses("ring Q = 0,(x,D),dp;", {
            "diffopSolve(0);": "zero", 'diffopSolve(D, "theta");': "style", "diffopRiccati(D^2);": "reducible",
            "ring P = 7,(x,D),dp; diffopLiouvillian(D);": "characteristic"})
