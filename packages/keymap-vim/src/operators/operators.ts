import { applyChanges, type VimOperator } from "@keyline/edit";
import { type Commands, callOff, type Motion, type Operator, type Run, refuse } from "../engine/command.ts";
import { operateOnSelection, reach } from "../engine/grammar.ts";
import type { Vim } from "../engine/vim.ts";
import { endOfLine, left, right } from "../motions/horizontal.ts";
import { searchMotions } from "../motions/search.ts";
import { wholeLines } from "../motions/vertical.ts";
import { change, remove, yank } from "./cut.ts";
import { shifting } from "./indent.ts";
import { changingLetters, LETTER_CHANGES } from "./letters.ts";
import { filter, formatting } from "./lines.ts";
import { applyAll, partsOf } from "./region.ts";

/** The built-in operators, under ble.sh's names. */
const OPERATORS = new Map<string, Operator>([
  ["y", yank],
  ["d", remove],
  ["c", change],
  ["indent-left", shifting(-1)],
  ["indent-right", shifting(1)],
  ["filter", filter],
  ["fold", formatting(false)],
  ["fold-preserve-point", formatting(true)],
  ...Object.entries(LETTER_CHANGES).map(([name, map]) => [name, changingLetters(map)] as const),
]);

function adapt(added: VimOperator): Operator {
  return async (vim, region) => {
    const { changes, cursor } =
      (await added.apply(vim, { kind: region.kind, parts: partsOf(vim, region) })) ?? refuse();
    // It throws for changes that do not fit, before any is made.
    applyChanges(vim.text, changes);
    applyAll(vim, changes);
    vim.moveTo(cursor ?? region.from);
  };
}

function operatorFor(vim: Vim, wanted: string): Operator {
  const { settings, operators, say } = vim.host;
  const name = wanted === "map" ? settings.operatorFunction : wanted;
  const added = operators.findLast((operator) => operator.name === name);
  return added
    ? adapt(added)
    : (OPERATORS.get(name) ?? vim.memory.operators.get(name) ?? refuse(say("unknownOperator", { name })));
}

/** Runs the operator `name` on the selection, or makes it wait for a motion. A second call takes whole lines. */
export async function startOperator(vim: Vim, name: string): Promise<unknown> {
  if (vim.pending)
    return vim.pending.name === name ? reach(vim, await wholeLines(vim, { args: [], keys: [] })) : refuse();
  const operator = operatorFor(vim, name);
  if (vim.selection) return operateOnSelection(vim, name, operator);
  vim.pending = { name, operator, count: vim.count };
  vim.digits = vim.factor = undefined;
  vim.unfinished = true;
  return undefined;
}

/** The command that is short for the operator `name` with `motion`. */
export function shorthand(name: string, motion: Motion): Run {
  return async (vim) => {
    vim.pending = { name, operator: operatorFor(vim, name), count: undefined };
    return reach(vim, await motion(vim, { args: [], keys: [] }));
  };
}

function forcing(kind: "character" | "line" | "block"): Run {
  return (vim) => {
    if (!vim.pending) refuse();
    vim.pending.force = kind;
    vim.unfinished = true;
  };
}

/** Operators, and the commands that are short for one with a motion. */
export const operatorCommands: Commands = {
  "vi-command/operator": [
    "Starts the operator in its argument: `y`, `d`, `c`, `indent-left`, `indent-right`, `u`, `U`, `toggle_case`, `rot13`, `fold`, `fold-preserve-point`, `filter`, `map` or one that a plug-in added.",
    (vim, { args: [name = ""] }) => startOperator(vim, name),
  ],
  "vi_omap/operator-rot13-or-search-backward": [
    "Ends `g??`; after any other operator, searches backward.",
    (vim, call) =>
      vim.pending?.name === "rot13"
        ? startOperator(vim, "rot13")
        : searchMotions["vi-command/search-backward"]?.[1](vim, call),
  ],
  "vi_omap/cancel": ["Cancels the operator.", callOff],
  "vi_omap/__default__": ["Cancels the operator, and rings the bell.", () => refuse()],
  "vi_omap/switch-to-charwise": [
    "Makes the motion take characters, or flips whether it takes the last.",
    forcing("character"),
  ],
  "vi_omap/switch-to-linewise": ["Makes the motion take whole lines.", forcing("line")],
  "vi_omap/switch-to-blockwise": ["Makes the motion take a block.", forcing("block")],
  "vi_nmap/kill-forward-char": ["Deletes the character at the cursor.", shorthand("d", right)],
  "vi_nmap/kill-backward-char": ["Deletes the character before the cursor.", shorthand("d", left)],
  "vi_nmap/kill-forward-char-and-insert": ["Changes the character at the cursor.", shorthand("c", right)],
  "vi_nmap/kill-forward-line": ["Deletes to the end of the line.", shorthand("d", endOfLine)],
  "vi_nmap/kill-forward-line-and-insert": ["Changes to the end of the line.", shorthand("c", endOfLine)],
  "vi_nmap/kill-current-line": ["Deletes the line.", shorthand("d", wholeLines)],
  "vi_nmap/kill-current-line-and-insert": ["Changes the line.", shorthand("c", wholeLines)],
  "vi_nmap/copy-current-line": ["Yanks the line.", shorthand("y", wholeLines)],
};
