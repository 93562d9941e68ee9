# Every global variable of the Bash side, with its meaning.
# shellcheck disable=SC2034
