// One key for each widget of ble.sh's default keymaps, as ble.sh itself lists them, on a few lines each.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { keyEvent, keysOf, parseKeys } from "@keyline/decoder";
import { splitWords } from "@keyline/syntax";
import type { Edit } from "./editing.ts";
import { remembered, settle, start } from "./shells.ts";

const MIDDLE = "echo one_1 t¦wo-2 'a b' /usr/lib";
const END = "ls ~ al¦";
const LINES = "if true; then\n  echo ¦x (10) y\n  echo ab\nfi";

/** For each keymap: whether it is Vi's, the keys that lead into it and out of it, and its lines. */
const KEYMAPS: Readonly<Record<string, readonly [vi: boolean, into: string, out: string, lines: string[]]>> =
  {
    emacs: [false, "", "", [MIDDLE, END, LINES]],
    isearch: [false, "C-r e c", "", [END]],
    nsearch: [false, "C-x C-p", "", ["ec¦"]],
    lastarg: [false, "M-.", "", [END]],
    yankpop: [false, "C-w C-a C-y M-y", "", [END]],
    dabbrev: [false, "C-x C-r", "", ["echo t¦"]],
    vi_imap: [true, "", "", [MIDDLE, END, LINES]],
    vi_nmap: [true, "f7", "", [MIDDLE, END, LINES]],
    vi_omap: [true, "f7 d", "", [MIDDLE, LINES]],
    vi_xmap: [true, "f7 v l l", "", [MIDDLE, LINES]],
    vi_smap: [true, "f7 g h S-right", "", [MIDDLE, LINES]],
    vi_cmap: [true, "f7 0 ! $ e c h o SP a _ b SP c - d left left", "X RET", ["a¦b"]],
  };

const PRIMER = "f7 0 ! $ e c h o SP a _ b SP c z RET";

/** The keys that a widget needs before it, and after it, to show what it does. `%` is its own. */
const AROUND: readonly (readonly [widget: RegExp, keys: string])[] = [
  [/quoted-insert/, "% C-a"],
  [/character-search|zap-to-char|search-(for|back)ward-char|replace-char/, "% o"],
  [/search-char-(reverse-)?repeat/, "f o %"],
  [/vi-command\/search-(for|back)ward$|rot13-or-search/, "% e c RET"],
  [/vi-command\/search-(reverse-)?repeat/, "/ o RET %"],
  [/commandline/, "% RET"],
  [/accept-and-next/, "up up %"],
  [/nsearch-\w+-again/, "C-x < e c RET C-g %"],
  [/history-isearch/, "% e c"],
  [/history-nsearch-\w+ward$/, "% e c RET"],
  [/execute-named-command/, "% e n d - o f - l i n e RET"],
  [/text-object/, "% w"],
  [/set-mark$/, "% a"],
  [/goto-mark/, "m a 0 % a"],
  [/vi-command\/register/, "% a y l"],
  [/record-register/, "% a x q @ a"],
  [/play-register/, "q a l q % a"],
  [/vi_nmap\/repeat|vi_nmap\/(undo|revert)/, "x %"],
  [/vi_nmap\/redo/, "x u %"],
  [/vi_nmap\/paste/, "y l %"],
  [/vi_xmap\/paste/, "y g v o %"],
  [/previous-visual-area/, "v f7 0 %"],
  [/previous-point/, "0 %"],
  [/emacs\/(undo|revert)/, "C-h %"],
  [/emacs\/redo/, "C-h C-_ %"],
  [/yank-pop/, "C-w C-a C-y %"],
  [/start-keyboard-macro/, "% a C-x ) C-x e"],
  [/(end|call|print)-keyboard-macro/, "C-x ( a C-x ) %"],
  [/append-arg|universal-arg/, "% right"],
];

/** Widgets that start another program or depend on the machine, and ble.sh's own bookkeeping. */
const LEFT_OUT = /command-help|edit-and-execute|context=(username|hostname)|vi-command:q|__|batch-insert/;

/** What completion offers for any word would depend on the machine, and on each shell's own functions and variables. */
function linesFor(widget: string, usual: readonly string[]): readonly string[] {
  if (usual.length === 1 || !/(^|\/)(menu-)?complete/.test(widget)) return usual;
  if (/context=command/.test(widget)) return ["compop¦"];
  return /context=variable/.test(widget) ? ["echo HISTIGN¦"] : ["cat al¦", "cat be¦ x"];
}

/** Whether a terminal has a plain way to send `keys`. */
function canType(keys: string): boolean {
  try {
    return parseKeys(keys).every((key) => keysOf(keyEvent(key).raw)[0]?.key === key && key !== "ESC");
  } catch {
    return false;
  }
}

/** What `ble-bind -P` prints for the keymaps. */
async function listBindings(): Promise<string> {
  const list = `for map in ${Object.keys(KEYMAPS).join(" ")}; do ble-bind -m $map -P; done >~/keys; echo "$?."`;
  const shell = await start("blesh", { rc: "set -o vi", timeout: 120_000 });
  await settle(shell, 500);
  shell.send(`${list}\n`);
  await shell.waitFor(/^0\.$/m);
  const listed = readFileSync(join(shell.home, "keys"), "utf8");
  await shell.close();
  return listed;
}

/** A case, and the keymap and widget that it tries. */
export interface WidgetCase extends Edit {
  readonly name: string;
}

/** The cases for all the widgets. */
export async function widgetCases(): Promise<WidgetCase[]> {
  const cases = new Map<string, WidgetCase[]>();
  for (const binding of (await remembered(Object.keys(KEYMAPS), listBindings)).split("\n")) {
    const [, , keymap = "", flag, bound = "", widget = ""] = splitWords(binding)?.words ?? [];
    const key = bound === "__defchar__" ? "q" : bound;
    const name = `${keymap} ${widget}`;
    const [vi = false, into, out, lines = []] = KEYMAPS[keymap] ?? [];
    if (flag !== "-f" || cases.has(name) || LEFT_OUT.test(widget) || /_/.test(key.slice(1, -1))) continue;
    if (!canType(key)) continue;
    const motion = keymap === "vi_nmap" && /operator (?!filter)/.test(widget) ? "% e" : "%";
    const filters = /operator filter/.test(widget) && keymap !== "vi_omap";
    // On the command line, Enter ends a search first. Its own history gets a known newest entry.
    const recalls = keymap === "vi_cmap" && /history|dabbrev/.test(widget);
    const around = filters
      ? `% ${keymap === "vi_nmap" ? "l" : ""} r e v RET`
      : (AROUND.find(([pattern]) => pattern.test(widget))?.[1] ?? motion);
    const [first = "", last = ""] = around.split("%");
    // An operator takes the first motion, and a selection sets no mark, so what prepares for the key comes before it.
    const early = keymap === "vi_omap" || (keymap === "vi_xmap" && /goto-mark/.test(widget));
    const lead = early ? into?.replace("f7", `f7 ${first}`) : `${into} ${first}`;
    const ending = recalls && /isearch/.test(widget) ? "RET" : "";
    const keys = `${recalls ? PRIMER : ""} ${lead} ${key} ${last} ${ending} ${out}`;
    cases.set(
      name,
      linesFor(widget, lines).map((line) => ({ name, vi, line, keys: keys.trim().replace(/ +/g, " ") })),
    );
  }
  return [...cases.values()].flat();
}
