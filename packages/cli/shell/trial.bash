# The rc file of the Bash that `keyline` opens: the user's own, then keyline.
# shellcheck disable=SC1090,SC2034
_keyline_trial_node=$KEYLINE_TRIAL_NODE
builtin unset -v KEYLINE_TRIAL_NODE
if [[ -r ~/.bashrc ]]; then builtin source ~/.bashrc; fi
KEYLINE_NODE=${KEYLINE_NODE:-$_keyline_trial_node} builtin source "${BASH_SOURCE[0]%/*}/keyline.bash"
builtin unset -v _keyline_trial_node
