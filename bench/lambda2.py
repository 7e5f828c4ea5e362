"""Time λ2 from cold against SciPy's eigsh, and print a Markdown table.

Usage: /usr/bin/python3 bench/lambda2.py BUILD_DIR

Both sides start from a graph in memory, aim at the same residual, and count their least time.
SciPy is tried in several set-ups, and its quickest right one counts. The exit status is 1 if
rewire's λ2 is wrong.
"""

import importlib
import math
import os
import random
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

# OpenBLAS reads these as it loads. Left alone, it picks the best code for the processor.
for variable in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
    os.environ.pop(variable, None)
os.environ["OPENBLAS_NUM_THREADS"] = "1"
# Imported by name, as Debian's SciPy and igraph have no type stubs.
igraph = importlib.import_module("igraph")
numpy = importlib.import_module("numpy")
sparse = importlib.import_module("scipy.sparse")
linalg = importlib.import_module("scipy.sparse.linalg")

TOLERANCE = 1e-10
AGREEMENT = 1e-8
POWER_GRID = Path(__file__).resolve().parents[2] / "shared" / "data" / "out.opsahl-powergrid"

Edges = list[tuple[int, int]]
# From the Laplacian to the Fiedler vector.
Solver = Callable[[Any], Any]


@dataclass
class Case:
    name: str
    edges: Edges
    setups: dict[str, Solver]
    repeats: int
    # None: SciPy's value is the reference.
    known_lambda2: float | None = None


@dataclass
class Timing:
    lambda2: float
    residual: float
    seconds: float


def start_vector(size: int) -> Any:
    start = numpy.random.default_rng(1).standard_normal(size)
    return start - start.mean()


def lanczos(laplacian: Any, basis: int) -> Any:
    """The constant vector is moved into the spectrum, so that one eigenvalue is enough."""
    middle = laplacian.diagonal().mean()
    deflated = linalg.LinearOperator(
        laplacian.shape, lambda x: laplacian @ x + middle * x.mean(), dtype=float)
    start = start_vector(laplacian.shape[0])
    return linalg.eigsh(deflated, 1, which="SA", ncv=basis, tol=TOLERANCE, v0=start)[1][:, 0]


def shift_invert(laplacian: Any) -> Any:
    start = start_vector(laplacian.shape[0])
    values, vectors = linalg.eigsh(laplacian, 2, sigma=-1e-9, tol=TOLERANCE, v0=start)
    return vectors[:, values.argmax()]


def tuned_shift_invert(laplacian: Any, basis: int) -> Any:
    """With a symmetric factorisation, and without the constant vector."""
    size = laplacian.shape[0]
    factors = linalg.splu(
        (laplacian + 1e-10 * sparse.identity(size)).T, permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0, options={"SymmetricMode": True})

    def solve(x: Any) -> Any:
        solution = factors.solve(x - x.mean())
        return solution - solution.mean()

    inverse = linalg.LinearOperator(laplacian.shape, solve, dtype=float)
    return linalg.eigsh(inverse, 1, ncv=basis, tol=TOLERANCE, v0=start_vector(size))[1][:, 0]


def random_regular(nodes: int, degree: int) -> Edges:
    random.seed(1)
    return list(igraph.Graph.K_Regular(nodes, degree).get_edgelist())


def cases() -> Iterator[Case]:
    plain: dict[str, Solver] = {
        f"Lanczos, ncv={basis}": partial(lanczos, basis=basis) for basis in (20, 40)}
    inverted: dict[str, Solver] = {
        f"tuned shift-invert, ncv={basis}": partial(tuned_shift_invert, basis=basis)
        for basis in (8, 14)}
    inverted["shift-invert"] = shift_invert
    yield Case("50-regular, 1,000 nodes", random_regular(1000, 50), plain, 30)
    yield Case("8-regular, 100,000 nodes", random_regular(100_000, 8), plain, 2)
    size = 100_000
    ring = [(node, (node + 1) % size) for node in range(size)]
    yield Case("ring, 100,000 nodes", ring, inverted, 5, 4 * math.sin(math.pi / size) ** 2)
    if not POWER_GRID.exists():
        print(f"skipped the power grid: {POWER_GRID} is absent", file=sys.stderr)
        return
    rows = numpy.loadtxt(POWER_GRID, comments="%", dtype=int, usecols=(0, 1)) - 1
    yield Case("power grid, 4,941 nodes", [(a, b) for a, b in rows], inverted, 30, 0.0007592122114)


def time_rewire(program: Path, case: Case) -> Timing:
    printed = subprocess.run(
        [program, str(case.repeats)], input="".join(f"{a} {b}\n" for a, b in case.edges),
        stdout=subprocess.PIPE, text=True, check=True).stdout
    return Timing(*map(float, printed.split()))


def time_scipy(solver: Solver, case: Case) -> Timing:
    first, second = numpy.array(case.edges).T
    size = max(first.max(), second.max()) + 1
    half = sparse.coo_matrix((numpy.ones(len(first)), (first, second)), shape=(size, size))
    adjacency = half + half.T
    laplacian = (sparse.diags(adjacency @ numpy.ones(size)) - adjacency).tocsr()
    seconds = math.inf
    for _ in range(case.repeats):
        start = time.perf_counter()
        vector = solver(laplacian)
        seconds = min(seconds, time.perf_counter() - start)
    value = ((vector[first] - vector[second]) ** 2).sum()
    return Timing(value, numpy.linalg.norm(laplacian @ vector - value * vector) / value, seconds)


def print_row(program: Path, case: Case) -> bool:
    ours = time_rewire(program, case)
    theirs = {name: time_scipy(solver, case) for name, solver in case.setups.items()}
    reference = case.known_lambda2 or min(timing.lambda2 for timing in theirs.values())
    right = [name for name in theirs if abs(theirs[name].lambda2 / reference - 1) < AGREEMENT]
    setup = min(right, key=lambda name: theirs[name].seconds)
    best = theirs[setup]
    error = abs(ours.lambda2 / reference - 1)
    print(f"| {case.name} | {ours.lambda2:.10g} | {error:.0e} | {ours.residual:.0e}, "
          f"{best.residual:.0e} | {1000 * ours.seconds:.1f} | {1000 * best.seconds:.1f} | {setup} "
          f"| {ours.seconds / best.seconds:.2f} |", flush=True)
    return error < AGREEMENT


def describe_baseline() -> str:
    version = importlib.import_module("scipy").__version__
    if "openblas" in Path("/proc/self/maps").read_text():
        return f"SciPy {version} ran on OpenBLAS, with one thread."
    return (f"SciPy {version} ran without OpenBLAS, which flatters rewire. "
            "Install libopenblas0-serial for a fair baseline.")


def main() -> int:
    if len(sys.argv) != 2:
        print(__doc__, file=sys.stderr)
        return 2
    program = Path(sys.argv[1]).resolve() / "bench" / "bench_lambda2"
    if not program.exists():
        print(f"{program} is missing: build the target bench_lambda2", file=sys.stderr)
        return 2
    print("| Graph | λ2 | Relative error | Residual ÷ λ2: rewire, SciPy | rewire, ms | SciPy, ms "
          "| SciPy's quickest set-up | Time ÷ SciPy |")
    print("|---" * 8 + "|")
    right = [print_row(program, case) for case in cases()]
    print(f"\n{describe_baseline()}")
    return 0 if all(right) else 1


if __name__ == "__main__":
    sys.exit(main())
