# Offers the names in barco.toml, and fails where none fits. A name is quoted, and never expanded.
_barco_names() {
    local name typed=${COMP_WORDS[COMP_CWORD]} special=$'["\'$`\\\\!]'
    COMPREPLY=()
    while IFS= read -r name; do
        # Within open quotes, a backslash would become part of the name.
        [[ $typed == [\"\']* && ! $name =~ $special ]] || printf -v name %q "$name"
        COMPREPLY+=("${name//\\,/,}")
    done < <("${1/#\~/$HOME}" __complete "${COMP_WORDS[@]:1:COMP_CWORD-1}" "$2" 2>/dev/null)
    ((${#COMPREPLY[@]}))
}
