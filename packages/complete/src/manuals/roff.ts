/** Named characters that matter in a short description. Others are dropped. */
const NAMED: Readonly<Record<string, string>> = {
  ...{
    aq: "'",
    oq: "'",
    cq: "'",
    Aq: "'",
    dq: '"',
    lq: '"',
    rq: '"',
    'L"': '"',
    'R"': '"',
    "C`": '"',
    "C'": '"',
  },
  ...{ hy: "-", mi: "-", en: "-", em: "-", "--": "-", ga: "`", ti: "~", ha: "^", rs: "\\", ba: "|", or: "|" },
  ...{ la: "<", ra: ">", "<=": "<=", ">=": ">=", mu: "x", "C+": "C++" },
};
const SINGLE: Readonly<Record<string, string>> = { e: "\\", "\\": "\\", " ": " ", "~": " ", 0: " ", t: " " };
const ESCAPE =
  /\\(?:["#].*|[fFmMn][-+]?(?:\(..|\[[^\]]*\]|.)|s[-+]?(?:\(\d\d|\[[^\]]*\]|\d)|[hvwlLoXZDN]'[^']*'|\*?\((..)|\*?\[([^\]]*)\]|\*.|(.)|$)/g;

/** `source` without its escapes and control characters. Nothing in it is evaluated. */
export function plainText(source: string): string {
  // Only the italics tell a short option from the argument that is written against it.
  return source
    .replace(/(-\w)(?:\\f[RP])?\\fI(?=\w)/g, "$1 ")
    .replace(ESCAPE, (_, short?: string, long?: string, single?: string) => {
      const name = short ?? long;
      if (name !== undefined) return Object.hasOwn(NAMED, name) ? (NAMED[name] ?? "") : "";
      return single === undefined ? "" : (SINGLE[single] ?? ("-.'`".includes(single) ? single : ""));
    })
    .replace(/[\0-\x1f\x7f-\x9f]/g, " ");
}

/** One line of a page: a request with its arguments, or text, which has the empty name. */
export interface RoffLine {
  readonly request: string;
  /** As plain text. */
  readonly args: readonly string[];
  /** Whether it ends in `\c`, so that the next line belongs to it. */
  readonly continued?: boolean;
}

/** The lines of the page `source`, without comments and macro definitions. */
export function* roffLines(source: string): Generator<RoffLine> {
  let defining = false;
  // `\c` joins a line of text to the next. Of a choice by output device, the last branch is as good as any.
  const joined = source.replace(/\r$/gm, "").replace(/\\\n|\\c\n(?![.'])|^\.el (?=\.IP )/gm, "");
  for (const line of joined.split("\n")) {
    const [, request, rest = ""] = /^[.']\s*([^\s\\]*)(.*)/s.exec(line) ?? [];
    if (defining) defining = request !== ".";
    else if (request === undefined)
      yield line.trim() ? { request: "", args: [plainText(line)] } : { request: "sp", args: [] };
    else if (/^(?:de1?|ig|am)$/.test(request)) defining = true;
    else if (request) {
      const words = rest.replace(/(?<!\\)\\".*/s, "").matchAll(/"((?:[^"]|"")*)"?|((?:\\.|\S)+)/g);
      yield {
        request,
        continued: rest.endsWith("\\c"),
        args: Array.from(words, ([, quoted, bare]) => plainText(quoted?.replaceAll('""', '"') ?? bare ?? "")),
      };
    }
  }
}

const MDOC = /^(?:A[dnr]|Cm|Dv|E[mrv]|F[aln]|Ic|Li|N[mos]|O[pco]|Pa|[ABDPQS]q|Ql|S[xy]|Tn|Va|X[cor]|Ux)$/;
const BRACKETS: Readonly<Record<string, string>> = {
  Op: "[]",
  Pq: "()",
  Bq: "[]",
  Aq: "<>",
  Dq: '""',
  Qq: '""',
  Sq: "''",
  Ql: "''",
};

/** The text of a line of mdoc macros, on the page `name`. Unless `spaced`, its words are run together. */
export function mdocText(words: readonly string[], name: string, spaced = true): string {
  let text = "";
  let closers = "";
  let gap = "";
  let macro = "";
  const add = (piece: string, after = spaced ? " " : ""): void => {
    const punctuation = /^[.,;:)\]]$/.test(piece);
    if (punctuation) [text, closers] = [text + closers, ""];
    text += (punctuation ? "" : gap) + piece;
    gap = after;
  };
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? "";
    if (MDOC.test(word)) macro = word;
    // `Fl` puts a dash before each of its arguments.
    else if (macro === "Fl" && words[at - 1] !== "Fl" && /^-?\w/.test(word)) add("-", "");
    const brackets = MDOC.test(word) ? BRACKETS[word] : undefined;
    if (brackets) {
      add(brackets.charAt(0), "");
      closers = brackets.charAt(1) + closers;
    } else if (word === "Fl") add("-", "");
    else if (word === "Ap") [text, gap] = [`${text}'`, ""];
    else if (word === "Ns") gap = "";
    else if (word === "Oo") add("[", "");
    else if (word === "Oc") add("]");
    else if (word === "Xr") add(`${words[++at] ?? ""}(${words[++at] ?? ""})`);
    else if (word === "Nm" && !/^\w/.test(words[at + 1] ?? "")) add(name);
    else if (!MDOC.test(word)) add(word);
  }
  return text + closers;
}

/** The text that `line` prints on the page `name`, or undefined when it only lays text out. */
export function textOf({ request, args }: RoffLine, name: string, spaced = true): string | undefined {
  if (/^(?:|B|I|S[MB])$/.test(request)) return args.join(" ") || undefined;
  if (/^[BIR]{2}$/.test(request)) return args.join("");
  return MDOC.test(request) ? mdocText([request, ...args], name, spaced) : undefined;
}
