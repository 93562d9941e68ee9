import type { Manual } from "@keyline/edit";
import type { Item } from "./outline.ts";
import { manualOf } from "./page.ts";

const COLOURS = /\x1b\[[\d;]*m/g;
/** An entry is indented no further than this. Deeper lines are the text of the one before. */
const DEEPEST_ENTRY = 9;

/** Reads the options and subcommands out of what the command `words` prints for `--help`. */
export function parseHelp(output: string, words: readonly string[]): Manual {
  const items: Item[] = [];
  let section = "";
  let open: { item: Item; indent: number } | undefined;
  for (const printed of output.replace(COLOURS, "").split("\n")) {
    const line = printed.replaceAll("\t", "    ").replace(/\p{Cc}/gu, "");
    const text = line.trim();
    const indent = line.search(/\S/);
    const option = /^--?[\w[?]/.test(text);
    const [heading = "", rest] = text.split(/(?: {2,}| : )(?!-)(.*)/);
    const choices = open?.item.heading.startsWith("{");
    if (text === "") {
      if (open?.item.paragraphs.length) open = undefined;
    } else if (open && !choices && indent > open.indent && (!option || indent > DEEPEST_ENTRY)) {
      open.item.paragraphs[0] = `${open.item.paragraphs[0] ?? ""} ${text}`;
    } else if (!option && (indent === 0 || (text.endsWith(":") && !rest))) {
      [section, open] = [text.toUpperCase(), undefined];
    } else if (indent <= DEEPEST_ENTRY) {
      // Python's argparse lists subcommands under their names in braces.
      if (choices) section = "COMMANDS";
      const item = { heading, paragraphs: rest ? [rest] : [], section, parent: undefined };
      // A line of a synopsis has no text, and must not get that of the next entry.
      if (open?.item.paragraphs.length === 0 && !open.item.heading.startsWith("-")) items.pop();
      items.push(item);
      open = { item, indent };
    }
  }
  return manualOf({ summary: undefined, synopsis: "command", items }, words.join("-"));
}
