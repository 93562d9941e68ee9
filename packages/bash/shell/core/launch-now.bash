# In keyline.bash, Node boots while Bash reads the parts that follow this one.
# shellcheck disable=SC2154

[[ -n $_keyline_obstacle ]] || _keyline_launch || :
