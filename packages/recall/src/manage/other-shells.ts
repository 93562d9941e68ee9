// The history files of zsh and fish. Texts have one character a byte.

/** A command of another shell's history. */
export interface Imported {
  readonly text: string;
  /** In seconds since 1970. */
  readonly time: number | undefined;
}

/** A shell whose history can be read. */
export type OtherShell = "zsh" | "fish";

/** zsh saves some bytes as this one, followed by the byte with bit 5 flipped. */
const META = /\x83(.)/gs;
const FISH_ENTRY = /^- cmd: ?(.*)$((?:\n {2}.*)*)/gm;

/** Where `shell` keeps its history unless it is told otherwise. */
export function usualFiles(shell: OtherShell, variables: ReadonlyMap<string, string>): string[] {
  const home = variables.get("HOME") ?? "";
  if (shell === "fish")
    return [`${variables.get("XDG_DATA_HOME") || `${home}/.local/share`}/fish/fish_history`];
  const folders = new Set([variables.get("ZDOTDIR") || home, home]);
  return [...folders].flatMap((folder) =>
    [".zsh_history", ".histfile", ".zhistory"].map((name) => `${folder}/${name}`),
  );
}

function readZsh(text: string): Imported[] {
  return text.split(/(?<!\\)\n/).map((entry) => {
    const [head = "", time] = /^: *(\d+):-?\d+;|^\\(?=:)/.exec(entry) ?? [];
    const command = entry
      .slice(head.length)
      .replaceAll("\\\n", "\n")
      .replace(/(\\ *) $/, "$1")
      .replace(META, (_, byte: string) => String.fromCharCode(byte.charCodeAt(0) ^ 32));
    return { text: command, time: time === undefined ? undefined : Number(time) };
  });
}

function readFish(text: string): Imported[] {
  return Array.from(text.matchAll(FISH_ENTRY), ([, command = "", fields = ""]) => ({
    text: command.replace(/\\([\\n])/g, (_, escaped: string) => (escaped === "n" ? "\n" : "\\")),
    time: Number(/^ {2}when: *(\d+)/m.exec(fields)?.[1]) || undefined,
  }));
}

/** The commands in `file`, oldest first, or undefined when it is no history of `shell`, which is guessed if left out. */
export function readOtherHistory(file: string, shell?: OtherShell): Imported[] | undefined {
  // A crash leaves runs of NUL bytes. Single ones mean UTF-16, or no text at all.
  const text = file
    .replace(/\0{4,}/g, "")
    .replace(/^\xef\xbb\xbf/, "")
    .replace(/\r\n?/g, (end) => (end.length > 1 || !file.includes("\n") ? "\n" : end));
  if (text.includes("\0")) return undefined;
  if (text.trim() === "") return [];
  const isFish = /^\s*- cmd:/.test(text) || (shell === "fish" && /^- cmd:/m.test(text));
  if (shell !== undefined && isFish !== (shell === "fish")) return undefined;
  return (isFish ? readFish(text) : readZsh(text))
    .map(({ text, time }) => ({ text: text.replaceAll("\0", "").replace(/\n+$/, ""), time }))
    .filter(({ text }) => /[^ \t\n]/.test(text));
}
