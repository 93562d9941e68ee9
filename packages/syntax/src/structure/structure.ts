import type { Parser } from "web-tree-sitter";
import type { Repaired, Token } from "../scanner/scanner.ts";
import type { Command, Pair, Range, Span } from "../types.ts";
import { isPlain, plainShape } from "./plain-shape.ts";
import { parseShape, type Shape, type ShapeNode } from "./shape.ts";

/** What the grammar adds to an analysis. */
export interface Structure {
  paints: Span[];
  commands: Command[];
  pipelines: Range[];
  pairs: Pair[];
  /** Set when a statement needed the grammar, which is not loaded. */
  provisional?: boolean;
}

/** The cache is emptied when the repaired texts in it add up to this many characters. */
const CACHE_CHARACTERS = 400_000;

/** Parses repaired statements, each distinct one once: typing inside a word changes no repaired text. */
export class StructureReader {
  private readonly shapes = new Map<string, Shape>();
  private cached = 0;

  /** Without a `parser`, only plain statements are read in full. */
  constructor(public parser?: Parser) {}

  /** Adds what the grammar finds in `statement` to `structure`, at the offsets of the real text. */
  read({ tokens }: Repaired, structure: Structure): void {
    const text = repairedText(tokens);
    const shape = this.shapeOf(text);
    if (!shape) structure.provisional = true;
    const { faces, nodes } = shape ?? plainShape(text);
    tokens.forEach(({ from, to }, index) => {
      const face = faces[index];
      if (face && from >= 0) structure.paints.push({ from, to, face });
    });
    for (const node of nodes) place(node, tokens, structure);
  }

  dispose(): void {
    this.shapes.clear();
    this.parser?.delete();
  }

  private shapeOf(text: string): Shape | undefined {
    const known = this.shapes.get(text);
    if (known) return known;
    if (this.cached > CACHE_CHARACTERS) {
      this.shapes.clear();
      this.cached = 0;
    }
    const shape = isPlain(text) ? plainShape(text) : this.parser && parseShape(this.parser, text);
    if (!shape) return undefined;
    this.shapes.set(text, shape);
    this.cached += text.length;
    return shape;
  }
}

/** The text that the grammar parses: one piece for each token, with a space between them. */
export function repairedText(tokens: readonly Token[]): string {
  return tokens.map((token) => token.piece).join(" ");
}

function isWritten(token: Token | undefined): token is Token {
  return token !== undefined && token.from >= 0;
}

function place({ kind, first, last, marks }: ShapeNode, tokens: Token[], structure: Structure): void {
  const start = tokens[first];
  if (!isWritten(start)) return;
  // A made-up closer stands where the construct was broken off.
  const to = tokens[last]?.extent ?? start.to;
  if (kind === "pipeline") structure.pipelines.push({ from: start.from, to });
  else structure.commands.push({ kind, from: start.from, to });
  if (marks.length === 0) return;
  const matching = marks.map((mark) => tokens[mark]);
  const ranges = matching.filter(isWritten).map(({ from, to }) => ({ from, to }));
  if (ranges.length > 0) structure.pairs.push({ ranges, closed: isWritten(matching.at(-1)) });
}
