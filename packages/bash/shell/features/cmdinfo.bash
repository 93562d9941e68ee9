# Runs the completers that are written for ble.sh: functions called ble/cmdinfo/complete:COMMAND.
# shellcheck disable=SC2034,SC2154,SC2317,SC2329

# _keyline_cmdinfo FUNCTION WORD VALUE: leaves five fields for each candidate in COMPREPLY. They are its form
# (`name`, `file`, `code`, or `list` for one of keyline's own lists), its text, suffix, description and style.
_keyline_cmdinfo() {
  local COMPS=$2 COMPV=$3 COMP1=$((COMP_POINT - ${#2})) COMP2=$COMP_POINT COMP_PREFIX=''
  local comp_line=$COMP_LINE comp_point=$COMP_POINT comp_cword=$COMP_CWORD comp_words=("${COMP_WORDS[@]}")
  local comp_type='' comp_opts='' comps_flags=v cand_count=0 _kl_candidates=(begun)
  local _ble_complete_yield_varnames=(_kl_unused)
  local -A _kl_styles
  "$1" '' || :
  COMPREPLY=("${_kl_candidates[@]:1}")
}

# _keyline_yield ACTION WORD DATA STYLE: asks the action how the word is to be written.
_keyline_yield() {
  local INSERT=$2 insert suffix='' desc='' _kl_form=code
  _keyline_act "$1" initialize
  insert=$INSERT
  _keyline_act "$1" complete
  _keyline_act "$1" get-desc
  _kl_candidates+=("$_kl_form" "$insert" "$suffix" "$desc" "$4")
  cand_count=$((cand_count + 1))
}

_keyline_act() {
  ! builtin declare -F -- "ble/complete/action:$1/$2" >/dev/null || "ble/complete/action:$1/$2" || :
}

ble/complete/action/quote-insert() { _kl_form=name; }
ble/complete/action/complete.addtail() { suffix+=${1-}; }
# A quotation is closed in any case.
ble/complete/action/complete.close-quotation() { :; }

# _keyline_define_action NAME FORM SUFFIX DESCRIPTION: the last two are shell code.
_keyline_define_action() {
  local _kl_action=ble/complete/action:$1
  builtin declare -F -- "$_kl_action/initialize" >/dev/null || builtin eval "
    function $_kl_action/initialize { _kl_form=$2; }
    function $_kl_action/complete { suffix+=$3; }
    function $_kl_action/get-desc { desc=$4; }"
}

# _keyline_option_field N: the Nth field of the data of a `mandb` candidate: option, argument, suffix, description.
_keyline_option_field() {
  local _kl_rest=$DATA$'\034\034\034' _kl_n
  for ((_kl_n = 1; _kl_n < $1; _kl_n++)); do _kl_rest=${_kl_rest#*$'\034'}; done
  _kl_field=${_kl_rest%%$'\034'*}
}

# shellcheck disable=SC2016
{
  _keyline_define_action plain name '' ''
  _keyline_define_action substr name '' '$DATA'
  _keyline_define_action word name '" "' '$DATA'
  _keyline_define_action literal-substr code '' '$DATA'
  _keyline_define_action literal-word code '" "' '$DATA'
  _keyline_define_action file file '" "' ''
  _keyline_define_action command name '" "' ''
  _keyline_define_action variable name '" "' ''
}
ble/complete/action:mandb/initialize() { _kl_form=name; }
ble/complete/action:mandb/complete() {
  local _kl_field
  _keyline_option_field 3
  suffix+=$_kl_field
}
ble/complete/action:mandb/get-desc() {
  local _kl_field
  _keyline_option_field 4
  desc=$_kl_field
}

# ble/complete/cand/yield.batch ACTION [DATA]: offers each word of the array `cands`.
ble/complete/cand/yield.batch() {
  local _kl_each
  for _kl_each in "${cands[@]}"; do ble/complete/cand/yield "$1" "$_kl_each" "${2-}"; done
}

# ble/complete/cand/yield-filenames ACTION FILE...
ble/complete/cand/yield-filenames() {
  local cands=("${@:2}")
  ble/complete/cand/yield.batch "$1"
}

# ble/complete/source:wordlist [-r] [-W] [--] WORD...: offers those that go on from the typed word. With -r they
# are shell code, and with -W no space follows.
ble/complete/source:wordlist() {
  local _kl_literal='' _kl_action=word _kl_each
  while [[ ${1-} == -* ]]; do
    _kl_each=$1
    builtin shift
    [[ $_kl_each != -- ]] || break
    [[ $_kl_each != *r* ]] || _kl_literal=literal-
    [[ $_kl_each != *W* ]] || _kl_action=substr
  done
  for _kl_each; do
    [[ $_kl_each != "$COMPV"* ]] || ble/complete/cand/yield "$_kl_literal$_kl_action" "$_kl_each"
  done
}

_keyline_yield_list() { _kl_candidates+=(list "$1" '' '' ''); }
ble/complete/source:file() { _keyline_yield_list files; }
ble/complete/source:dir() { _keyline_yield_list directories; }
ble/complete/source:command() { _keyline_yield_list commands; }
ble/complete/source:variable() { _keyline_yield_list variables; }
ble/complete/source:user() { _keyline_yield_list users; }
ble/complete/source:hostname() { _keyline_yield_list hosts; }
