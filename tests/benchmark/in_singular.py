"""The tasks that need the interpreter. Each script prints its seconds, as worker.cpp does."""

from plan import Case

SETUP = """
LIB "priccati.lib"; LIB "nctools.lib"; LIB "ncfactor.lib";
system("--ticks-per-sec", 1000000); system("random", 1);
ring R = {p},(x,D),dp;
proc generic() {{
  poly f; int i, j;
  for (i = 0; i <= {degree}; i++) {{ for (j = 0; j <= {order}; j++) {{ f = f + random(1, {p} - 1)*x^i*D^j; }} }}
  return(f);
}}
"""
CURVE = "poly L = generic(); while (!diffopIsIrreducible(L)) { L = generic(); } poly N = pCurvatureCharpoly(L);"
PRODUCT = "def W = Weyl(); setring W; poly L = generic()*generic();"
TASKS = {
    "singular-cartier": (CURVE, "pRiccatiSolve(N)"),
    "singular-brillnoether": (CURVE, 'pRiccatiSolve(N, "brillnoether")'),
    "singular-factor": (PRODUCT, "diffopFactor(L)"),
    "singular-ncfactor": (PRODUCT, "ncfactor(L)"),
}


def script(case: Case) -> str:
    prepare, call = TASKS[case.task]
    timed = f'int start = rtimer; list result = {call}; print(string(rtimer - start) + "e-6"); quit;'
    return SETUP.format(p=case.p, order=case.order, degree=case.degree) + prepare + timed
