#!/bin/sh
# Makes sure that a JDK and Maven are there, installing them where apt allows it.
set -eu

if command -v mvn >/dev/null && { command -v javac >/dev/null || [ -x "${JAVA_HOME:-}/bin/javac" ]; }; then
  exit 0
fi
if command -v apt-get >/dev/null && [ "$(id -u)" = 0 ]; then
  echo "flowsight: installing a JDK and Maven"
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq default-jdk-headless maven
else
  echo "flowsight: building needs JDK 17 or newer and Maven 3.8 or newer on the PATH"
  exit 2
fi
