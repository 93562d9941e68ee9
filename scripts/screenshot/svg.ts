import type { CellStyle, Position, Screen } from "@keyline/testing";
import { cssColor, type Theme } from "./themes.ts";

// In pixels. Monospace glyphs are 0.6 of the font size wide.
const FONT_SIZE = 15;
const CELL_WIDTH = 9;
const CELL_HEIGHT = 21;
const BASELINE = 15;
const MARGIN = 16;
const FONTS = "ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace";

/** Neighbouring cells of one style. */
interface Run {
  readonly column: number;
  readonly style: CellStyle;
  text: string;
  width: number;
}

const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

function runsOf(screen: Screen, row: number): Run[] {
  const buffer = screen.xterm.buffer.active;
  const runs: Run[] = [];
  for (let column = 0; column < screen.xterm.cols; column++) {
    const cell = buffer.getLine(buffer.baseY + row)?.getCell(column);
    if (!cell?.getWidth()) continue;
    const [text, style, last] = [cell.getChars() || " ", screen.styleAt(row, column), runs.at(-1)];
    // Other characters may come from a font of another width, so each is placed by itself.
    if (last && isAscii(last.text + text) && JSON.stringify(last.style) === JSON.stringify(style)) {
      last.text += text;
      last.width++;
    } else runs.push({ column, style, text, width: cell.getWidth() });
  }
  return runs;
}

function box(x: number, y: number, width: number, height: number, fill: string): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;
}

function draw({ column, style, text, width }: Run, theme: Theme): string[] {
  const [x, length] = [column * CELL_WIDTH, width * CELL_WIDTH];
  const fg = cssColor(style.fg, theme) ?? theme.foreground;
  const bg = cssColor(style.bg, theme) ?? theme.background;
  const [ink, paper] = style.inverse ? [bg, fg] : [fg, bg];
  const face = [
    style.bold ? ' font-weight="bold"' : "",
    style.italic ? ' font-style="italic"' : "",
    style.dim ? ' opacity="0.6"' : "",
  ].join("");
  // Placing each word keeps the columns straight in any font, and needs no preserved blanks.
  const words = [...(style.invisible ? "" : text).matchAll(/\S+/g)].map(({ 0: word, index }) => {
    const escaped = word.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
    return `<text x="${x + index * CELL_WIDTH}" y="${BASELINE}" fill="${ink}"${face}>${escaped}</text>`;
  });
  return [
    paper === theme.background ? "" : box(x, 0, length, CELL_HEIGHT, paper),
    ...words,
    style.underline ? box(x, BASELINE + 2, length, 1, ink) : "",
    style.strike ? box(x, CELL_HEIGHT / 2, length, 1, ink) : "",
  ].filter(Boolean);
}

/** What a screen shows at one moment. */
export interface Frame {
  /** The shapes of each used row. */
  readonly rows: readonly string[];
  readonly cursor: Position;
  /** How long it is shown, in milliseconds. */
  readonly duration: number;
}

/** The screen's used rows and its cursor, to be shown for `duration` milliseconds. */
export function capture(screen: Screen, theme: Theme, duration: number): Frame {
  const cursor = screen.cursor();
  const rows = Array.from({ length: Math.max(screen.lines().length, cursor.row + 1) }, (_, row) =>
    runsOf(screen, row)
      .flatMap((run) => draw(run, theme))
      .join(""),
  );
  return { rows, cursor, duration };
}

/** CSS that moves a strip of `frames`, each `height` below the last, past the window in a loop. */
function playing(frames: readonly Frame[], height: number): string {
  const total = frames.reduce((sum, { duration }) => sum + duration, 0);
  let elapsed = 0;
  const keys = frames.map(({ duration }, index) => {
    const percent = ((100 * elapsed) / total).toFixed(2);
    elapsed += duration;
    return `${percent}%{transform:translateY(${-index * height}px)}`;
  });
  const rule = `#strip{animation:play ${total}ms step-end infinite}`;
  return `<style>@media (prefers-reduced-motion:no-preference){${rule}}@keyframes play{${keys.join("")}}</style>`;
}

/** A picture that plays `frames`. Where it cannot move, it shows the last. */
export function toSvg(frames: readonly Frame[], columns: number, theme: Theme): string {
  const width = columns * CELL_WIDTH + 2 * MARGIN;
  const height = Math.max(...frames.map(({ rows }) => rows.length)) * CELL_HEIGHT + 2 * MARGIN;
  // Most rows stay from one frame to the next, so each is written once.
  const distinct = [...new Set(frames.flatMap(({ rows }) => rows).filter(Boolean))];
  const strip = frames.map(({ rows, cursor }, index) => {
    const used = rows.map(
      (row, at) => row && `<use href="#r${distinct.indexOf(row)}" y="${at * CELL_HEIGHT}"/>`,
    );
    const bar = box(
      cursor.column * CELL_WIDTH,
      cursor.row * CELL_HEIGHT + 1,
      2,
      CELL_HEIGHT - 2,
      theme.foreground,
    );
    return `<g transform="translate(${MARGIN} ${MARGIN + index * height})">${used.join("")}${bar}</g>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONTS}" font-size="${FONT_SIZE}">`,
    "<title>keyline in a terminal</title>",
    ...(frames.length > 1 ? [playing(frames, height)] : []),
    "<defs>",
    ...distinct.map((row, id) => `<g id="r${id}">${row}</g>`),
    "</defs>",
    `<rect x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" rx="8" fill="${theme.background}" stroke="${theme.border}"/>`,
    `<g id="strip" transform="translate(0 ${(1 - frames.length) * height})">`,
    ...strip,
    "</g>",
    "</svg>\n",
  ].join("\n");
}
