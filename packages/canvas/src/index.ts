export { lastPromptLine, measurePrompt, type PromptMeasure, type PromptRow } from "./ansi/prompt.ts";
export { stripAnsi } from "./ansi/tokens.ts";
export { traceAnsi } from "./ansi/trace.ts";
export { detectReflow, type Reflow } from "./screen/reflow.ts";
export type { Position, Scene, Size, StyledRange } from "./screen/scene.ts";
export { Screen, type ScreenOptions, type ScreenSnapshot } from "./screen/screen.ts";
export {
  attributeNames,
  colorNames,
  formatGspec,
  GspecError,
  gvalueOf,
  isGspec,
  parseGspec,
  styleFromGvalue,
} from "./style/gspec.ts";
export { type LsColors, parseLsColors } from "./style/ls-colors.ts";
export { channels } from "./style/palette.ts";
export { parseSgr, sgr } from "./style/sgr.ts";
export { type Color, overlay, PLAIN, rgb, type Style } from "./style/style.ts";
export { type ColorSupport, detectColors, type Environment } from "./style/support.ts";
export { escapeText } from "./text/escape.ts";
export { graphemes, nextGrapheme, previousGrapheme } from "./text/graphemes.ts";
export { type Line, lineWidth, type Run, truncateLine, wrapText } from "./text/line.ts";
export { readWidthProbe, WIDTH_PROBE } from "./text/probe.ts";
export {
  type Column,
  createWidths,
  type EmojiSupport,
  parseEmojiOptions,
  stringWidth,
  type WidthOptions,
  type Widths,
} from "./text/widths.ts";
