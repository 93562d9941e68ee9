# Every global variable of the Bash side, with its meaning. A flag is 1 or empty. A variable that is only
# described here, as "# NAME: meaning", has no value yet: being unset means something, or the file named sets it.
# shellcheck disable=SC2034

## The installation

# The folder of keyline.bash. Once it is set, sourcing that file again does nothing.
_keyline_base=
# The folder of the libraries that are read on first use.
_keyline_lib=
# The libraries that have been read, by name.
builtin declare -gA _keyline_libraries
# The Node that runs the helper.
_keyline_node=
# A Bash to run scripts with: this one's own program, where that can be found.
_keyline_bash=
# _keyline_before_5_1: flag for a Bash older than 5.1 (handover.bash).
# _keyline_loading: the user's shell options while keyline.bash is read (obstacles.bash); unset afterwards.
# _keyline_early: code that restores the variables of a helper which early.bash has started, until it is adopted.
# _keyline_early_setup, _keyline_early_fds: what that helper was started with, and its descriptors.
# _keyline_trial_node: the Node of `keyline`'s trial shell, while its rc file runs (trial.bash in the CLI).

## What the user has done to the shell (obstacles.bash)

# _keyline_obstacle: what keyline cannot work with, as of the last prompt; else empty.
# _keyline_reported_obstacle: the obstacle that the user has been told of.
# _keyline_echo_disabled: flag for `enable -n echo`.

## The channel to the helper

# The secret that marks this shell's messages. Empty while there is no helper.
_keyline_channel_key=
# The descriptors of the pipes: the shell's own to the helper and back, and those that its subshells share.
_keyline_up='' _keyline_down='' _keyline_side_up='' _keyline_side_down=''
# The descriptor for a long history list, which a copy of the shell writes.
_keyline_bulk=
# The descriptor of a pipe with one byte in it. The subshell that has read the byte may use the shared pipes.
_keyline_lock=
# All of those descriptors, for closing them.
_keyline_fds=()
# The number of the last conversation.
_keyline_serial=0
# _keyline_redirect: the form of `exec` whose redirections stay (obstacles.bash).

## The helper's health

# The process that runs the helper, and reports its end.
_keyline_supervisor_pid=
# When the last three helpers were started, in seconds, newest first.
_keyline_starts=()
# Flags: the helper has not had a prompt yet; it has answered at least once.
_keyline_helper_is_new='' _keyline_helper_answered=''
# How the helper ended: a status or a signal's name. Empty while it runs.
_keyline_helper_exit=
# A helper that is at work says so every moment. After two silences of this many seconds it counts as hung.
_keyline_timeout=5
# The descriptor of the pipe in which a helper keeps the line for the next one. It outlives the other pipes.
_keyline_drafts=

## The hand-over from Readline

# Flag: keyline edits the lines, between ble-attach and ble-detach.
_keyline_attached=
# Flag: the first prompt has begun, so calls are answered at once. A call that needs its answer sets it locally.
_keyline_prompted=
# Flag: the helper has been asked for a line and has not ended it.
_keyline_editing=
# Functions to call before each prompt, and with the line before it is given to Bash.
_keyline_before_prompt=() _keyline_before_command=()
# The index of our hook in PROMPT_COMMAND.
_keyline_slot=999
# Flag: Readline reads our trigger in place of the terminal.
_keyline_readline_suspended=
# The letters of the `set` options that are off while our code runs.
_keyline_suspended_options=
# Readline's keymaps in which the trigger is bound.
_keyline_keymaps=()
# The keymaps whose tables of keys are kept from being dropped, between spaces.
_keyline_pinned=
# How many prompts in a row have not reached the trigger.
_keyline_missed_handovers=0
# How many times in a row the user has ended the input, for IGNOREEOF.
_keyline_eofs=0
# What has just told the user of the jobs, so that `exit` need not: `eof`, a `line`, or nothing.
_keyline_warned=
# _keyline_hook: our code in PROMPT_COMMAND (prompt-hook.bash).
# _keyline_ps0_rehook: our text in PS0, which puts the hook back (prompt-hook.bash).
# _keyline_empty_map: lets that text assign without printing (prompt-hook.bash).
# _keyline_trigger, _keyline_trigger_keys: the code that Readline runs for us, and its keys (handover.bash).
# _keyline_lookahead_keys, _keyline_lookahead_action: the binding that makes Readline read ahead (handover.bash).
# _keyline_stdin, _keyline_stderr: the terminal's descriptors while Readline is suspended; else unset.
# _keyline_ignoreeof: meanwhile, "=" and the user's IGNOREEOF, or empty if there was none; else unset.
# _keyline_histignore: likewise for HISTIGNORE, from _keyline_hide_line until _keyline_fail.
# _keyline_displaced_hook: the same for PROMPT_COMMAND[0], while a Ctrl-C waits there; else unset.

## The terminal

# The channel's key and the locale variables, when the helper was last told the character set.
_keyline_locale=
# What `stty -g` printed before the helper's first prompt.
_keyline_modes=
# Flag: Ctrl-C may have left the terminal without echo.
_keyline_echo_lost=
# Flag: the terminal is raw, and it falls to us to restore those modes.
_keyline_keys_held=
# Flag: keys were still unread when the last line ended, so the terminal has not echoed them.
_keyline_keys_left=
# What `stty -g` printed before echo was turned off for a key's command.
_keyline_echo_modes=
# Flags: a key's command has run during this line; `exit` is our function while it runs.
_keyline_binding_ran='' _keyline_exit_watched=
# _keyline_size: the columns and rows at the end of the last line; unset before the first.

## The last command

# Its $?, its PIPESTATUS and its $_.
_keyline_status=0 _keyline_pipestatus=(0) _keyline_last_argument=''

## Prompts

# How many prompts there have been.
_keyline_prompts=0
# The expanded PS1.
_keyline_prompt=
# The code that runs around a prompt, in which the helper looks for a terminal's own integration.
_keyline_prompt_code=
# The prompt's hooks when they were last read.
_keyline_hooks_read=
# `row` if they seem to print text that PS1 is to follow.
_keyline_hooks_print=
# What the shell prints when it ends.
_keyline_exit_mark=
# _keyline_template: PS1 ready to be expanded, or a reference to PS1 when other hooks run after ours.
# _keyline_prompt_letters: the letters whose escapes are functions of the user's; unset while there are none.
# _keyline_spelt_ps1: PS1 with those escapes written as \q{LETTER}, if it has any sequence.
# _keyline_prompt_is_stale: set until the prompt has been made anew: 1 with PROMPT_COMMAND, empty for its segments alone.
# _keyline_deferred: the subject, state, time and file of each worker of prompt-defer (prompt-defer.bash).
# _keyline_start_file: a file as old as the running command (examples.bash).
# _keyline_ps1: the user's PS1 while Readline is given an empty one; else unset.
# _keyline_mark: stands for \q{...} and \g{...} while Bash expands a prompt (prompts.bash).

## History

# Flag: the trap on SIGHUP is ours, and saves the history.
_keyline_hangup_trapped=
# _keyline_lithist_lent: flag: `lithist` is on for one command. Unset until the first time.
# _keyline_saved_histignore: whether HISTIGNORE was set, and its attributes, while a line is kept out; else unset.

## Settings

# The calls that changed a setting, each as its file, its line, a count of words and the words. A new helper
# gets them all.
_keyline_call_log=()
# How many elements of the log this helper has, and how many any helper has answered.
_keyline_sent=0 _keyline_reported=0
# The elements of the log that the settings file made: the first, and the one after the last.
_keyline_settings_from=0 _keyline_settings_to=0
# The settings file, or empty.
_keyline_rcfile=
# Flag: the settings file was searched for, and not named.
_keyline_rcfile_searched=
# The value that each $bleopt_NAME was given, by NAME.
builtin declare -gA _keyline_options
# Code that waits until a prompt is drawn.
_keyline_idle=()
# _keyline_imported: the names that ble-import has loaded (imports.bash).
# _keyline_callbacks: pairs of code that waits for imports, and the quoted names that it needs (imports.bash).
# _keyline_widgets_exported: set once built-in widgets have functions named ble/widget/NAME.
# _keyline_pushed: by a function's name, the quoted definitions that ble/function#push has set aside (utilities.bash).
# _keyline_terminal_is_due: flag: the line that is being accepted wants the terminal repaired (utilities.bash).
# _keyline_spool: the descriptor of the file that ble/util/assign reuses; unset until its first call.

## blehook, all unset until hooks.bash is read

# _keyline_hook_names: the hooks that exist.
# _keyline_on_*: the handlers of each hook; unset while it has none.
# _keyline_settings_hooks: the handlers that the settings file added, as NAME=CODE, which ble-reload takes back.
# _keyline_fired_hooks: the *_load hooks that have run, and ATTACH while attached, between spaces.
# _keyline_first_hook: our code at the start of PROMPT_COMMAND.
# _keyline_exported_first_hook: that code in a form that a child Bash passes over.
# _keyline_trap_status, _keyline_trap_argument, _keyline_trap_traced: $?, $_ and `set -x` as a trap of ours found them.
# _keyline_first_hook_ran: flag: that code has run for this prompt.
# _keyline_pipestatus_code, _keyline_pipestatus_pass: arithmetic that puts PIPESTATUS back, and its counter.
# _keyline_command: the line that is running, for POSTEXEC.
# _keyline_directory: $PWD at the last prompt, for CHPWD.
# _keyline_is_preexec: set when bash-preexec's interface is ours (bash-preexec.bash).

## Completion

# _keyline_completed: what the last completer or dynamic abbreviation gave, until the helper has fetched it.
# _keyline_compopts: the options that the running completer has changed with `compopt`.

## Other tools

# _keyline_debug_filter: how a DEBUG trap starts once it passes over our commands (neighbours.bash).
# _keyline_hidden_hook: the element of PROMPT_COMMAND that holds our hook, while a DEBUG trap is kept from seeing it.
# _keyline_debug_filtered: set by that code, which tells that the trap has it.
