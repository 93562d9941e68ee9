// Stories that plain Bash and keyline have to play out alike.
import type { TestBash } from "@keyline/testing";
import { startBash, startKeyline } from "../../../../test/kit/keyline.ts";

export const shells = [
  ["plain Bash", startBash],
  ["keyline", startKeyline],
] as const;

/** Starts with an empty screen and scrollback, and sends `keys`. */
export async function afresh(bash: TestBash, keys: string): Promise<void> {
  await bash.waitForPrompt();
  bash.send("printf '\\e[H\\e[2J\\e[3J'\r");
  await shows(bash, "$");
  await bash.waitForPrompt();
  bash.send(keys);
}

/** Waits until the screen is `text`, apart from blanks at the ends of rows. */
export function shows(bash: TestBash, text: string): Promise<void> {
  return bash.waitFor(() => bash.text().replace(/ +$/gm, "").trimEnd() === text, JSON.stringify(text));
}

/** Waits until a line editor reads after `prompt`. */
export function asks(bash: TestBash, prompt: string): Promise<void> {
  return bash.waitFor(() => bash.beforeCursor() === prompt && bash.stty().includes("-icanon"), prompt);
}
