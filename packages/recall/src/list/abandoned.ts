import { compileGlob, type ShellFacts } from "@keyline/edit";

const MOST_LINES = 50;

/** The variables that {@link isPrivate} reads. */
export const PRIVACY_VARIABLES: readonly string[] = ["HISTCONTROL", "HISTIGNORE"];

/** One pattern of `HISTIGNORE`. A colon that is quoted, or within brackets or a group, does not end it. */
const PATTERN = /(?:\\.|\[(?:\[:\w+:\]|[^\]])+\]|\([^)]*\)|[^:])+/gs;

/** Whether the user has told Bash to keep `text` out of the history. As there, the first line decides. */
export function isPrivate(text: string, { options, variables }: ShellFacts): boolean {
  if (!options.has("history") || variables.get("HISTSIZE") === "0") return true;
  if (text.startsWith(" ") && /(^|:)ignore(space|both)(:|$)/.test(variables.get("HISTCONTROL") ?? ""))
    return true;
  const [line = ""] = text.split("\n", 1);
  return (variables.get("HISTIGNORE")?.match(PATTERN) ?? []).some((pattern) =>
    compileGlob(pattern).test(line),
  );
}

/** Where and when a line was abandoned. */
export interface Abandonment {
  readonly directory: string;
  readonly time: number;
}

/** The last lines that were abandoned with Ctrl-C, oldest first. They are never written anywhere. */
export class AbandonedLines extends Map<string, Abandonment> {
  /** Adds `text` as the newest. */
  add(text: string, directory: string): void {
    this.delete(text);
    this.set(text, { directory, time: Date.now() });
    for (const oldest of this.keys()) if (this.size > MOST_LINES) this.delete(oldest);
  }
}
