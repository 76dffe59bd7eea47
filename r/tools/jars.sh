#!/bin/sh
# Puts the jars in inst/java. R CMD build works on a copy of the package alone,
# which gets the Java sources through the links in tools/sources.
set -eu

for root in .. tools/sources; do
  if [ -f "$root/chibar" ] && [ -f "$root/cli/pom.xml" ]; then
    CHIBAR_ARCHIVE=off sh "$root/chibar" --version
    rm -rf inst/java
    mkdir -p inst/java
    cp "$root"/cli/target/launcher/lib/*.jar inst/java
    exit 0
  fi
done

if ! ls inst/java/chibar-cli-*.jar >/dev/null 2>&1; then
  echo "error: This copy of the package has neither the jars nor the Java sources." >&2
  echo "Install it from a whole clone of chibar, or from a tarball that R CMD build made in one." >&2
  exit 1
fi
