// Presses keys on a given line in either shell, and reads the line back through a widget that both can run.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { TestBash } from "@keyline/testing";
import { type Side, settle, start, WATCHED } from "./shells.ts";

/** Keys on a line. In `line`, `¦` stands for the cursor. In the Vi mode, `F7` leaves Insert mode. */
export interface Edit {
  readonly vi: boolean;
  readonly line: string;
  readonly keys: string;
}

/** F5 fills the line, F6 reports it, F7 returns to Normal mode, F8 abandons the line, and F9 ends a run of kills. */
const BLERC = String.raw`
bleopt keymap_vi_operatorfunc:=U complete_auto_complete= highlight_syntax= edit_bell= decode_error_kseq_vbell=
HISTIGNORE='*'
function ble/widget/test/fill {
  local before after
  { IFS= read -r -d '' before; IFS= read -r -d '' after; } <~/line
  ble/widget/insert-string KILLED; ble/widget/kill-backward-line
  ble/widget/insert-string "$before$after"
  _ble_edit_ind=@{#before} _ble_edit_mark=0
}
function ble/widget/test/report {
  local text=@{_ble_edit_str::_ble_edit_ind}¦@{_ble_edit_str:_ble_edit_ind}
  [[ $_ble_decode_keymap != vi_[xs]map && $_ble_edit_mark_active != S ]] || text+=" from $_ble_edit_mark"
  [[ $_ble_decode_keymap != emacs || $_ble_edit_kill_ring == KILLED ]] || text+=" killed <$_ble_edit_kill_ring>"
  printf 'line %s %s\0' "$_ble_decode_keymap" "@{text//"$HOME"/HOME}" >>~/log
}
ran() { printf 'ran %s\0' "$1" >>~/log; }
blehook PREEXEC+=ran
bind_all() {
  for map; do
    ble-bind -m $map -f f5 test/fill; ble-bind -m $map -f f6 test/report; ble-bind -m $map -f f8 discard-line
    ble-bind -m $map -f f9 nop
  done
}
bind_vi() {
  bind_all vi_{i,n,o,x,s}map
  ble-bind -m vi_imap -f f7 vi_imap/normal-mode; ble-bind -m vi_nmap -f f7 nop; ble-bind -m vi_omap -f f7 vi_omap/cancel
  ble-bind -m vi_xmap -f f7 vi_xmap/exit; ble-bind -m vi_smap -f f7 vi_xmap/exit
}
blehook/eval-after-load keymap_emacs 'bind_all emacs'
blehook/eval-after-load keymap_vi bind_vi
`.replaceAll("@{", "${");

/** A shell in one editing mode, which starts anew when a case has left it stuck. */
export class Typist {
  readonly #side: Side;
  readonly #vi: boolean;
  #shell: TestBash | undefined;

  constructor(side: Side, vi: boolean) {
    this.#side = side;
    this.#vi = vi;
  }

  /** The commands that `edit` ran, and the keymap and line that it left. */
  async outcome({ line, keys }: Edit): Promise<string> {
    this.#shell ??= await this.#start();
    const shell = this.#shell;
    const [before = "", after = ""] = line.split("¦");
    writeFileSync(join(shell.home, "line"), `${before}\0${after}\0`);
    writeFileSync(join(shell.home, "log"), "");
    try {
      await this.#press(`f5 f9 ${keys}`);
      const outcome = await this.#report(shell);
      await this.#press(this.#vi ? "f7 f7 i f8" : "f8");
      // Between two lines the terminal itself acts on some control keys.
      if (this.#side === "keyline") await this.#report(shell, true);
      shell.clearOutput();
      return outcome;
    } catch {
      await this.close();
      return "no answer";
    }
  }

  async close(): Promise<void> {
    await this.#shell?.close();
    this.#shell = undefined;
  }

  async #start(): Promise<TestBash> {
    const rc = `${WATCHED.rc}\n${this.#vi ? "set -o vi" : ""}`;
    const shell = await start(this.#side, { ...WATCHED, rc, blerc: BLERC, timeout: 8000 });
    await settle(shell, 500);
    return shell;
  }

  async #press(keys: string): Promise<void> {
    const shell = this.#shell;
    for (const key of shell ? keys.trim().split(/\s+/) : []) {
      shell?.keys(key);
      // Only ble.sh does something else with keys that come quickly.
      if (shell && (key === "ESC" || this.#side === "blesh")) await settle(shell, key === "ESC" ? 150 : 15);
    }
  }

  async #report(shell: TestBash, anew = false): Promise<string> {
    if (anew) writeFileSync(join(shell.home, "log"), "");
    const log = (): string => readFileSync(join(shell.home, "log"), "utf8");
    shell.keys("f6");
    await shell.waitFor(() => /(^|\0)line .*\0$/s.test(log()));
    return log().slice(0, -1).replaceAll("\0", "; ");
  }
}
