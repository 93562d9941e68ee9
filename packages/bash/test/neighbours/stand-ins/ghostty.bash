# Marks in the manner of Ghostty and kitty: an element appended to PROMPT_COMMAND, which decorates PS1 and PS0.
# shellcheck disable=SC2016
decorate() {
  [[ ! -v prompted ]] || printf '\e]133;D;0\a'
  printf '\e]133;P;k=i\a\e]7;kitty-shell-cwd://%s\a' "$PWD"
  [[ $PS1 == *133* ]] || PS1='\[\e]133;P;k=i\a\]'$PS1'\[\e]133;B\a\]'
  [[ ${PS0-} == *133* ]] || PS0+='$(printf "\e]133;C;\a" >/dev/tty)'
  prompted=1
}
if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 501)); then
  PROMPT_COMMAND+=('decorate 2>/dev/null')
else
  PROMPT_COMMAND[0]+=$'\ndecorate 2>/dev/null'
fi
