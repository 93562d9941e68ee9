import { type CommandCall, type CommandResult, type PluginApi, UserError } from "@keyline/edit";
import { singleQuoted } from "@keyline/syntax";
import { abbreviationMessages } from "./messages.ts";
import type { Abbreviation, AbbreviationKind, Abbreviations } from "./table.ts";

const TYPES: ReadonlyMap<string, AbbreviationKind> = new Map([
  ["wordwise", "w"],
  ["dynamic", "m"],
  ["inline", "i"],
  ["linewise", "l"],
  ["suffix", "s"],
]);

/** The command that would define `abbreviation` again. */
function definitionOf({ kind, name, value, marker }: Abbreviation, coloured: boolean): string {
  const paint = (text: string, colour: number): string => (coloured ? `\x1b[${colour}m${text}\x1b[m` : text);
  const cursor = marker === undefined ? "" : `--set-cursor=${singleQuoted(marker)} `;
  const flags = cursor + (kind === "w" ? "" : `-${kind} `) + (name.startsWith("-") ? "-- " : "");
  const key = /^[\w.,:+@%/-]+$/.test(name) ? name : singleQuoted(name);
  return `ble-sabbrev ${flags}${paint(key, 1)}=${paint(singleQuoted(value), 32)}\n`;
}

/** Answers `ble-sabbrev`. A bad option changes nothing. */
export function sabbrevCommand(
  api: PluginApi,
  table: Abbreviations,
  { args, toTerminal }: CommandCall,
): CommandResult {
  const say = api.messages(abbreviationMessages);
  const definitions: Abbreviation[] = [];
  const names: string[] = [];
  let kind: AbbreviationKind | undefined;
  let marker: string | undefined;
  let removes = false;
  let colour = "auto";
  let optionsEnded = false;
  const words = [...args];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (optionsEnded || !/^-[^=]/.test(word)) {
      // A name may itself start with `=`.
      const at = word.indexOf("=", 1);
      if (at < 0 && word.startsWith("=")) throw new UserError(say("noName", { text: word }));
      if (at < 0) names.push(word);
      else
        definitions.push({ kind: kind ?? "w", name: word.slice(0, at), value: word.slice(at + 1), marker });
    } else if (word === "--") optionsEnded = true;
    else if (word === "--help") return { stdout: say("help") };
    else if (/^--set-cursor(?:=|$)/.test(word)) marker = word.slice("--set-cursor=".length) || "%";
    else if (word === "--reset") removes = true;
    else if (/^--color(?:=(?:auto|always|never))?$/.test(word))
      colour = word.slice("--color=".length) || "auto";
    else if (/^--type(?:=|$)/.test(word)) {
      const name = word === "--type" ? (words.shift() ?? "") : word.slice("--type=".length);
      kind = TYPES.get(name);
      if (!kind) throw new UserError(say("unknownType", { name }));
    } else if (/^-[wmilsr]+$/.test(word)) {
      removes ||= word.includes("r");
      kind = (word.match(/[wmils]/g)?.at(-1) as AbbreviationKind | undefined) ?? kind;
    } else throw new UserError(say("unknownOption", { option: word }));
  }

  if (definitions.some((one) => one.marker !== undefined && "ms".includes(one.kind)))
    throw new UserError(say("noCursor"));

  const concerned = definitions.length > 0 && names.length === 0 ? [] : table.list();
  const chosen = concerned.filter((one) =>
    names.length > 0 ? names.includes(one.name) : one.kind === (kind ?? one.kind),
  );
  if (removes) for (const one of chosen) table.remove(one);
  for (const one of definitions) table.define(one);
  if (removes) return {};
  const plain = !toTerminal || api.editor.display.dumb || api.shell.facts.variables.get("NO_COLOR");
  const coloured = colour === "always" || (colour === "auto" && !plain);
  const missing = names.filter((name) => !chosen.some((one) => one.name === name));
  return {
    status: missing.length > 0 ? 1 : 0,
    stdout: chosen.map((one) => definitionOf(one, coloured)).join(""),
    stderr: missing.map((name) => `ble-sabbrev: ${say("notDefined", { name })}\n`).join(""),
  };
}
