// An rc file is handled as "binary" text, one character for each byte, so that any encoding comes back intact.
import { quoteWord } from "@keyline/syntax";

const MARK = "# added by keyline install";
/** Follows the mark where the file did not end in a newline, so that it can be left so again. */
const WITH_NEWLINE = ", with the newline before it";
const OUR_LINE =
  /^(\xef\xbb\xbf)?([ \t]*)(if \[\[ -r .*; fi # added by keyline install)(?:, with the newline before it)?[ \t\r]*$/;
/** The two paths in such a line, unless they needed `$'…'`. Lines of earlier releases have no `${…}`. */
const OUR_PATHS =
  /KEYLINE_NODE=(?:\$\{KEYLINE_NODE:-)?((?:'[^']*'|[^\s'$}])+)\}? source ((?:'[^']*'|[^\s';$])+)[ ;].*# added by keyline install(?!, for)/;

/** `~/` keeps the line right in dotfiles shared between machines. */
function pathWord(path: string, home: string): string {
  return path.startsWith(`${home}/`) ? `~/${quoteWord(path.slice(home.length + 1))}` : quoteWord(path);
}

/** The words for a line that sources `script` with `node`. The user's own `KEYLINE_NODE` counts for more. */
export function pathAndNode(
  script: string,
  node: string,
  home: string,
): { file: string; assignment: string } {
  return {
    file: pathWord(script, home),
    assignment: `KEYLINE_NODE=\${KEYLINE_NODE:-${pathWord(node, home)}}`,
  };
}

/**
 * The line that loads keyline. It does nothing once `script` is gone, and names `node` so that a version
 * manager's choice does not matter. It ends in a comment, which makes a carriage return after it harmless.
 */
export function sourceLine(script: string, node: string, home: string): string {
  const { file, assignment } = pathAndNode(script, node, home);
  return `if [[ -r ${file} ]]; then ${assignment} source ${file}; fi ${MARK}`;
}

/** The number of the first line that sources a file called `name`, other than the one that we add. */
export function lineSourcing(text: string, name: "keyline" | "ble.sh"): number | undefined {
  const file = name === "keyline" ? /keyline\.bash|keyline path/ : /\bble\.sh\b/;
  const index = text.split("\n").findIndex((line) => {
    const code = line.replace(/(^|\s)#.*/s, "");
    return !OUR_LINE.test(line) && /(^|[\s;&|])(source|\.)\s/.test(code) && file.test(code);
  });
  return index < 0 ? undefined : index + 1;
}

/** Whether `text` has a line made by `sourceLine`. */
export function hasSourceLine(text: string): boolean {
  return text.split("\n").some((line) => OUR_LINE.test(line));
}

/** The number of the first line that loads keyline, whoever wrote it. */
export function lineLoading(text: string): number | undefined {
  return text.split("\n").findIndex((line) => OUR_LINE.test(line)) + 1 || lineSourcing(text, "keyline");
}

/** What the line that we added names. Here `text` is decoded, as paths are. */
export function installedPaths(text: string, home: string): { node?: string; script?: string } {
  const [node, script] = (OUR_PATHS.exec(text) ?? [])
    .slice(1)
    .map((word) => word.replace(/^~/, () => home).replace(/'([^']*)'|\\(.)/g, "$1$2"));
  return { node, script };
}

/** `text` with `line` in place of the one that we added earlier, wherever it was moved to, or else at the end. */
export function withSourceLine(text: string, line: string): string {
  const binary = Buffer.from(line).toString("latin1");
  if (hasSourceLine(text)) {
    const update = (old: string): string => {
      const ours = OUR_LINE.exec(old)?.[3];
      if (ours === undefined) return old;
      // Options that the user gave to keyline.bash stay.
      const options = /(?<=keyline\.bash'?) -.*(?=; fi #)/.exec(ours)?.[0] ?? "";
      return old.replace(ours, () => binary.replace(`; fi ${MARK}`, (end) => options + end));
    };
    return text.split("\n").map(update).join("\n");
  }
  // After a final backslash, our line would continue the user's last command.
  if (/\\\n?$/.test(text)) return `${binary}\n${text}`;
  return text === "" || text.endsWith("\n") ? `${text}${binary}\n` : `${text}\n${binary}${WITH_NEWLINE}\n`;
}

/** `text` without the lines that we added. It undoes `withSourceLine` byte for byte. */
export function withoutSourceLine(text: string): string {
  const remains = (line: string, index: number, lines: string[]): string[] => {
    const [, bom = "", indent] = OUR_LINE.exec(line) ?? [];
    if (indent === undefined) return [line];
    // Bash rejects a block without any command, so one that the user put around our line keeps a `:`.
    const opensBlock = /(?:^|[\s;])(?:then|else|do|\{)\s*$/.test(
      lines[index - 1]?.replace(/(^|\s)#.*/s, "") ?? "",
    );
    return opensBlock ? [`${indent}:`] : bom ? [bom] : [];
  };
  const lines = text.split("\n");
  if (lines.at(-1) === "" && lines.at(-2)?.endsWith(MARK + WITH_NEWLINE)) lines.pop();
  return lines.flatMap(remains).join("\n");
}
