// Characters that Bash acts on, where they were meant as text.
import type { Change, CheckedLine, Range } from "@keyline/edit";
import { type Call, quoteAfter, type Word, type WordPart } from "@keyline/syntax";
import {
  type Check,
  callsTo,
  faceAt,
  GRAVE,
  inserting,
  isSubstitution,
  matchesIn,
  operandsOf,
  programOf,
  replacing,
  scriptOf,
  wordsAfter,
  written,
} from "./reading.ts";

const MESSAGE_OPTION = /^(-[a-zA-Z]*m|-[tb]|--(message|title|body|notes|description)=?)/;
/** What people do run for the text of a message. */
const MEANT_TO_RUN =
  /^`\s*((date|pwd|hostname|whoami|uname)\b|(cat|basename|echo|printf|head) |git (rev-parse|describe|log|branch) )/;
const PATTERN_OPTION = /^(-i?(name|path|wholename|lname|regex)|--(in|ex)clude(-dir)?)$/;

function inDoubleQuotes({ text }: CheckedLine, word: Word, { from }: Range): boolean {
  return quoteAfter(text.slice(word.from, from)) === '"';
}

/** The changes that make the parts `wrong` of `word` plain text: single quotes if they will do, or backslashes. */
function asText(line: CheckedLine, word: Word, wrong: readonly WordPart[]): Change[] {
  const [, head, body] = /^([\w=-]*)"([^"'\\]*)"$/.exec(word.text) ?? [];
  const hidesVariable = wrong.some((part) => /^!.*\$/.test(written(line, part)));
  if (
    body !== undefined &&
    !hidesVariable &&
    word.parts.every((part) => part.kind === "literal" || wrong.includes(part))
  )
    return [replacing(word, `${head}'${body}'`)];
  return wrong.flatMap((part) => {
    const text = written(line, part);
    // Inside double quotes, a backslash before `!` would stay in the word.
    const escaped = (mark: string): string =>
      mark === "!" && inDoubleQuotes(line, word, part) ? '"\\!"' : `\\${mark}`;
    return matchesIn(text, text[0] === "!" ? /!/g : /(?<!\\)[$`]/g, part.from).map((mark) =>
      replacing(mark, escaped(mark.text)),
    );
  });
}

/** `curl http://host/?a=1&b=2`. */
export const urlAmpersand: Check = (line, say) => {
  for (const word of line.syntax.words) {
    const rest = /^(?:&[\w%][^\s&;|<>()'"`\\]*)+/.exec(line.text.slice(word.to))?.[0];
    if (!rest || !(/\?[^/]*=/.test(word.text) || (word.text.includes("://") && rest.includes("=")))) continue;
    const range = { from: word.assigns?.valueFrom ?? word.from, to: word.to + rest.length };
    const url = written(line, range);
    const quote = /\$[\w{(]/.test(url) ? '"' : "'";
    const fix = /["'\\`]/.test(url)
      ? matchesIn(rest, /&/g, word.to).map((each) => replacing(each, "\\&"))
      : replacing(range, quote + url + quote);
    return { text: say("urlAmpersand"), range: { from: word.to, to: range.to }, fix };
  }
  return undefined;
};

/** `"fix!now"`. `"!!"` and `!$` on their own are meant. */
export const historyInText: Check = (line, say) => {
  for (const word of line.syntax.words) {
    const wrong = word.parts.filter((part) => {
      const event = written(line, part);
      if (part.kind !== "unsafe" || part.reason !== "history" || event[0] !== "!") return false;
      const glued = /[\p{L}\d#]/u.test(line.text.charAt(part.from - 1));
      if (!inDoubleQuotes(line, word, part)) return glued && /^!\w/.test(event);
      return !/^!([!$^*:#]|-?\d)/.test(event) || (glued && /^![!\d]/.test(event));
    });
    const [first] = wrong;
    if (first)
      return {
        text: say("historyInText", { event: written(line, first) }),
        range: first,
        fix: asText(line, word, wrong),
      };
  }
  return undefined;
};

/** Backquotes around a name in a commit message. */
export const backquotesInMessage: Check = (line, say) => {
  for (const { args } of callsTo(line, /^(git|gh|glab|hg|svn|jj)$/)) {
    for (const [at, word] of args.entries()) {
      if (!MESSAGE_OPTION.test(word.text) && !MESSAGE_OPTION.test(args[at - 1]?.text ?? "")) continue;
      const wrong = word.parts.filter(
        (part) =>
          line.text[part.from] === "`" &&
          isSubstitution(part) &&
          inDoubleQuotes(line, word, part) &&
          !MEANT_TO_RUN.test(written(line, part)),
      );
      const [first] = wrong;
      if (first)
        return {
          text: say("backquotesInMessage", { code: written(line, first) }),
          face: GRAVE,
          range: first,
          fix: asText(line, word, wrong),
        };
    }
  }
  return undefined;
};

/** Whether `$1` may have a value at `offset`: in a function, or after `set --`. */
function hasArguments(line: CheckedLine, offset: number): boolean {
  return (
    line.syntax.commands.some(({ kind, from, to }) => kind === "function" && from <= offset && offset < to) ||
    callsTo(line, /^set$/).some((call) => call.name.from < offset && operandsOf(call).length > 0)
  );
}

/** The argument of `call` that is code in a language with dollar signs of its own. */
function programsIn(line: CheckedLine, call: Call): Word[] {
  const program = programOf(line, call);
  const after = (option: RegExp): Word[] =>
    call.args.filter((_, at) => option.test(call.args[at - 1]?.text ?? ""));
  if (/^(perl|ruby|php)$/.test(program)) return after(/^-\w*[eEr]$/);
  if (/^(ba|da|z|k)?sh$/.test(program)) return after(/^-\w*c$/);
  const script = /awk$|^jq$/.test(program) ? scriptOf(line, call) : undefined;
  return script ? [script] : [];
}

/** `awk "{print $1}"`. */
export const dollarInProgram: Check = async (line, say) => {
  for (const call of line.calls) {
    const program = programOf(line, call);
    for (const word of programsIn(line, call)) {
      const wrong: WordPart[] = [];
      for (const part of word.parts) {
        const text = written(line, part);
        if (part.kind === "literal" || !inDoubleQuotes(line, word, part) || word.text === `"${text}"`)
          continue;
        if (
          /^\$(\d|\{\d\})$/.test(text)
            ? !hasArguments(line, part.from)
            : text === "$_" && !program.endsWith("sh")
        )
          wrong.push(part);
        else if (part.kind === "variable" && text[1] !== "{") {
          // The program's own variable is one that it, or an option before it, gives a value.
          const own = new RegExp(
            `\\b(?:for|read(?: -r)?|my|as|--arg\\w*) \\$?${part.name}\\b|\\b${part.name} ?=(?!=)`,
          );
          const isOwn = /^N[FR]$/.test(part.name) || own.test(line.text.slice(call.name.to, word.to));
          const variable = isOwn ? await line.variable(part.name, word.from) : undefined;
          if (variable && variable.value === undefined) wrong.push(part);
        }
      }
      const [first] = wrong;
      if (first)
        return {
          text: say("dollarInProgram", { text: written(line, first), program }),
          range: first,
          fix: asText(line, word, wrong),
        };
    }
  }
  return undefined;
};

/** `"costs $5.99"` and `pa$$word`. */
export const dollarInText: Check = (line, say) => {
  for (const word of line.syntax.words) {
    const wrong = word.parts.filter((part) => {
      if (part.kind !== "unsafe") return false;
      const [text, before, after] = [
        written(line, part),
        line.text.slice(word.from, part.from),
        line.text.slice(part.to, word.to),
      ];
      if (text === "$$") return /[a-z]$/i.test(before) && /^[a-z\d]/i.test(after);
      const isPrice = /^(\d|[.,]\d)/.test(after) || (/[a-z:] $/i.test(before) && text > "$2");
      return /^\$\d$/.test(text) && isPrice && !hasArguments(line, part.from);
    });
    const [first] = wrong;
    if (!first) continue;
    const text = written(line, first);
    return {
      text: say(text === "$$" ? "processInText" : "dollarInText", { text }),
      range: first,
      fix: asText(line, word, wrong),
    };
  }
  return undefined;
};

/** `alias here="echo $PWD"`, whose value is fixed as the alias is defined. */
export const expandedOnce: Check = (line, say) => {
  for (const word of line.syntax.words) {
    const isAlias = word.command?.text === "alias";
    if (!isAlias && word.assigns?.name !== "PS1") continue;
    const wrong = word.parts.filter(
      (part) =>
        part.kind !== "literal" &&
        /^(\$\{?PWD\b|\$\?|(\$\(|`)(pwd|date|\w*git\w*)\b)/.test(written(line, part)) &&
        inDoubleQuotes(line, word, part),
    );
    const [first] = wrong;
    // An alias for a program in this folder wants the path as it is now.
    if (!first || (isAlias && line.text[first.to] === "/")) continue;
    return {
      text: say("expandedOnce", { text: written(line, first) }),
      range: first,
      fix: asText(line, word, wrong),
    };
  }
  return undefined;
};

/** The arguments of `call` that are patterns for the program itself to read. */
function patternsOf(line: CheckedLine, call: Call): Word[] {
  const program = programOf(line, call);
  const { args } = call;
  if (/^(tr|expr|locate|apt|apt-get|apt-cache|dnf|yum|pkill|pgrep)$/.test(program))
    return operandsOf(call).filter(({ text }) => !/\.(deb|rpm)$|\//.test(text));
  const script = scriptOf(line, call);
  const isProduct = (at: number): boolean =>
    /^\d+ \* \d+$/.test(
      args
        .slice(Math.max(0, at - 1), at + 2)
        .map(({ text }) => text)
        .join(" "),
    );
  return args.filter(
    (word, at) => word === script || PATTERN_OPTION.test(args[at - 1]?.text ?? "") || isProduct(at),
  );
}

/** `find . -name *.log`, where the pattern matches in this directory. */
export const unquotedPattern: Check = async (line, say) => {
  for (const call of line.calls) {
    for (const word of patternsOf(line, call)) {
      const globs = word.parts.filter(({ kind }) => kind === "glob");
      const words = globs.length > 0 ? await line.expand(word) : undefined;
      if (!words || globs.every((glob) => words[0]?.includes(written(line, glob)))) continue;
      const fix = /['"\\$~{]/.test(word.text)
        ? globs.map((glob) => replacing(glob, `'${written(line, glob)}'`))
        : replacing(word, `'${word.text}'`);
      const params = { pattern: word.text, files: words.join(" "), program: programOf(line, call) };
      return { text: say(words.length > 0 ? "unquotedPattern" : "droppedPattern", params), range: word, fix };
    }
  }
  return undefined;
};

/** `pip install requests>=2.0`. */
export const versionRedirect: Check = (line, say) => {
  for (const word of line.syntax.words) {
    if (word.role !== "redirection" || !/^[<>]$/.test(word.operator ?? "")) continue;
    const name = line.syntax.words.find(({ role, to }) => role === "argument" && to === word.from - 1);
    const installs = /^(pip\d?|uv|conda|mamba|poetry)$/.test(word.command?.text ?? "");
    if (
      !name ||
      !(installs ? /^=?\d/ : /^=\d/).test(word.text) ||
      /^(\[|test)$/.test(word.command?.text ?? "")
    )
      continue;
    const text = /^[^\s;&|)]+/.exec(line.text.slice(name.from))?.[0] ?? "";
    const range = { from: name.from, to: name.from + text.length };
    const fix = /['"$\\]/.test(text) ? undefined : replacing(range, `'${text}'`);
    return { text: say("versionRedirect", { operator: word.operator ?? "", file: word.text }), range, fix };
  }
  return undefined;
};

/** `echo it's`, and `'it\'s'`. */
export const apostrophe: Check = (line, say) => {
  const { text, syntax } = line;
  const unclosed = syntax.unclosed.some(({ kind }) => kind === "single-quote");
  for (const match of matchesIn(
    text,
    /(?=\\?')(?<=(?:^|[\s'])\p{L}+)\\?'(?=(?:s|t|d|m|ll|re|ve)(?:[\s.!?']|$))/gu,
  )) {
    const quote = syntax.pairs.find(({ ranges }) =>
      ranges.some(({ from, to }) => to === match.to && from === to - 1),
    );
    if (!quote && faceAt(line, match.to - 1) !== "syntax_quotation") continue;
    const closes = quote?.ranges[1]?.to === match.to;
    if (!closes) return { text: say("apostropheOpens"), range: match, fix: replacing(match, "\\'") };
    if (unclosed) return { text: say("apostropheCloses"), range: match, fix: replacing(match, "'\\''") };
  }
  return undefined;
};

/** `find -exec rm {} ;` and `{}\;`. */
export const findTerminator: Check = (line, say) => {
  for (const { wrapper, name, args } of line.calls) {
    const last = args.at(-1) ?? name;
    if (wrapper !== "find" || !name.command || wordsAfter(line, name.command).at(-1) !== last) continue;
    const glued = /(?<=\S)\\;$|(?<=\{\})\+$/.exec(last.text);
    if (glued)
      return {
        text: say("findTerminatorGlued", { end: glued[0] }),
        range: last,
        fix: inserting(last.from + glued.index, " "),
      };
    const end = /^[ \t]*;/.exec(line.text.slice(last.to))?.[0];
    if (!end) continue;
    // In `\\;` and `\ ;`, the backslash has missed the semicolon.
    const missed = /^\\[\\ ]$/.test(last.text);
    const range = { from: missed ? last.from - 1 : last.to, to: last.to + end.length };
    const goesOn = /^\s*[^\s|;&>-]/.test(line.text.slice(range.to));
    return { text: say("findTerminator"), range, fix: replacing(range, goesOn ? " \\;;" : " \\;") };
  }
  return undefined;
};

/** `git commit -m #12`, and a colour such as `#ff0000`. */
export const hashArgument: Check = (line, say) => {
  for (const span of line.syntax.spans) {
    const comment = written(line, span);
    const before = line.text.slice(Math.max(0, span.from - 20), span.from);
    if (span.face !== "syntax_comment" || !/[^\s;&|] +$/.test(before)) continue;
    if (!/^#(\d+|[\da-f]{6})\b/i.test(comment) && !(/^#\w/.test(comment) && / -m $/.test(before))) continue;
    const fix = /^#\w+$/.test(comment) ? replacing(span, `'${comment}'`) : undefined;
    return { text: say("hashArgument", { text: comment }), range: span, fix };
  }
  return undefined;
};
