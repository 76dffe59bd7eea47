#!/bin/sh
# Builds the package, checks and lints it, and fails at any note.
set -eu
package=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# One test runs the R code in the manual, which is no part of the package.
export CHIBAR_CLONE="$package/.."

# ./mvnw verify builds the example plugins, which one test loads.
projects=$package/../examples/target/projects
[ ! -d "$projects" ] || export CHIBAR_EXAMPLE_PLUGINS="$projects"

R CMD build "$package"
# The repositories would be asked about the packages that this one names.
printf 'options(repos = character())\n' >profile.R
# The jars alone come to the 5 MB at which the check remarks on a package's size.
export _R_CHECK_PKG_SIZES_THRESHOLD_=10
R_PROFILE_USER=$work/profile.R R CMD check --no-manual chibar_*.tar.gz || :
grep -x 'Status: OK' chibar.Rcheck/00check.log
R_LIBS=$work/chibar.Rcheck Rscript -e '
  lints <- lintr::lint_package(commandArgs(TRUE))
  print(lints)
  quit(status = length(lints) > 0)' "$package"
