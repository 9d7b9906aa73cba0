# Offers the names in barco.toml, and fails where none fits.
_barco_names() {
    local -a names
    names=(${(f)"$(${${(Q)words[1]}/#\~/$HOME} __complete "${(@)words[2,CURRENT-1]}" "$PREFIX" 2>/dev/null)"})
    (( $#names )) || return
    compset -P '--target='
    compadd -a names
}
