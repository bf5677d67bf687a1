# Prints the home of a JDK 25 or newer, or says that there is none.
find_jdk() {
  local home major
  for home in "${JAVA_HOME:-}" /usr/lib/jvm/* /Library/Java/JavaVirtualMachines/*/Contents/Home "$HOME"/.sdkman/candidates/java/*; do
    major=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$home/release" 2>/dev/null || true)
    if [ "${major:-0}" -ge 25 ] && [ -e "$home/bin/javac" -o -e "$home/bin/javac.exe" ]; then
      echo "$home"
      return
    fi
  done
  echo "Docket needs JDK 25 or newer. Install one, or point JAVA_HOME at it." >&2
  return 1
}
