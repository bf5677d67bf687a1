#!/bin/sh
# Takes the place of jpackage's Linux launcher, which asks rpm and dpkg about itself at every start.
# A scheduled job has no locale, and Java would then read arguments and file names as ASCII.
case "${LC_ALL:-${LC_CTYPE:-${LANG:-C}}}" in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
self=$(command -p readlink -f "$0")
app=${self%/*/*}/lib/app
exec "${self%/*/*}/lib/runtime/bin/java" @OPTIONS@ "-XX:SharedArchiveFile=$app/rest.jsa" -cp "@CLASSPATH@" app.docket.Main "$@"
