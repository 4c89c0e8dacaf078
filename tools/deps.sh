#!/bin/sh
# Installs the packages that the given make targets need. Does nothing when all are present.
set -eu

missing=
header() {
  printf '#include <%s>\n' "$2" | ${CC:-cc} -E - >/dev/null 2>&1 || missing="$missing $1"
}
program() {
  command -v "$2" >/dev/null 2>&1 || missing="$missing $1"
}
# Finds it without the time that an import takes.
module() {
  "${PYTHON:-/usr/bin/python3}" -c "import importlib.util as u; exit(not u.find_spec('$2'))" \
    2>/dev/null || missing="$missing $1"
}
archive() {
  case $(${CC:-cc} -print-file-name="$2" 2>/dev/null) in
  /*) ;;
  *) missing="$missing $1" ;;
  esac
}

need_build() {
  program gcc "${CC:-cc}"
  header libc6-dev stdio.h
  archive g++ libstdc++.so
  case ${IPASIR_LIBS:--lcadical} in
  -lcadical*) archive libcadical-dev libcadical.a ;;
  esac
  header libglpk-dev glpk.h
  header libjansson-dev jansson.h
  header nettle-dev nettle/sha2.h
  header libutf8proc-dev utf8proc.h
  header zlib1g-dev zlib.h
}

# A static link of GLPK needs it, but libglpk-dev does not bring it.
need_install() {
  archive libltdl-dev libltdl.a
}

need_static() {
  need_install
  program python3 python3
}

need_python() {
  need_static
  program patchelf patchelf
  program git git
  module python3-venv ensurepip
  for name in pip setuptools wheel cffi; do
    module "python3-$name" "$name"
  done
}

need_test() {
  need_python
  for name in networkx igraph pandas openpyxl matplotlib distributed nbclient ipykernel; do
    module "python3-$name" "$name"
  done
  header check check.h
  program pkg-config pkg-config
  program python3 python3
  program cadical cadical
  program minisat minisat
  program cryptominisat cryptominisat5
  program picosat picosat
  program clasp clasp
  program minisat+ minisat+
  program z3 z3
  program lp-solve lp_solve
  program glpk-utils glpsol
  program coinor-cbc cbc
  program graphviz dot
  program gnuplot-nox gnuplot
  program nauty nauty-geng
  program parallel parallel
  program mandoc mandoc
}

need_lint() {
  program clang-format clang-format
  program clang-tidy clang-tidy
  program shellcheck shellcheck
  program flake8 flake8
  program mypy mypy
  header libigraph-dev igraph/igraph.h
}

need_fuzz() {
  program clang clang
  case $(ls "$(clang -print-resource-dir 2>/dev/null)"/lib/*/ 2>/dev/null) in
  *fuzzer*) ;;
  *) missing="$missing libclang-rt-dev" ;;
  esac
}

need_build
for target in "$@"; do
  case $target in
  test | check | sanitize | mutants) need_test ;;
  lint) need_test && need_lint ;;
  bench) need_test && header libigraph-dev igraph/igraph.h ;;
  install) need_install ;;
  static) need_static ;;
  python) need_python ;;
  minimal-root) need_python && program mmdebstrap mmdebstrap ;;
  fuzz) need_fuzz ;;
  reproduce | verdicts) program python3 python3 ;;
  study) program python3 python3 && program gnuplot-nox gnuplot ;;
  esac
done

[ -n "$missing" ] || exit 0
missing=$(echo "$missing" | tr ' ' '\n' | sort -u | xargs)
if ! command -v apt-get >/dev/null 2>&1; then
  echo "Please install your system's equivalent of these Debian packages: $missing" >&2
  exit 1
fi
as_root=
[ "$(id -u)" -eq 0 ] || as_root=sudo
echo "Installing: $missing"
$as_root apt-get update -qq
case $missing in
*cadical*)
  if ! apt-cache show libcadical-dev >/dev/null 2>&1; then
    echo "This system has no CaDiCaL package; Debian 12 and Ubuntu 24.04 are the first that do." >&2
    echo "Build CaDiCaL yourself, and pass IPASIR_LIBS='/path/libcadical.a -lstdc++' to make." >&2
    exit 1
  fi
  ;;
esac
# shellcheck disable=SC2086 # one word for each package
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
