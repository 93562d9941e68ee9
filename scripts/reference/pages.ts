import type { Action, OptionType } from "@keyline/edit";
import {
  type InertSettings,
  inertFaces,
  inertFunctions,
  inertOptions,
  missingImports,
  retiredOptions,
} from "@keyline/settings";
import type { Found, Key, Survey } from "./survey.ts";

const NOTICE = "<!-- Made from the declarations by `npm run docs`. Change those, not this file. -->";

/** `text` as Markdown code, whatever backquotes it holds. */
function code(text: string): string {
  return text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``;
}

/** `text` as it would be written in Bash. */
function word(text: string): string {
  if (/^[\w@%+=:,./~-]+$/.test(text)) return text;
  if (!/[\0-\x1f\x7f']/.test(text)) return `'${text}'`;
  const names: Record<string, string> = {
    "\x1b": "e",
    "\r": "r",
    "\n": "n",
    "\t": "t",
    "'": "'",
    "\\": "\\",
  };
  const spell = (c: string): string => `\\${names[c] ?? `x${c.charCodeAt(0).toString(16).padStart(2, "0")}`}`;
  return `$'${text.replace(/[\0-\x1f\x7f'\\]/g, spell)}'`;
}

function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const row = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|").replaceAll("\n", " ")).join(" | ")} |`;
  return [row(head), `|${"---|".repeat(head.length)}`, ...rows.map(row)].join("\n");
}

function page(title: string, introduction: string, ...parts: string[]): string {
  return `${[NOTICE, `# ${title}`, introduction, ...parts].join("\n\n")}\n`;
}

/** The values in an order that no locale changes. */
function sorted<T>(items: ReadonlyMap<string, T>): T[] {
  return [...items].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, item]) => item);
}

function described({ description, needs }: Found<{ description: string }>): string {
  return needs ? `${description} Needs ${code(`ble-import ${needs}`)}.`.trim() : description;
}

function typeName(type: OptionType): string {
  return typeof type === "string" ? type : type.map((choice) => code(word(choice))).join(", ");
}

function keyRows(keys: readonly Found<Key>[]): string[][] {
  const action = ({ widget, args = [] }: Action): string => code([widget, ...args.map(word)].join(" "));
  const groups = new Map<string, string[]>();
  for (const key of keys) {
    const does = described({
      ...key,
      description: key.actions.map(action).join(", else ") + (key.needs ? "." : ""),
    });
    groups.set(does, [...(groups.get(does) ?? []), code(key.keys)]);
  }
  return [...groups].map(([does, bound]) => [bound.join(", "), does]);
}

/** The text of each reference page, by its file name. */
export function referencePages(found: Survey): Record<string, string> {
  const keys = sorted(found.keys);
  return {
    "options.md": page(
      "Options",
      "Set one with `bleopt NAME=VALUE`. A flag is off when it is empty, and on with any other value, `0` too. An integer may be an arithmetic expression. Options of ble.sh that are not here are in [Coming from ble.sh](../migrating.md).",
      table(
        ["Option", "Takes", "Default", "Meaning"],
        sorted(found.options).map((o) => [
          code(o.name),
          typeName(o.type),
          code(word(o.default)),
          described(o),
        ]),
      ),
    ),
    "faces.md": page(
      "Faces",
      "Set one with `ble-face NAME=STYLE`. A default that starts with `ref:` follows another face. A colour scheme replaces these defaults.",
      table(
        ["Face", "Default", "What it colours"],
        sorted(found.faces).map((face) => [code(face.name), code(face.default || "none"), described(face)]),
      ),
    ),
    "widgets.md": page(
      "Widgets",
      "Bind one with `ble-bind -f KEYS WIDGET`, or call it from a widget of your own as `ble/widget/NAME`. [Keys](keys.md) has the default bindings.",
      table(
        ["Widget", "What it does"],
        sorted(found.widgets).map((widget) => [code(widget.name), described(widget)]),
      ),
    ),
    "segments.md": page(
      "Prompt segments",
      "Write `\\q{NAME}` in `PS1` or in a prompt option. [Prompts](../prompts.md) shows how to add your own.",
      table(
        ["Segment", "What it shows"],
        sorted(found.segments).map((segment) => [code(segment.name), described(segment)]),
      ),
    ),
    "keys.md": page(
      "Keys",
      "The default bindings of each keymap, in the notation of `ble-bind`. Where a key has several [widgets](widgets.md), the first that applies runs. `__defchar__` stands for any printable key, and `__default__` for any key.",
      ...sorted(found.keymaps).flatMap((keymap) => {
        const rows = keyRows(keys.filter((key) => key.keymap === keymap.name));
        return [
          `## ${keymap.name}`,
          described(keymap),
          ...(rows.length > 0 ? [table(["Keys", "Widget"], rows)] : []),
        ];
      }),
    ),
  };
}

/** The end of docs/migrating.md: the names of ble.sh that are retired, or have no meaning here. */
export function migrationTables(found: Survey): string {
  const inert = (kind: string, groups: readonly InertSettings[]): string[] =>
    groups.length === 0
      ? []
      : [
          `## ${kind} that have no meaning here`,
          "They are accepted without a message, and change nothing.",
          table(
            [kind, "Why"],
            groups.map(({ names, reason }) => [names.map(code).join(", "), reason]),
          ),
        ];
  // An option that a plug-in declares wins over the retired name.
  const retired = [...retiredOptions]
    .filter(([name]) => !found.options.has(name))
    .map(([name, { replacement }]) => [code(name), code(replacement)]);
  const parts = [
    ...inert("Options", inertOptions),
    ...inert("Faces", inertFaces),
    ...inert("Functions", inertFunctions),
    "## Imports that keyline lacks",
    "`ble-import` says so, and the rest of the file loads. [Plug-ins](plugins.md) and [Settings](settings.md#imports) list those that it has.",
    table(
      ["Imports", "Instead"],
      missingImports().map(({ names, reason }) => [names.map(code).join(", "), reason]),
    ),
    "## Retired names",
    "Older versions of ble.sh had these options. They still work.",
    table(["Option", "Today"], retired),
  ];
  return `${parts.join("\n\n")}\n`;
}
