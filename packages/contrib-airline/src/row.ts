import { type Line, lineWidth, type Style, truncateLine, type Widths } from "@keyline/edit";

/** The sections from left to right. */
export const SECTIONS = ["a", "b", "c", "x", "y", "z"] as const;

/** The letter of a section. */
export type SectionName = (typeof SECTIONS)[number];

/** One section, ready to draw. */
export interface Section {
  readonly name: SectionName;
  readonly content: Line;
  readonly style: Style;
}

/** What stands between two sections: `solid` where their backgrounds differ, and else `thin`. */
export interface Separator {
  readonly solid: string;
  readonly thin: string;
}

/** The order in which sections give way on a narrow screen. */
const EXPENDABLE: readonly SectionName[] = ["x", "y", "b", "z"];

/** The separator that points away from `outer`, into `inner`. */
function between(outer: Style, inner: Style, { solid, thin }: Separator): Line {
  if (outer.bg === inner.bg) return [{ text: thin, style: { fg: outer.fg, bg: outer.bg } }];
  return [{ text: outer.bg === undefined ? " " : solid, style: { fg: outer.bg, bg: inner.bg } }];
}

/** The pieces of one side, from the screen's edge inwards. */
function side(sections: readonly Section[], middle: Style, separator: Separator, blesh: boolean): Line[] {
  return sections.flatMap(({ name, content, style }, n) => {
    const padded = content.some(({ text }) => text)
      ? [{ text: " ", style }, ...content, { text: " ", style }]
      : [];
    if (name === "c" || (name === "x" && !blesh)) return [padded];
    return [padded, between(style, sections[n + 1]?.style ?? middle, separator)];
  });
}

/** The `sections` in a row of exactly `columns`, with `middle` between the two sides. Empty ones are left out, but `blesh` keeps their separators. */
export function arrange(
  sections: readonly Section[],
  middle: Style,
  [left, right]: readonly [Separator, Separator],
  columns: number,
  widths: Widths,
  blesh = false,
): Line {
  let shown = sections.filter(({ content }) => blesh || lineWidth(content, widths) > 0);
  for (let dropped = 0; ; dropped++) {
    const start = side(
      shown.filter(({ name }) => name < "x"),
      middle,
      left,
      blesh,
    ).flat();
    const end = side(shown.filter(({ name }) => name >= "x").reverse(), middle, right, blesh)
      .reverse()
      .flat();
    const free = columns - lineWidth(start, widths) - lineWidth(end, widths);
    if (free >= 0 || dropped === EXPENDABLE.length) {
      const gap = { text: " ".repeat(Math.max(0, free)), style: middle };
      return truncateLine([...start, gap, ...end], columns, widths);
    }
    shown = shown.filter(({ name }) => name !== EXPENDABLE[dropped]);
  }
}
