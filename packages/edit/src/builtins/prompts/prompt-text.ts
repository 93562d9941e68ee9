import { escapeText, isGspec, PLAIN, parseGspec, parseSgr, type Style, traceAnsi } from "@keyline/canvas";
import {
  promptSegments,
  type SegmentExpansion,
  type SegmentOutput,
  segmentSources,
} from "../../contracts/prompt-segments.ts";
import type { LineRequest } from "../../core/host/line.ts";
import type { EditorHandle } from "../../core/plugins/editor-handle.ts";
import { winnersByName } from "../../core/plugins/points.ts";
import type { Drawing } from "../../core/view/parts.ts";

/** A `\q{…}` or `\g{…}`, or any other escape, which is stepped over. keyline.bash counts them the same way. */
const ESCAPE = /\\(?:([qg])\{([^{}]*)\}|.)/gs;
const SGR = /(\x1b\[[\d;:]*m)/;
/** Ends a mark, and the number of the sequence that follows it. */
const MARK_END = "\x1e";
/** How deep segments may name segments. It stops one that names itself. */
const DEPTH_LIMIT = 8;

/** A `\q{…}` or `\g{…}` as it was written. */
interface Sequence {
  readonly written: string;
  readonly kind: string;
  readonly words: readonly string[];
  /** What a source made of it. */
  found?: { readonly pieces: readonly Piece[]; readonly follows: SegmentExpansion["follows"] };
}

/** Trusted ANSI text, or a sequence that is filled in at each drawing. */
type Piece = string | Sequence;

/** A prompt string that the shell has expanded once, and whose `\q{…}` and `\g{…}` stay live. */
export class PromptText {
  readonly #editor: EditorHandle;
  #pieces: readonly Piece[] = [];

  /** Starts empty. */
  constructor(editor: EditorHandle) {
    this.#editor = editor;
  }

  /** Becomes the expansion of `template`. The shell is not asked about one that has nothing for it to expand. */
  async expand(template: string): Promise<this> {
    this.#pieces = await this.#expand(template, 0);
    return this;
  }

  /** Becomes the prompt of `request`. With `askShell` off, sequences that need the shell stay as written. */
  async adopt({ prompt, sequences }: LineRequest, askShell: boolean): Promise<void> {
    this.#pieces = sequences?.mark ? split(prompt, sequences.template, sequences.mark) : [prompt];
    if (!sequences || !askShell) return;
    if (sequences.mark) await this.#lookUpAll(this.#pieces, 0);
    else await this.expand(sequences.template);
  }

  /** The ANSI text for `drawing`. */
  render(drawing: Drawing): string {
    return this.#render(this.#pieces, drawing, "");
  }

  /** Whether any of its sequences follows `change`. */
  follows(change: "mode" | "line"): boolean {
    return followers(this.#pieces, change).length > 0;
  }

  /** Asks the sources again for the sequences that follow `change`. */
  async renew(change: "mode" | "line"): Promise<void> {
    await Promise.all(followers(this.#pieces, change).map((sequence) => this.#lookUp(sequence, 0)));
  }

  async #expand(written: string, depth: number): Promise<Piece[]> {
    const letters = this.#editor.shell.bash?.promptLetters() ?? "";
    const template = written.replace(ESCAPE, (all, kind) =>
      !kind && letters.includes(all.slice(1)) ? `\\q{${all.slice(1)}}` : all,
    );
    // No directory's name or command's output can hold a mark that it cannot know.
    const mark = `${MARK_END}${Math.random().toString(36).slice(2)}.`;
    let count = 0;
    const marked = template.replace(ESCAPE, (all, kind) => (kind ? `${mark}${count++}${MARK_END}` : all));
    const expanded = /[\\$`!]/.test(marked) ? await this.#editor.shell.expandPrompt(marked) : marked;
    const pieces = split(expanded, template, mark);
    await this.#lookUpAll(pieces, depth);
    return pieces;
  }

  async #lookUpAll(pieces: readonly Piece[], depth: number): Promise<void> {
    await Promise.all(
      [...new Set(pieces)].map((piece) => typeof piece !== "string" && this.#lookUp(piece, depth)),
    );
  }

  async #lookUp(sequence: Sequence, depth: number): Promise<void> {
    const [name = "", ...args] = sequence.words;
    const declared = this.#editor.contributions(promptSegments).some((segment) => segment.name === name);
    if (sequence.kind !== "q" || declared || depth >= DEPTH_LIMIT) return;
    for (const source of this.#editor.contributions(segmentSources)) {
      const expansion = await source(name, args);
      if (!expansion) continue;
      const pieces: Piece[] = [];
      for (const part of expansion.parts) {
        if ("text" in part) pieces.push(keepColours(part.text));
        else pieces.push(...(await this.#expand(part.template, depth + 1)));
      }
      sequence.found = { pieces, follows: expansion.follows };
      return;
    }
  }

  /** Adds `pieces` to `before`. */
  #render(pieces: readonly Piece[], drawing: Drawing, before: string): string {
    let ansi = before;
    for (const piece of pieces) {
      if (typeof piece === "string") ansi += piece;
      else if (piece.kind === "g") ansi += this.#switchStyle(piece);
      else {
        const [name, ...args] = piece.words;
        const segment = winnersByName(this.#editor, promptSegments).find((each) => each.name === name);
        if (segment) ansi += this.#show(segment.render(args, drawing), ansi);
        else if (piece.found) ansi = this.#render(piece.found.pieces, drawing, ansi);
        else ansi += escapeText(piece.written);
      }
    }
    return ansi;
  }

  #show(output: SegmentOutput, before: string): string {
    if (typeof output !== "object") return escapeText(output ?? "");
    if ("ansi" in output) return output.ansi;
    const around = this.#sgr(endStyle(before));
    return output.map((run) => this.#editor.display.toAnsi([run]) + (run.style ? around : "")).join("");
  }

  #switchStyle({ words }: Sequence): string {
    const { faces } = this.#editor;
    const [, type = "", spec = ""] = /^(?:(\w+):)?(.*)$/s.exec(words.join(" ")) ?? [];
    if (type === "sgrspec") return this.#sgr(parseSgr(spec));
    if (type === "ansi") return this.#sgr(endStyle(spec.replaceAll("\\e", "\x1b")));
    if (["", "face", "ref", "copy"].includes(type) && faces.spec(spec)) return this.#sgr(faces.style(spec));
    // As in ble.sh, a word that means nothing adds nothing, so `\g{reset}` gives plain text.
    const known = (type === "gspec" ? spec : words.join(" ")).split(/[,\s]+/).filter(isGspec);
    return this.#sgr(parseGspec(known.join(",")));
  }

  /** The sequence that switches to `style` on this terminal. */
  #sgr(style: Style): string {
    return this.#editor.display.toAnsi([{ text: " ", style }]).split(" ")[0] ?? "";
  }
}

/** `expanded` with the sequences of `template` in place of their marks. */
function split(expanded: string, template: string, mark: string): Piece[] {
  const sequences = [...template.matchAll(ESCAPE)].flatMap(([written, kind, body = ""]): Sequence[] =>
    kind ? [{ written, kind, words: body.trim().split(/\s+/) }] : [],
  );
  const [head = "", ...rest] = expanded.split(mark);
  return [
    head,
    ...rest.flatMap((part) => [
      sequences[Number.parseInt(part, 10)] ?? "",
      part.slice(part.indexOf(MARK_END) + 1),
    ]),
  ];
}

function followers(pieces: readonly Piece[], change: "mode" | "line"): Sequence[] {
  return pieces.flatMap((piece) => {
    if (typeof piece === "string" || !piece.found) return [];
    const { follows } = piece.found;
    return follows === change || follows === "line" ? [piece] : followers(piece.found.pieces, change);
  });
}

/** The style that is in force after `ansi`. */
function endStyle(ansi: string): Style {
  return traceAnsi(`${ansi} `).at(-1)?.at(-1)?.style ?? PLAIN;
}

/** `text` with every control character escaped, except for colours and newlines. */
function keepColours(text: string): string {
  const pieces = text.replace(/[\x01\x02]/g, "").split(SGR);
  return pieces.map((piece, n) => (n % 2 ? piece : piece.split("\n").map(escapeText).join("\n"))).join("");
}
