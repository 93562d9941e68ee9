/** One piece of text meant for a terminal. `raw` is complete and safe to follow with more output. */
export type Token =
  | { readonly kind: "text" | "control" | "escape" | "string"; readonly raw: string }
  | { readonly kind: "csi"; readonly raw: string; readonly parameters: string; readonly command: string };

const SEQUENCES = [
  "\\x1b\\[([0-?]*)([ -/]*[@-~])",
  // OSC ends at BEL too. DCS may hold doubled escapes (tmux), and ESC k is screen's title.
  "(\\x1b\\][^\\x07\\x18\\x1a\\x1b\\x9c]*|\\x1b[P_^Xk](?:[^\\x18\\x1a\\x1b\\x9c]+|\\x1b\\x1b)*)(\\x07|\\x1b\\\\|\\x9c)?",
  "(\\x1b(?:[ -/]+[0-~]|[0-Z\\\\-~]))",
  "\\x1b\\[?[ -?]*",
].join("|");
const SEQUENCE = new RegExp(SEQUENCES, "g");
const TOKEN = new RegExp(`([^\\0-\\x1f\\x7f-\\x9f]+)|${SEQUENCES}|([\\x07-\\x0f])`, "g");

/**
 * Splits ANSI text. Readline's `\001` and `\002` markers are dropped, since the sequences say
 * themselves how much room they take; so are broken sequences and controls that do nothing.
 */
export function tokenize(ansi: string): Token[] {
  const tokens: Token[] = [];
  for (const match of ansi.replace(/[\0-\x02]/g, "").matchAll(TOKEN)) {
    const [raw, text, parameters, command, body, terminator, sequence, control] = match;
    if (text) tokens.push({ kind: "text", raw });
    else if (command) tokens.push({ kind: "csi", raw, parameters: parameters ?? "", command });
    else if (body)
      tokens.push({ kind: "string", raw: body + (terminator === "\x07" ? terminator : "\x1b\\") });
    else if (sequence) tokens.push({ kind: "escape", raw });
    else if (control) tokens.push({ kind: "control", raw });
  }
  return tokens;
}

/** The text without its escape sequences, as for `stringWidth`. Control characters other than Escape stay. */
export function stripAnsi(ansi: string): string {
  // Most text has only colours, which a simpler pattern finds faster.
  const plain = ansi.replace(/\x1b\[[\d;:]*m/g, "");
  return plain.includes("\x1b") ? ansi.replace(SEQUENCE, "") : plain;
}

/** The style parameters of a token, if it is an SGR sequence. */
export function sgrParameters(token: Token): string | undefined {
  return token.kind === "csi" && token.command === "m" && !/^[<-?]/.test(token.parameters)
    ? token.parameters
    : undefined;
}
