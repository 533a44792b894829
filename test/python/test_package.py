"""What is installed, and what it needs of the system."""

import inspect
import shutil
import sys
from pathlib import Path

import pytest
from common import BUILD, EXAMPLES, P8, ROOT, program, run

import polarc
from polarc import _native
from polarc._system import explain_import_error

DECODE = """
import importlib.metadata, polarc
codec = polarc.compile(standard="nr-uplink", K=20, E=64, decoder={"rescue": 8})
bits = [0, 1] * 10
assert codec.decode(4.0 - 8 * codec.encode(bits)).payload.tolist() == bits
print(polarc.__file__, importlib.metadata.version("polarc"))
"""


def test_installs_and_decodes_without_a_compiler(tmp_path: Path) -> None:
    # The two halves of a wheel; the compiled one comes from this build.
    run(sys.executable, "-m", "pip", "install", "--no-build-isolation", "--no-deps",
        "--no-index", "--config-settings=wheel.cmake=false", "--target", tmp_path, ROOT)
    run("cmake", "--install", BUILD, "--component=python", "--prefix", tmp_path)
    alone = {"PATH": str(tmp_path / "bin"), "PYTHONPATH": str(tmp_path)}
    assert run(sys.executable, "-c", DECODE, cwd=tmp_path, env=alone).split() == [
        str(tmp_path / "polarc/__init__.py"), polarc.__version__]
    assert "compiled,3," in run("polar-sim", P8, "--ebn0=3", env=alone)
    assert polarc.__version__ in program("polarc", "--version").split()
    assert {"py.typed", "_native.pyi"} <= {
        path.name for path in (tmp_path / "polarc").iterdir()}
    shutil.rmtree(tmp_path)


def test_exports_only_its_entry() -> None:
    symbols = run("nm", "--dynamic", "--defined-only", _native.__file__)
    assert symbols.split()[2::3] == ["PyInit__native"]


@pytest.mark.parametrize("library, package", [
    ("libspdlog.so.1.10", "libspdlog1.10"), ("libyaml-0.so.2", "libyaml-0-2"),
    ("libfmt.so.9", "libfmt9"), ("libz.so.1", "zlib1g"),
])
def test_a_missing_library_is_named(library: str, package: str) -> None:
    error = ImportError(f"{library}: cannot open shared object file: No such file")
    assert str(explain_import_error(error)).endswith(f"apt-get install {package}")


def test_missing_packages_for_the_build_are_named(tmp_path: Path) -> None:
    with pytest.raises(AssertionError,
                       match="apt-get install llvm-14-dev libspdlog-dev\n"):
        run("cmake", "-S", ROOT, "-B", tmp_path, "-DCMAKE_DISABLE_FIND_PACKAGE_LLVM=ON",
            "-DCMAKE_DISABLE_FIND_PACKAGE_spdlog=ON")


def test_all_that_is_public_has_a_docstring() -> None:
    for name in polarc.__all__:
        item = getattr(polarc, name)
        assert item.__doc__, name
        for key, member in vars(item).items() if inspect.isclass(item) else ():
            if key[0] != "_" and (callable(member) or isinstance(member, property)):
                # Nanobind's own text is the signature alone.
                assert (member.__doc__ or "").rstrip().endswith(
                    "."), f"{name}.{key}"


def test_the_benchmark_runs() -> None:
    report = run(sys.executable, EXAMPLES / "python/overhead.py",
                 BUILD / "lib/libpolarc.so", EXAMPLES / "p256.yaml", 6)
    assert "Python, float64" in report
