# Bash completion for smartlcd. The words come from the program's own help.
_smartlcd() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} command=${COMP_WORDS[1]} choices=
    if ((COMP_CWORD == 1)); then
        choices=$("$1" --help | sed -n 's/^  \([a-z][a-z-]*\) .*/\1/p')
    elif [[ $command == ctl ]] && ((COMP_CWORD == 3)); then
        choices=$("$1" ctl --help | sed -n '/^Steps:/,$s/^  \([a-z-]*\).*/\1/p')
    elif [[ $before == --model ]]; then
        choices=$("$1" models | sed -n 's/^\([A-Z][A-Z0-9-]\{4,\}\) .*/\1/p')
    elif [[ $word == -* ]]; then
        choices=$("$1" "$command" --help 2>/dev/null | grep -o -e '--[a-z][a-z0-9-]*')
    elif [[ $before == --* ]]; then
        choices=$("$1" "$command" --help 2>/dev/null | sed -n "s/^ *$before \([a-z]*|[a-z|]*\).*/\1/p" | tr '|' ' ')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word" | sort -u)
}
complete -o default -F _smartlcd smartlcd
