import { mdocText, type RoffLine, roffLines, textOf } from "./roff.ts";

/** Longer text is a paragraph, however it is laid out. */
const LONGEST_HEADING = 240;
/** Paragraphs that are kept of an item. The first few may only give a type or a default. */
const KEPT_PARAGRAPHS = 4;
const BULLET = /^\s*(?:[-*+\u2022]|\d+\.)?\s*$/;

/** A heading of a list, and the text under it. */
export interface Item {
  heading: string;
  /** Its first paragraphs. There are none where the next item's text is for both. */
  readonly paragraphs: string[];
  /** The title of the section that it is in. */
  readonly section: string;
  /** The item whose text it is part of. */
  readonly parent: Item | undefined;
  /** Whether the heading is the title of a subsection. */
  readonly subsection?: boolean;
}

/** What a page or a help text consists of. */
export interface Outline {
  readonly summary: string | undefined;
  readonly synopsis: string;
  readonly items: readonly Item[];
}

/** Whether a paragraph that stands before indented text names that text, rather than leading up to it. */
function isHeading(text: string): boolean {
  if (text.length > LONGEST_HEADING) return false;
  return /^[-+]/.test(text) || (/^\w/.test(text) && !/(?:[:,]|[^.]\.)$/.test(text));
}

/** Follows the requests that lay out lists, in the many ways in which generators of pages write them. */
class Reader {
  readonly items: Item[] = [];
  readonly sections = new Map<string, string>();
  readonly #page: string;
  #section = "";
  #depth = 0;
  /** The items that the text is inside of, outermost first. */
  #open: { item: Item; depth: number }[] = [];
  #lines: string[] = [];
  #bullet = false;
  /** The item whose heading the next line is, or that goes on until `.Xc`. */
  #untitled: { item: Item; extended: boolean } | undefined;
  /** False between mdoc's `.Sm off` and `.Sm on`. */
  #spaced = true;
  #gap = " ";

  constructor(page: string) {
    this.#page = page;
  }

  read(line: RoffLine): void {
    const { request, args } = line;
    const title = args.join(" ").trim();
    if (request === "Sm") this.#spaced = args[0] ? args[0] === "on" : !this.#spaced;
    else if (request === "Nd") this.#text(`- ${mdocText(args, this.#page)}`);
    else if (/^S[Hh]$/.test(request)) this.#startSection(title.toUpperCase());
    else if (/^S[Ss]$/.test(request)) this.#startSubsection(title);
    else if (/^(?:T[PQ]|HP)$/.test(request)) this.#untitled = { item: this.#begin(""), extended: false };
    else if (request === "It" && args.length > 0) {
      const item = this.#begin(mdocText(args, this.#page, this.#spaced));
      if (args.includes("Xo") && !args.includes("Xc")) this.#untitled = { item, extended: true };
    } else if (request === "IP" && !BULLET.test(args[0] ?? "")) this.#begin(args[0] ?? "");
    else if (request === "It" || (request === "IP" && args.length > 1 && !this.#afterOption)) {
      this.endParagraph();
      this.#bullet = true;
    } else if (request === "IP") this.#indent(0);
    else if (/^(?:RS|INDENT)$/.test(request)) this.#indent(1);
    else if (request === "Bl") this.#moveBy(1);
    else if (/^(?:RE|UNINDENT|El)$/.test(request)) this.#moveBy(-1);
    else if (/^(?:[PL]P|P)$/.test(request)) this.#leaveList();
    else if (/^(?:sp|Sp|Pp)$/.test(request)) this.endParagraph();
    else if (request === "br" && this.#afterOption) this.#lines.push("\n");
    else {
      const text = textOf(line, this.#page, this.#spaced);
      if (text !== undefined) this.#text(text, line.continued);
      if (request === "Xc" || args.includes("Xc")) this.#untitled = undefined;
    }
  }

  endParagraph(): void {
    const [first = "", second = "", ...others] = this.#lines;
    const text = this.#paragraph();
    const bullet = this.#bullet;
    if (text === "") return;
    [this.#lines, this.#bullet] = [[], false];
    const [, heading, rest] =
      (bullet && /^(--?[\w#].{0,80}?|[a-z][\w.-]*)(?::| -+) (.+)/.exec(text)) ||
      (bullet && /^(--?[\w#][^.]{0,80}?|[\w.-]+):?$/.exec(text)) ||
      [];
    if (heading) this.#begin(heading).paragraphs.push(...(rest ? [rest] : []));
    // Pages made from Markdown put an option on a line of its own, and its text after a tab or a break.
    else if (/^--?\w/.test(first) && isHeading(first) && /^\s+(?![\s-])/.test([second, ...others].join(" ")))
      this.#begin(first).paragraphs.push([second, ...others].join(" "));
    else {
      const paragraphs = this.#open.at(-1)?.item.paragraphs;
      if (paragraphs && paragraphs.length < KEPT_PARAGRAPHS) paragraphs.push(text);
    }
  }

  get #afterOption(): boolean {
    return !this.#bullet && this.#lines[0]?.startsWith("-") === true;
  }

  #paragraph(): string {
    return this.#lines.join(" ").replace(/\s+/g, " ").trim();
  }

  #text(text: string, continued = false): void {
    if (this.sections.size === 2 || (this.sections.size === 1 && this.items.length === 0)) {
      this.sections.set(this.#section, `${this.sections.get(this.#section) ?? ""} ${text}`);
    }
    if (!this.#untitled) return void this.#lines.push(text);
    const { item, extended } = this.#untitled;
    item.heading += this.#gap + text;
    this.#gap = this.#spaced && !continued ? " " : "";
    if (!extended && !continued) this.#untitled = undefined;
  }

  #begin(heading: string, subsection = false): Item {
    this.endParagraph();
    this.#open = this.#open.filter(({ item, depth }) => depth < this.#depth && !item.subsection);
    const parent = this.#open.at(-1)?.item;
    const item = { heading, paragraphs: [], section: this.#section, parent, subsection };
    this.items.push(item);
    this.#open.push({ item, depth: this.#depth });
    [this.#untitled, this.#bullet, this.#gap] = [undefined, false, " "];
    return item;
  }

  /** DocBook, AsciiDoc and ronn write a heading as a paragraph, and indent what follows. */
  #indent(levels: number): void {
    const text = this.#paragraph();
    const top = this.#open.at(-1);
    const own = top?.depth === this.#depth && top.item.paragraphs.length === 0 && !top.item.subsection;
    if (!this.#bullet && !own && isHeading(text)) {
      const heading = this.#lines.join(" ").replaceAll(" \n ", ", ");
      this.#lines = [];
      this.#begin(heading);
    }
    this.#moveBy(levels);
  }

  #moveBy(levels: number): void {
    this.endParagraph();
    this.#depth = Math.max(0, this.#depth + levels);
    this.#open = this.#open.filter(({ depth }) => depth <= this.#depth);
  }

  /** A plain paragraph ends the item at its own level, unless that is still waiting for its text. */
  #leaveList(): void {
    this.endParagraph();
    const top = this.#open.at(-1);
    if (top?.depth === this.#depth && top.item.paragraphs.length > 0 && !top.item.subsection)
      this.#open.pop();
  }

  #startSection(title: string): void {
    this.endParagraph();
    [this.#section, this.#depth, this.#open, this.#untitled] = [title, 0, [], undefined];
    this.sections.set(title, this.sections.get(title) ?? "");
  }

  #startSubsection(title: string): void {
    this.endParagraph();
    this.#depth = 0;
    this.#begin(title, true);
  }
}

/** The lists of the page `name`, from its man or mdoc source. */
export function outlineOf(source: string, name: string): Outline {
  const reader = new Reader(name);
  for (const line of roffLines(source)) reader.read(line);
  reader.endParagraph();
  const [title = "", synopsis = ""] = Array.from(reader.sections.values(), (text) =>
    text.replace(/\s+/g, " "),
  );
  return { summary: /\s-+\s+(.*)/.exec(title)?.[1]?.trim(), synopsis, items: reader.items };
}
