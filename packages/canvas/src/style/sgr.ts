import { channels, reduceColor } from "./palette.ts";
import { ATTRIBUTES, type Color, PLAIN, rgb, type Style, type StyleDraft, TRUE_COLOR } from "./style.ts";
import type { ColorSupport } from "./support.ts";

/** Returns the terminal to its default look. */
export const RESET = "\x1b[0m";

/** `base` is 30 for the foreground and 40 for the background. */
function colorParameters(color: Color, base: number, { indexed, trueColor }: ColorSupport): string {
  if (color >= TRUE_COLOR && trueColor === "colon") return `;${base + 8}:2::${channels(color).join(":")}`;
  if (color >= TRUE_COLOR && trueColor) return `;${base + 8};2;${channels(color).join(";")}`;
  if (indexed < 16 && base === 30 && reduceColor(color, 16) === 8) {
    // Without bright colours grey would become black, which is invisible on a black screen.
    return ";2";
  }
  const index = reduceColor(color, indexed);
  if (index < 16) return `;${index < 8 ? base + index : base + 52 + index}`;
  return `;${base + 8};5;${index}`;
}

/** The escape sequence that sets exactly this style, whatever was set before; "" on a dumb terminal. */
export function sgr(style: Style, colors: ColorSupport): string {
  if (colors.dumb) return "";
  let parameters = "0";
  for (const [key, , on] of ATTRIBUTES) if (style[key]) parameters += `;${on}`;
  if (colors.indexed > 0) {
    if (style.fg !== undefined) parameters += colorParameters(style.fg, 30, colors);
    if (style.bg !== undefined) parameters += colorParameters(style.bg, 40, colors);
  }
  return `\x1b[${parameters}m`;
}

/** The colour that follows 38 or 48: `5, index` or `2, red, green, blue`. */
function extendedColor([kind, ...values]: readonly number[]): Color | undefined {
  if (kind === 5) return values[0] !== undefined && values[0] < 256 ? values[0] : undefined;
  // The colon form may name a colour space before the channels.
  const [red, green, blue] = values.length > 3 ? values.slice(1) : values;
  return kind === 2 && blue !== undefined ? rgb(red ?? 0, green ?? 0, blue) : undefined;
}

/** Applies SGR parameters such as `01;38;5;208` to `base`. Like a terminal, it skips unknown ones. */
export function parseSgr(params: string, base: Style = PLAIN): Style {
  let style: StyleDraft = { ...base };
  const groups = params
    .split(";")
    .map((group) => group.split(":").map((n) => (/^\d*$/.test(n) ? +n : Number.NaN)));
  for (let i = 0; i < groups.length; i++) {
    const [code = 0, ...rest] = groups[i] as number[];
    const layer = (code >= 30 && code < 40) || (code >= 90 && code < 100) ? "fg" : "bg";
    if (code === 0) style = {};
    else if (code === 38 || code === 48 || code === 58) {
      const taken = rest.length > 0 ? 0 : groups[i + 1]?.[0] === 2 ? 4 : 2;
      const color = extendedColor(taken > 0 ? groups.slice(i + 1, i + 1 + taken).flat() : rest);
      if (color !== undefined && code !== 58) style[layer] = color;
      i += taken;
    } else if (code === 39 || code === 49) delete style[layer];
    else if (code >= 30 && code < 48) style[layer] = code % 10;
    else if (code >= 90 && code < 108 && code % 10 < 8) style[layer] = 8 + (code % 10);
    else {
      const plain = code === 4 && rest[0] === 0 ? 24 : code === 21 ? 4 : code === 6 ? 5 : code;
      for (const [key, , on, off] of ATTRIBUTES) {
        if (plain === on) style[key] = true;
        else if (plain === off) delete style[key];
      }
    }
  }
  return style;
}
