# shellcheck shell=bash
# jars FOLDER GROUP:ARTIFACT:VERSION...: copies those jars there, once.
jars() {
  local coordinates name
  for coordinates in "${@:2}"; do
    name=${coordinates#*:}
    [ -f "$1/${name/:/-}.jar" ] || (cd "$1" && mvn --batch-mode --quiet \
      org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy -Dartifact="$coordinates" -DoutputDirectory=.)
  done
}
