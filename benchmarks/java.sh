# Sourced by the scripts that run a class of this module. It builds, and defines run_java.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
(cd "$root" && mvn -B -q -Dstyle.color=never -Dquick -Dmaven.test.skip package) >&2
export GATE_CONFIG=${GATE_CONFIG:-$root/config}

run_java() {
  # The flags of gate serve, and what the jar's manifest opens.
  local flags=(-XX:-UsePerfData -Dfile.encoding=UTF-8 -Dsun.misc.unsafe.memory.access=allow --enable-native-access=ALL-UNNAMED) package
  [[ ${GATE_JAVA_OPTS:-} == *-XX:+Use*GC* ]] || flags+=(-XX:+UseZGC)
  [ ! -e /sys/kernel/mm/transparent_hugepage/shmem_enabled ] || flags+=(-XX:+UseTransparentHugePages)
  for package in java.lang java.lang.reflect java.io java.util java.util.zip java.nio sun.nio.ch jdk.internal.misc jdk.internal.ref; do
    flags+=("--add-opens=java.base/$package=ALL-UNNAMED")
  done
  # shellcheck disable=SC2086 # The user's flags are meant to split.
  exec java "${flags[@]}" ${GATE_JAVA_OPTS:-} -cp "$root/benchmarks/target/classes:$(cat "$root/benchmarks/target/classpath")" \
    "io.limitgate.benchmarks.$1" "${@:2}"
}
