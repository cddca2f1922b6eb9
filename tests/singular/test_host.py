"""The user's settings, links and dumps, and programs that embed Singular."""

import os
import resource
import subprocess
from pathlib import Path

from harness import LOAD, Session, SingularTest, linux_only, run

LONG = 'diffopFactor("(x*D)^9 - x*(x*D + 1/2)^9");'


class Settings(SingularTest):
    def test_flint_may_have_threads(self):
        self.holds('ring R = 10007,(x,D),dp; system("--flint-threads", 2);',
                   "pRiccatiIsSolvable((x^400 + 3*x^7 + x + 1)*D - 1) == 0")

    def test_options_do_not_reach_brnoeth(self):
        self.holds("ring R = 7,(x,D),dp; poly N = D^2 - x^3 - x - 1; degBound = 2; multBound = 1; option(noredTail);"
                   'intvec before = option(get); list f = pRiccatiSolve(N, "brillnoether");',
                   "pRiccatiCheck(N, f[1], f[2])", "degBound == 2 && multBound == 1 && option(get) == before")

    @linux_only
    def test_either_option_bounds_the_threads(self):
        for cpus, threads, expected in [(2, 2, 2), (2, 1, 1), (1, 2, 1)]:
            with self.subTest((cpus, threads)), Session() as singular:
                singular.ask(f'system("--cpus", {cpus}); system("--threads", {threads}); ring R = 10000019,(x,D),dp;')
                tasks = Path(f"/proc/{singular.process.pid}/task")
                idle = len(os.listdir(tasks))
                singular.send('poly P = pCurvatureCharpoly("(x^2*D^2 + x*D + x + 1)^3");')
                most = 0
                while not singular.has_answered():
                    most = max(most, len(os.listdir(tasks)) - idle + 1)
                self.assertEqual(min(most, 2), expected)

    def test_the_name_of_the_type_is_taken(self):
        printed = run('newstruct("diffop", "int a");\n' + LOAD + "ring R = 7,(x,D),dp;\ndiffopFactor(D^2);")
        self.assertRegex(printed[0], r"\? priccati.lib: the type name diffop was taken")
        self.assertRegex(printed[-1], r"\? .*diffopFactor")


class Children(SingularTest):
    @linux_only
    def test_a_child_without_memory_leaves_the_links_open(self):
        with Session() as singular:
            singular.ask('ring R = 1009,(x,D),dp; link worker = "ssi:fork"; open(worker);')
            pid = singular.process.pid
            children = Path(f"/proc/{pid}/task/{pid}/children")
            seen = set(children.read_text().split())
            singular.send('list f = pRiccatiSolve(D^4 + x^5*D + x^7 + 1, 1, 1, "brillnoether");')
            while not singular.has_answered():
                for child in set(children.read_text().split()) - seen:
                    seen.add(child)
                    resource.prlimit(int(child), resource.RLIMIT_AS, (1 << 20, 1 << 20))
            self.assertRegex(singular.answer()[0], "crashed|error")
            self.assertEqual(singular.ask("write(worker, quote(6*7)); read(worker); close(worker);"), ["42"])


class Dumps(SingularTest):
    def test_a_list_comes_back_from_a_text_dump(self):
        self.holds(
            'ring R = 101,(x,D),dp; diffop unset; list F = diffopFactor("(D^2 - x)*(x*D + x^2 + 1)") + list(unset);'
            'kill unset; string before = string(F); dump(":w dump.txt"); string after = string(F[3]); kill F, R;'
            'option(noredefine); getdump(":r dump.txt");',
            'typeof(F[3]) == "diffop" && string(F) == before', 'after == "D + (x^2+1)/x"')

    def test_printing_after_a_dump(self):
        printed = run(LOAD + 'ring R = 101,(x,D),dp; list F = diffop("1/x"); dump(":w dump.txt");\nF;')
        self.assertEqual(printed[-1].strip(), "1/x")


class Plain(SingularTest):
    def test_pairs_in_and_out(self):
        self.holds('ring R = 101,(x,D),dp; list F = diffopPlain("diffopFactor", "(D^2 - x)*(x*D + x^2 + 1)");'
                   'list G = diffopPlain("diffopLclm", list(F[3], list(D, 1)));',
                   'typeof(F[3][1]) == "poly" && F[3][1] == x*D + x^2 + 1 && F[3][2] == x',
                   'diffopPlain("diffopFactorOrders", F[2]) == intvec(2)',
                   '1/diffop(G[2])*G[1] == diffopLclm(x*D + x^2 + 1, D)',
                   'diffopPlain("diffopLimit", "nesting") == 1000')

    def test_errors(self):
        self.refuses("ring R = 101,(x,D),dp;", {
            'diffopPlain("quit; print", 1);': "no procedure named",
            "diffopPlain();": "the call is",
            'diffopPlain("diffopFactor", list(D, x, 1));': "3 entries",
            'diffopPlain("diffopFactor", list(D, 0));': "division by zero",
            'diffopPlain("diffopFactor", list(D, D));': "order 0",
            'diffopPlain("diffopGcrd", list(list(D, 1), D));': "mixes"})


class Signals(SingularTest):
    @linux_only
    def test_a_handler_that_never_returns(self):
        done = subprocess.run([os.environ["PRICCATI_JUMPING_HOST"], LOAD + "ring R = 1000003,(x,D),dp;" + LONG],
                              capture_output=True, text=True, timeout=200)
        self.assertEqual(done.stdout.split()[-3:], ["threads", "1", "1,1"], done.stdout + done.stderr)
