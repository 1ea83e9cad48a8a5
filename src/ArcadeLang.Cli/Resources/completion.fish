# Completion of arcade's commands and options in fish.
function __arcade_words
    set -l words (commandline --tokenize --current-process --cut-at-cursor)
    set -l current (commandline --current-token)
    $words[1] completion words -- $words[2..] "$current" 2>/dev/null | string match "*"
    or __fish_complete_path "$current"
end
complete --command arcade --no-files --arguments '(__arcade_words)'
