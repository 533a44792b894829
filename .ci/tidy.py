"""Runs clang-tidy on the given sources, with the flags of a build folder.

Most of clang-tidy's time goes to headers, so the sources of each target are
joined into one unit. A source that several targets build is checked once.
usage: tidy.py BUILD SOURCE...
"""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
KERNEL = sorted(ROOT.glob("runtime/kernel/**/*.h"))
KERNEL_FLAGS = [["-DPOLARC_PORTABLE"], ["--target=aarch64-linux-gnu"]]
if os.uname().machine == "x86_64":
    KERNEL_FLAGS += [["-msse2"], ["-mavx2"], ["-mavx512bw"]]

Unit = tuple[list[Path], list[str]]


def collect_units(build: Path, sources: set[Path]) -> list[Unit]:
    units: dict[tuple[str, ...], list[Path]] = {}
    missed = set(sources)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        output = words.index("-o")
        target = words[output + 1].split(".dir/")[0]
        source = Path(entry["file"]).resolve()
        members = [source]
        if source.parent.name == "Unity":
            members = [Path(name).resolve() for name in
                       re.findall(r'#include "(.*)"', source.read_text())]
        for member in filter(missed.__contains__, members):
            units.setdefault((target, *words[1:output]), []).append(member)
            missed.remove(member)
    if missed:
        sys.exit(f"no target builds {', '.join(map(str, sorted(missed)))}")
    return [(files, list(key[1:])) for key, files in units.items()]


def tidy(path: Path, unit: Unit) -> bool:
    files, flags = unit
    path.write_text("".join(f'#include "{file}" // NOLINT\n' for file in files))
    result = subprocess.run(
        ["clang-tidy-19", "--quiet", f"--config-file={ROOT}/.clang-tidy",
         str(path), "--", *flags, "-Wno-deprecated-declarations"],
        capture_output=True, text=True, check=False)
    if result.returncode != 0:
        print(result.stdout, result.stderr, flush=True)
    return result.returncode == 0


def main(build: Path, sources: set[Path]) -> None:
    units = collect_units(build, sources)
    units.sort(key=lambda unit: -len(unit[0]))
    units += [(KERNEL, ["-std=c++14", f"-I{ROOT}", *flags])
              for flags in KERNEL_FLAGS]
    (build / "tidy").mkdir(exist_ok=True)
    paths = [build / "tidy" / f"unit{i}.cpp" for i in range(len(units))]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = list(pool.map(tidy, paths, units)).count(False)
    if failures:
        sys.exit(f"clang-tidy found faults in {failures} units")


if __name__ == "__main__":
    main(Path(sys.argv[1]), {Path(name).resolve() for name in sys.argv[2:]})
