// Text that Bash leaves alone, where it was meant to expand it.
import { escapeGlob } from "@keyline/edit";
import {
  type Check,
  callsTo,
  inserting,
  localWords,
  matchesIn,
  namesFile,
  pathWords,
  replacing,
  scriptOf,
  soleValue,
} from "./reading.ts";

/** `cd "~/src"`. */
export const quotedTilde: Check = async (line, say) => {
  const assignments = localWords(line).filter(({ assigns }) => assigns && !assigns.name.startsWith("PS"));
  for (const word of [...pathWords(line), ...assignments]) {
    const from = word.assigns?.valueFrom ?? word.from;
    const [found, quote = "", closed] =
      /^(["'])~(?:\/(\1)?|(?=\1$))/.exec(line.text.slice(from, word.to)) ?? [];
    if (!found || (word.assigns && !found.includes("/")) || (await line.file("~", from)) !== "missing")
      continue;
    const range = { from, to: found.includes("/") ? from + found.length : word.to };
    return {
      text: say("quotedTilde"),
      range,
      fix: replacing(range, found.includes("/") ? `~/${closed ? "" : quote}` : "~"),
    };
  }
  return undefined;
};

/** `rm "*.log"`, where only the pattern would match. */
export const quotedPattern: Check = async (line, say) => {
  for (const word of [...pathWords(line), ...line.syntax.words.filter(({ role }) => role === "for-item")]) {
    const [, quote = "", body = ""] = /^(["'])([^"'\\]*\*[^"'\\]*)\1$/.exec(word.text) ?? [];
    const starred = word.parts.some((part) => part.kind === "literal" && part.value.includes("*"));
    const path = quote && starred && word.role !== "redirection" ? await soleValue(line, word) : undefined;
    if (path === undefined || (await namesFile(line, word))) continue;
    if (!(await line.glob(path.split("*").map(escapeGlob).join("*"), word.from))?.length) continue;
    const pieces = body.split("*").map((piece) => (/^[\w./-]*$/.test(piece) ? piece : quote + piece + quote));
    const fix = /\$\{[^}]*\*/.test(body) ? undefined : replacing(word, pieces.join("*"));
    return { text: say("quotedPattern", { path }), range: word, fix };
  }
  return undefined;
};

/** `cd '$HOME'`, and `sed 's/a/$name/'` where `name` is set. */
export const quotedVariable: Check = async (line, say) => {
  const scripts = callsTo(line, /^sed$/).flatMap((call) => scriptOf(line, call) ?? []);
  const ownValues = localWords(line).filter(
    ({ assigns, text }) => assigns?.name.endsWith("PATH") && text.includes(assigns.name, 1),
  );
  for (const word of [...pathWords(line), ...scripts, ...ownValues]) {
    const [, head, body = ""] = /^(\w+=)?'([^']*)'$/.exec(word.text) ?? [];
    for (const use of matchesIn(body, /(?<!\\)\$\{?[A-Za-z_]\w+\}?/g, word.to - 1 - body.length)) {
      const variable = await line.variable(use.text.replace(/\W/g, ""), word.from);
      // A script that looks for the name of an exported variable is editing shell code.
      const meant = scripts.includes(word) && variable?.attributes.includes("x");
      if (!variable?.value || meant || (await namesFile(line, word))) continue;
      const fix = /["`\\!]|\$(?!\{?[A-Za-z_]\w)/.test(body)
        ? undefined
        : replacing(word, `${head ?? ""}"${body}"`);
      return { text: say("quotedVariable", { text: use.text }), range: use, fix };
    }
  }
  return undefined;
};

/** `echo "a\nb"`, which prints the backslash. */
export const echoEscape: Check = (line, say) => {
  if (line.editor.shell.facts.options.has("xpg_echo")) return undefined;
  for (const { name, args } of line.calls) {
    if (
      name.text !== "echo" ||
      line.editor.shell.facts.aliases.has("echo") ||
      args.some(({ text }) => /^-\w*[eE]/.test(text))
    )
      continue;
    // Text with quotes or other backslashes in it is probably code.
    const word = args.find(
      ({ text }) =>
        /^(["'])(?:[^"'\\/]|\\[nt])*\1$/.test(text) && !/[A-Z]:\\|print/.test(text) && text.includes("\\"),
    );
    const [mark] = word ? matchesIn(word.text, /\\[nt]/g, word.from) : [];
    if (mark)
      return { text: say("echoEscape", { text: mark.text }), range: mark, fix: inserting(name.to, " -e") };
  }
  return undefined;
};

/** `alias mk='mkdir $1'`. */
export const aliasArgument: Check = (line, say) => {
  for (const word of callsTo(line, /^alias$/).flatMap(({ args }) => args)) {
    const [use] = /\(\)|\bfunction\b|awk\b|perl\b|sh -c/.test(word.text)
      ? []
      : matchesIn(word.text, /\$[1-9]/g, word.from);
    if (use) return { text: say("aliasArgument", { text: use.text }), range: use };
  }
  return undefined;
};
