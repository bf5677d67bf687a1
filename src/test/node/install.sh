#!/bin/sh
# Installs the pinned programs into target/node, beside copies of the scripts that use them.
set -eu
mkdir -p target/node
cp src/test/node/package.json src/test/node/*.mjs target/node/
cd target/node
npm install --ignore-scripts --no-audit --no-fund --no-package-lock --loglevel=error
