# shellcheck shell=bash
# Sourced by the other scripts: installs Debian packages, and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# shellcheck disable=SC2034 # The scripts choose among these.
{
  build_packages=(g++ cmake ninja-build llvm-14-dev libboost-dev
    libboost-graph-dev libspdlog-dev libyaml-dev librandom123-dev zlib1g-dev
    libmatio-dev libzip-dev libopenmpi-dev openmpi-bin libitpp-dev)
  test_packages=(doctest-dev llvm-14-tools python3 python3-numpy python3-pandas
    clang-19 libclang-rt-19-dev libsimde-dev qemu-user chromium iverilog graphviz
    python3-scipy python3-dev python3-venv make git file dpkg-dev pkgconf
    verilator yosys)
  lint_packages=(clang-format-19 clang-tidy-19 llvm-19-dev libzstd-dev
    shellcheck flake8 mypy)
  python_packages=('nanobind>=3.1,<4' 'scikit-build-core>=1.2,<2' 'pytest>=8')
}
if [[ $(uname -m) != aarch64 ]]; then
  test_packages+=(g++-aarch64-linux-gnu)
fi

install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "note: this is no Debian system; docs/install.md lists what is needed" >&2
    return
  fi
  local installed package missing=() as_root=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing Debian packages: ${missing[*]}" >&2
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "error: that needs root; install them with apt-get and try again" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq
    -o DPkg::Lock::Timeout=300)
  quietly "${apt[@]}" update || true
  quietly "${apt[@]}" install -y --no-install-recommends "${missing[@]}"
}

# Shows a command's output only if it fails. Standard input is left alone.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) || {
    echo "$output" >&2
    return 1
  }
}

# usage: build FOLDER TARGET [CMAKE OPTION]...
build() (
  local folder=$root/$1 target=$2 generator=()
  shift 2
  mkdir -p "$folder"
  exec 9>"$folder/.lock"
  if command -v flock >/dev/null; then flock 9; fi
  # Most of the time goes to headers, so sources are compiled several at a time.
  [[ -e $folder/CMakeCache.txt ]] || generator=(-G Ninja -DCMAKE_UNITY_BUILD=ON)
  if (($#)) || [[ ! -e $folder/build.ninja && ! -e $folder/Makefile ]]; then
    quietly cmake -S "$root" -B "$folder" "${generator[@]}" "$@"
  fi
  if [[ ! -e $folder/build.ninja ]]; then
    quietly cmake --build "$folder" --target "$target" --parallel "$(nproc)"
  elif [[ $(ninja -C "$folder" -n "$target" 2>&1) != *"no work to do"* ]]; then
    echo "Building $target in ${folder#"$PWD"/}" >&2
    if [[ -t 2 ]]; then
      ninja -C "$folder" "$target" >&2 </dev/null
    else
      quietly ninja -C "$folder" "$target"
    fi
  fi
)

# Builds all that the tests need. PyPI's packages go into an environment in
# build/, which also sees Debian's.
build_with_tests() {
  local environment=$root/build/python-env python=/usr/bin/python3
  local wanted="${python_packages[*]}"
  if [[ $(cat "$environment/installed" 2>/dev/null) != "$wanted" ]]; then
    echo "Installing Python packages in build/python-env: $wanted" >&2
    [[ -x $python ]] || python=python3
    quietly "$python" -m venv --system-site-packages "$environment"
    quietly "$environment/bin/python" -m pip install "${python_packages[@]}"
    echo "$wanted" >"$environment/installed"
  fi
  build build all -DPOLARC_TESTS=ON -DPOLARC_WERROR=ON -DPOLARC_PYTHON=ON \
    "-DPython_EXECUTABLE=$environment/bin/python"
}
