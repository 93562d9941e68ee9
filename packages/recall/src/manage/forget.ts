import { scanStatus } from "@keyline/syntax";
import { type Fingerprint, fingerprint } from "../record/format.ts";
import { runLater } from "../record/steps.ts";
import { Joined } from "../written/joined.ts";
import { parseLayout } from "../written/layout.ts";
import { Layouts } from "../written/layouts.ts";
import { decode, historyPath, reviseHistory, STAMP } from "./bash-file.ts";
import { complaint, recordOf, type Setting } from "./setting.ts";

/** Lines under one timestamp that are taken for one command at most. */
const MOST_LINES = 500;

/** Finds the commands that hold a pattern, and removes them wherever they are kept. */
export class Forgetting {
  /** The commands that were found, as they were written. */
  readonly commands = new Set<string>();
  /** Every form in which the record may know them. */
  readonly fingerprints = new Set<Fingerprint>();
  readonly #setting: Setting;
  readonly #pieces: readonly string[];
  readonly #layouts: Layouts;

  /** In `pattern`, `*` stands for any text. `layouts` are those that are known already. */
  constructor(setting: Setting, pattern: string, layouts = new Layouts()) {
    this.#setting = setting;
    this.#pieces = pattern.split("*");
    this.#layouts = layouts;
  }

  /** Whether `text` holds the pattern. */
  matches(text: string): boolean {
    let from = 0;
    return this.#pieces.every((piece) => {
      const at = text.indexOf(piece, from);
      from = at + piece.length;
      return at >= 0;
    });
  }

  /** Reads from the record which entries belong together. */
  async prepare(): Promise<void> {
    const take = (line: string): void => {
      const entry = parseLayout(line);
      if (entry) this.#layouts.add(entry);
    };
    const folder = await recordOf(this.#setting).catch(() => undefined);
    // A record that cannot be read is reported when it is to be changed.
    if (folder) await runLater(folder.readLayouts(take)).catch(() => {});
  }

  /** The places in `entries` of the commands that match, each with all the entries that it was written with. */
  find(entries: readonly string[]): Set<number> {
    const joined = new Joined(this.#layouts);
    joined.update(entries, false);
    const places = new Set<number>();
    for (const [n, text] of joined.texts.entries()) {
      const [start = 0, end = 0] = [joined.starts[n], joined.ends[n]];
      const own = entries.slice(start, end + 1);
      if (![text, ...own].some((each) => this.matches(each))) continue;
      this.commands.add(text.replace(/\n$/, ""));
      for (const each of [text, ...own]) this.fingerprints.add(fingerprint(each));
      for (let at = start; at <= end; at++) places.add(at);
    }
    return places;
  }

  /** Removes the commands from the history file, with their times. With `dry`, it only finds them. */
  async inFile(dry: boolean): Promise<void> {
    const path = historyPath(this.#setting);
    if (path === undefined) return;
    await reviseHistory(this.#setting, path, (history) => {
      const entries = this.#entriesOf(history);
      const places = this.find(entries.map(({ text }) => text));
      if (dry || places.size === 0) return undefined;
      return entries.flatMap(({ bytes }, at) => (places.has(at) ? [] : bytes)).join("");
    });
  }

  /** Overwrites all that the record has on the commands that were found. */
  async inRecord(): Promise<void> {
    const folder = this.fingerprints.size > 0 ? await recordOf(this.#setting) : undefined;
    if (!folder) return;
    const failed = complaint(this.#setting, "cannotWrite", folder.path);
    await runLater(folder.erase(this.fingerprints)).catch(failed);
    await runLater(folder.eraseForgotten(this.fingerprints)).catch(failed);
  }

  /** Divides `history` into lines, each with its timestamp. A command of several lines under one stays whole. */
  #entriesOf(history: string): { readonly text: string; readonly bytes: string }[] {
    return history.split(/^(?=#\d+\r?$)/m).flatMap((group) => {
      const lines = group.match(/[^\n]+\n*|\n+/g) ?? [];
      const stamp = STAMP.test(lines[0]?.trimEnd() ?? "") && lines.length > 1 ? (lines.shift() ?? "") : "";
      const textOf = (bytes: string): string => decode(this.#setting, bytes.replace(/\n+$/, ""));
      if (stamp && lines.length > 1 && lines.length <= MOST_LINES) {
        const text = textOf(lines.join(""));
        const goesOn = (count: number): boolean =>
          scanStatus(textOf(lines.slice(0, count).join(""))) === "incomplete";
        if (this.matches(text) && goesOn(1) && goesOn(lines.length - 1) && !goesOn(lines.length))
          return [{ text, bytes: group }];
      }
      return lines.map((line, at) => ({ text: textOf(line), bytes: at === 0 ? stamp + line : line }));
    });
  }
}
