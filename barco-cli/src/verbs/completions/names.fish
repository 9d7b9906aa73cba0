# Prints the names in barco.toml, and fails where none fits.
function __barco_names
    set -l words (commandline -opc)
    set -l program (string replace -r '^~' -- $HOME $words[1])
    set -l typed (commandline -ct)
    command -q $program; and $program __complete $words[2..] "$typed" 2>/dev/null
end
complete -c barco -n '__barco_names >/dev/null' -s t -l target -x -a '(__barco_names)'
complete -c barco -n '__barco_names >/dev/null' -f -a '(__barco_names)'
