import subprocess
import sys

from tests.support.data import ROOT

_LOAD_EVERY_KERNEL = """
import gc, pkgutil, sys
import numba
from signfj_neo4j import model
from signfj_neo4j.cli.main import main

main(["measures", "--edges", sys.argv[1], "--default-opinion=0.5"], standalone_mode=False)
print("numba.np.linalg" in sys.modules)
for module in pkgutil.walk_packages(model.__path__, "signfj_neo4j.model."):
    if not module.name.endswith("amg"):
        __import__(module.name)
kernels = [each for each in gc.get_objects() if type(each) is numba.core.registry.CPUDispatcher]
for kernel in kernels:
    if hasattr(kernel._cache, "_cache_file"):
        for signature, *_ in kernel._cache._cache_file._load_index():
            kernel._cache.load_overload(signature, kernel.targetctx)
"""


def test_cached_kernels_load_and_run_without_numbas_compiler():
    # The first process may have to compile.
    program = [sys.executable, "-c", _LOAD_EVERY_KERNEL, ROOT / "examples/data/edges.csv"]
    said = [subprocess.check_output(program) for _ in range(2)]
    assert said[1].split()[-1] == b"False"
