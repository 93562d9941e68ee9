# What a user's own prompt segment may use of ble.sh's prompt-git. It reads files, and never runs Git.
# shellcheck disable=SC2034,SC2154

_ble_contrib_prompt_git_base='' _ble_contrib_prompt_git_base_dir=''
_ble_contrib_prompt_git_vars=(git_base git_base_dir hash branch)

# Sets the first two variables to the working tree around the current directory, and to its Git folder.
_keyline_find_repository() {
  local _kl_root=${PWD-} _kl_folder
  _ble_contrib_prompt_git_base='' _ble_contrib_prompt_git_base_dir=''
  while [[ $_kl_root == /* ]]; do
    _kl_folder=$_kl_root/.git
    if [[ -f $_kl_folder && -r $_kl_folder ]]; then
      IFS= builtin read -r _kl_folder <"$_kl_root/.git" || :
      _kl_folder=${_kl_folder#gitdir: }
      [[ $_kl_folder == /* ]] || _kl_folder=$_kl_root/$_kl_folder
    fi
    if [[ -f $_kl_folder/HEAD ]]; then
      _ble_contrib_prompt_git_base=$_kl_root _ble_contrib_prompt_git_base_dir=$_kl_folder
      break
    fi
    _kl_root=${_kl_root%/*}
  done
}

# Sets the caller's git_base and git_base_dir. Fails outside a repository.
ble/contrib/prompt-git/initialize() {
  _keyline_find_repository
  git_base=$_ble_contrib_prompt_git_base git_base_dir=$_ble_contrib_prompt_git_base_dir
  [[ -n $git_base ]]
}

# Sets the caller's branch and hash. The hash of a branch is known only while the branch has a file of its own.
ble/contrib/prompt-git/update-head-information() {
  branch='' hash=''
  [[ ! -r $git_base_dir/HEAD ]] || builtin read -r hash <"$git_base_dir/HEAD" || :
  [[ $hash == 'ref: refs/heads/'* ]] || return 0
  branch=${hash#ref: refs/heads/} hash=''
  [[ ! -f $git_base_dir/refs/heads/$branch ]] || builtin read -r hash <"$git_base_dir/refs/heads/$branch" || :
}
