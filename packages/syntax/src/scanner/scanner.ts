import { diagnostic } from "../diagnostics.ts";
import {
  type Construct,
  type ConstructKind,
  type Diagnostic,
  type DiagnosticCode,
  type Face,
  limits,
  type Pair,
  type Range,
  type Span,
  type Status,
  type SyntaxOptions,
  type Variable,
  type Word,
  type WordPart,
} from "../types.ts";
import type { Reuse } from "./reuse.ts";

/** A construct while it is being read. */
export interface Frame extends Construct {
  /** The reserved words or operators that may come next in it. */
  accepts: readonly string[];
  /** The array that a subscript belongs to. */
  name: string | undefined;
}

/** A token of repaired text. One that the repair made up has `from` -1. */
export interface Token extends Range {
  /** What the grammar gets: the token itself, or a letter that masks a word or a simple command. */
  piece: string;
  /** The end of the redirections that follow a closing token; otherwise `to`. */
  extent: number;
}

/** One statement as the grammar gets it: closed, without stray tokens, and with its words masked. */
export interface Repaired {
  tokens: Token[];
}

/** A `<<` whose body starts after the next newline. */
export interface PendingDocument extends Range {
  delimiter: string;
  quoted: boolean;
  stripsTabs: boolean;
}

/** An alias replaced by its text. The range is where that text is now, after the splices inside it. */
export interface Splice extends Range {
  name: string;
}

/** What was being read at `Scanner.cursor`. */
export interface Probe {
  word?: Word;
  /** The reserved words that could stand in place of `word`. */
  keywords?: readonly string[];
  /** The words of the innermost simple command, with its assignments and redirections. */
  siblings?: Word[];
  /** The name after `$` or `${`, or in arithmetic. */
  variable?: Variable;
}

/**
 * The rules by which the grammar recurses: a word holds commands, which hold words. An inner rule reaches an
 * outer one through the scanner, so that the files import each other in one direction only.
 */
export interface Rules {
  statusOf(text: string, options: SyntaxOptions): Status;
  readList(s: Scanner): boolean;
  readNestedList(s: Scanner): void;
  readCompound(s: Scanner, token: string): boolean;
  readSimpleCommand(s: Scanner, readInstead?: (first: Word) => boolean): void;
  readDocuments(s: Scanner): void;
  readQuotedOrExpanded(s: Scanner, parts: WordPart[]): boolean;
}

/** Thrown to abandon a text that nests deeper than `limits.nesting`. */
export class TooDeep extends Error {}

/** In tokens. */
const LARGE_STATEMENT = 96;
const NOTHING: readonly string[] = [];

/** The position and findings of the scan of one complete command. The grammar's rules are functions over it. */
export class Scanner {
  /** Later paint covers earlier paint. */
  paints: Span[] = [];
  /** The tokens to show as errors. */
  marks: Range[] = [];
  words: Word[] = [];
  variables: Variable[] = [];
  pairs: Pair[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly constructs: Frame[] = [];
  readonly unclosed: Frame[] = [];
  readonly statements: Repaired[] = [];
  readonly splices: Splice[] = [];
  readonly frames: Frame[] = [];
  readonly probe: Probe = {};
  statement: Repaired | undefined;
  documents: PendingDocument[] = [];
  /** Whether Bash would reject the command. */
  failed = false;
  /** Whether the text ended inside something, so that Bash would ask for more. */
  exhausted = false;
  /** Whether this is text that Bash parses only when it runs it: in backquotes or a here document. */
  deferred = false;
  /** How many backquotes enclose this place. */
  backquotes = 0;
  /** The furthest offset that a look-ahead has examined. */
  reach = 0;
  /** The end of the last stray token. */
  strayEnd = -1;
  /** How many mistakes were met, counting those that were not worth a diagnostic. */
  reports = 0;
  private lastReport = -1;

  constructor(
    readonly rules: Rules,
    public text: string,
    public pos: number,
    readonly options: SyntaxOptions,
    /** The offset of the character to fill `probe` for, or -1. */
    public cursor = -1,
    readonly reuse?: Reuse,
  ) {}

  get atEnd(): boolean {
    return this.pos >= this.text.length;
  }

  /** The character `ahead` places on, or "" past the end. */
  peek(ahead = 0): string {
    const at = this.pos + ahead;
    return at >= 0 && at < this.text.length ? this.text.charAt(at) : "";
  }

  /** The length of the match of a sticky pattern `ahead` places on, or 0. */
  measure(pattern: RegExp, ahead = 0): number {
    const at = this.pos + ahead;
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex - at : 0;
  }

  /** The text that a sticky pattern matches here, or "". */
  match(pattern: RegExp): string {
    const length = this.measure(pattern);
    return length === 0 ? "" : this.text.slice(this.pos, this.pos + length);
  }

  /** Whether the cursor is in the text read since `from`. */
  passedCursor(from: number): boolean {
    return from <= this.cursor && this.cursor < this.pos;
  }

  paint(from: number, to: number, face: Face): void {
    if (from < to) this.paints.push({ from, to, face });
  }

  /** Steps over `length` characters and gives them a face. */
  take(length: number, face: Face): void {
    const from = this.pos;
    this.pos = Math.min(from + length, this.text.length);
    this.paint(from, this.pos, face);
  }

  /** Steps over a variable's name. */
  takeVariable(length: number, use: "read" | "assigned" | "arithmetic", subscriptOf?: string): Variable {
    const from = this.pos;
    this.take(length, "syntax_varname");
    const variable = {
      from,
      to: this.pos,
      name: this.text.slice(from, this.pos),
      arithmetic: use === "arithmetic",
      assigned: use === "assigned",
      subscriptOf,
    };
    this.variables.push(variable);
    if (use !== "assigned" && this.passedCursor(from)) this.probe.variable = variable;
    return variable;
  }

  /**
   * Starts a new repaired statement if there is none or the present one is large, so that no edit makes the
   * grammar parse much. Returns whether it did.
   */
  splitStatement(): boolean {
    if (this.statement && this.statement.tokens.length <= LARGE_STATEMENT) return false;
    this.statement = { tokens: [] };
    return true;
  }

  /** Hands the statement that `splitStatement` started to the grammar, and goes back to `outer`. */
  resumeStatement(outer: Repaired | undefined): void {
    if (this.statement?.tokens.length) this.statements.push(this.statement);
    this.statement = outer;
  }

  /** Adds a token to the repaired text, standing for what was read since `from`. */
  emit(piece: string, from: number): void {
    if (!this.statement) return;
    this.statement.tokens.push({ piece, from, to: this.pos, extent: this.pos });
  }

  /** Steps over `written` and gives the grammar `piece` for it. If nothing was written, the token is made up. */
  shift(written: string, piece: string = written): void {
    const from = written ? this.pos : -1;
    this.pos += written.length;
    this.emit(piece, from);
  }

  /** Adds made-up tokens to the repaired text. */
  supply(...pieces: string[]): void {
    for (const piece of pieces) this.emit(piece, -1);
  }

  /** Puts made-up braces around the repaired text from token `index` on, so that the grammar keeps it together. */
  enclose(index: number): void {
    const tokens = this.statement?.tokens ?? [];
    const extent = tokens.at(-1)?.extent ?? this.pos;
    const madeUp = (piece: string): Token => ({ piece, from: -1, to: extent, extent });
    tokens.splice(index, 0, madeUp("{"));
    tokens.push(madeUp(";"), madeUp("}"));
  }

  /** Starts a construct here, without stepping over its opener. */
  open(kind: ConstructKind, opener: string, closer: string, from: number = this.pos): Frame {
    if (this.frames.length >= limits.nesting) throw new TooDeep();
    const frame = { kind, opener, closer, from, to: from, accepts: NOTHING, name: undefined };
    this.frames.push(frame);
    this.constructs.push(frame);
    return frame;
  }

  /** Ends the innermost construct here. */
  close(frame: Frame, closed: boolean): void {
    this.frames.pop();
    frame.to = this.pos;
    if (closed || !this.atEnd) return;
    this.exhausted = true;
    this.unclosed.push(frame);
  }

  /** Starts a quotation or expansion and steps over its opener. */
  enter(kind: ConstructKind, opener: string, closer: string, face: Face): Frame {
    const frame = this.open(kind, opener, closer);
    this.take(opener.length, face);
    return frame;
  }

  /** Ends what `enter` started, stepping over the closer if it is here. Returns whether it was. */
  leave(frame: Frame, face: Face): boolean {
    const closed = this.text.startsWith(frame.closer, this.pos);
    const ranges = [{ from: frame.from, to: frame.from + frame.opener.length }];
    if (closed) {
      ranges.push({ from: this.pos, to: this.pos + frame.closer.length });
      this.take(frame.closer.length, face);
    }
    this.pairs.push({ ranges, closed });
    this.close(frame, closed);
    return closed;
  }

  /** Reads on as text that ends at `end` and that Bash does not check before running it. */
  defer(end: number, read: () => void): void {
    const { text, deferred, exhausted, documents } = this;
    const unclosed = this.unclosed.length;
    this.text = text.slice(0, end);
    this.deferred = true;
    this.documents = [];
    read();
    Object.assign(this, { text, deferred, exhausted, documents, pos: end });
    if (end < text.length) this.unclosed.length = unclosed;
  }

  /** Records a mistake that Bash finds only on running. */
  warn(code: DiagnosticCode, range: Range, params: Record<string, string>, marked: boolean): void {
    this.reports++;
    if (range.from === this.lastReport) return;
    this.lastReport = range.from;
    this.diagnostics.push(diagnostic(code, range, params));
    if (marked) this.marks.push({ from: range.from, to: range.to });
  }

  /** Records a syntax error. It is not `marked` in colour when typing on may yet make it right. */
  fail(code: DiagnosticCode, range: Range, params: Record<string, string>, marked = true): void {
    this.reports++;
    // Bash judges a token only when it has all of it.
    if (this.atEnd && (this.exhausted || (this.deferred && !marked))) return;
    if (!this.deferred) this.failed = true;
    this.warn(code, range, params, marked);
  }
}
