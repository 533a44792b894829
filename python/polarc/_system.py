"""Names the system package that the compiled module lacks."""

import re


def debian_package(library: str, version: str) -> str:
    """By Debian's rule for shared libraries, from which only zlib departs."""
    if library == "libz":
        return "zlib1g"
    return library.lower() + ("-" if library[-1].isdigit() else "") + version


def explain_import_error(error: ImportError) -> ImportError:
    missing = re.match(r"([\w+-]+)\.so\.([\d.]+): cannot open shared", str(error))
    if not missing:
        return ImportError(f"polarc cannot load its compiled module: {error}")
    library, version = missing.groups()
    return ImportError(
        f"polarc needs the system library {library}.so.{version}. On Debian or "
        f"Ubuntu:\n  apt-get install {debian_package(library, version)}")
