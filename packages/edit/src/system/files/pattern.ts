/**
 * @param text A name or path.
 * @returns `text` as a pattern that matches only itself.
 */
export function escapeGlob(text: string): string {
  return text.replace(/[\\*?[\]()|]/g, "\\$&");
}

/** One step of a pattern: a literal character, a test of one character, `*`, or an extglob group. */
type Step = string | RegExp | { kind: "star" } | { kind: "group"; operator: string; choices: Step[][] };

const CLASSES: Readonly<Record<string, string>> = {
  alpha: "\\p{L}",
  alnum: "\\p{L}\\p{N}",
  upper: "\\p{Lu}",
  lower: "\\p{Ll}",
  digit: "0-9",
  xdigit: "0-9a-fA-F",
  space: "\\s",
  blank: " \\t",
  punct: "\\p{P}\\p{S}",
  word: "\\w",
  cntrl: "\\p{Cc}",
  print: "\\P{Cc}",
  graph: "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}",
  ascii: "\\0-\\x7f",
};
const TOKEN = /\\.|[?*+@!]\(|\[[!^]?\]?(?:\[:\w+:\]|\\.|[^\]\\]){0,200}\]|./gsu;
const DEEPEST = 20;

function bracket(token: string): RegExp {
  const body = token
    .slice(1, -1)
    .replace(/^[!^]|\[:(\w+):\]|\\?(.)/gsu, (all, name?: string, char?: string) => {
      if (name) return Object.hasOwn(CLASSES, name) ? (CLASSES[name] ?? "") : "";
      if (char === undefined) return "^";
      return all === "-" ? all : `\\u{${char.codePointAt(0)?.toString(16)}}`;
    });
  try {
    return new RegExp(`[${body}]`, "u");
  } catch {
    return /(?!)/;
  }
}

function parse(tokens: string[], depth: number): Step[][] {
  let steps: Step[] = [];
  const choices = [steps];
  for (let token = tokens.pop(); token !== undefined && !(depth && token === ")"); token = tokens.pop()) {
    if (depth && token === "|") {
      steps = [];
      choices.push(steps);
    } else if (token === "*") steps.push({ kind: "star" });
    else if (token === "?") steps.push(/./su);
    else if (token.length > 1 && token[0] === "\\") steps.push(token.slice(1));
    else if (token.length > 2) steps.push(bracket(token));
    else if (token[1] === "(" && depth < DEEPEST) {
      steps.push({ kind: "group", operator: token.charAt(0), choices: parse(tokens, depth + 1) });
    } else steps.push(token);
  }
  return choices;
}

/** Where `steps` can end when begun at `starts`. Sets of positions avoid a regular expression's backtracking. */
function advance(steps: Step[], name: string[], starts: number[], fuel: { left: number }): number[] {
  const from = (start: number): number[] =>
    Array.from({ length: name.length + 1 - start }, (_, n) => start + n);
  let at = starts;
  for (const step of steps) {
    if (at.length === 0 || fuel.left-- < 0) return [];
    if (typeof step === "string") at = at.filter((n) => name[n] === step).map((n) => n + 1);
    else if (step instanceof RegExp) at = at.filter((n) => step.test(name[n] ?? "")).map((n) => n + 1);
    else if (step.kind === "star") at = from(Math.min(...at));
    else {
      const once = (points: number[]): number[] =>
        step.choices.flatMap((c) => advance(c, name, points, fuel));
      const others = (start: number): number[] => {
        const matched = new Set(once([start]));
        return from(start).filter((n) => !matched.has(n));
      };
      const ends = new Set(step.operator === "!" ? at.flatMap(others) : once(at));
      if ("*+".includes(step.operator)) for (const end of ends) for (const n of once([end])) ends.add(n);
      at = [...new Set("*?".includes(step.operator) ? [...at, ...ends] : ends)];
    }
  }
  return at;
}

/**
 * Compiles a Bash `pattern` for one file name, extglob groups included. `literal` is set if it has no wildcard.
 * @param pattern Such as `*.[ch]`; a backslash quotes.
 * @returns `test`, which says whether a whole name matches, and `literal`.
 */
export function compileGlob(pattern: string): { literal: string | undefined; test(name: string): boolean } {
  const [steps = []] = parse([...(pattern.match(TOKEN) ?? [])].reverse(), 0);
  return {
    literal: steps.every((step) => typeof step === "string") ? steps.join("") : undefined,
    test(name) {
      const characters = [...name];
      return advance(steps, characters, [0], { left: 2000 }).includes(characters.length);
    },
  };
}
