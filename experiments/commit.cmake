# Writes the commit of SOURCE to OUTPUT as a string literal, and leaves the file alone if it already says so.
cmake_minimum_required(VERSION 3.22)
set(commit "unknown")
if(EXISTS ${SOURCE}/.git)
  execute_process(COMMAND git -C ${SOURCE} rev-parse --short=12 HEAD
                  OUTPUT_VARIABLE head OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  execute_process(COMMAND git -C ${SOURCE} --no-optional-locks status --porcelain -- engine experiments
                  OUTPUT_VARIABLE changes ERROR_QUIET)
  if(head AND changes)
    set(commit "${head}-modified")
  elseif(head)
    set(commit "${head}")
  endif()
endif()
file(CONFIGURE OUTPUT ${OUTPUT} CONTENT "\"@commit@\"\n" @ONLY)
