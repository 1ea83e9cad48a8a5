#compdef arcade
# Completion of arcade's commands and options in zsh.
_arcade() {
  local -a found
  found=(${(f)"$(${words[1]} completion words -- "${(@)words[2,CURRENT]}" 2>/dev/null)"})
  found=("${(@)found/$'\t'/:}")
  if [[ -n ${found[1]} ]]; then _describe arcade found; else _files; fi
}
if [[ ${funcstack[1]} == _arcade ]]; then _arcade "$@"; else compdef _arcade arcade; fi
