#!/bin/sh
# Takes the place of jpackage's Linux launcher, which asks rpm and dpkg about itself at every start.
self=$(command -p readlink -f "$0")
app=${self%/*/*}/lib/app
exec "${self%/*/*}/lib/runtime/bin/java" @OPTIONS@ "-XX:AOTCache=$app/docket.aot" -cp "@CLASSPATH@" app.docket.Main "$@"
