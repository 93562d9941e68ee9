import {
  ATTRIBUTES,
  type Attribute,
  type Color,
  rgb,
  type Style,
  type StyleDraft,
  TRUE_COLOR,
} from "./style.ts";

/** A gspec holds a word that means nothing. */
export class GspecError extends Error {
  override readonly name = "GspecError";

  /** @param word The offending word, such as `fg=gren`. */
  constructor(readonly word: string) {
    super(`unknown ${/^[fb]g=/.test(word) ? "colour" : "attribute"} in '${word}'`);
  }
}

/** The sixteen basic colours, in palette order. */
const BASIC =
  "black brown green olive navy purple teal silver gray red lime yellow blue magenta cyan white".split(" ");
const NAMED = new Map<string, Color | undefined>([
  ...BASIC.map((name, index): [string, Color] => [name, index]),
  ["grey", 8],
  ["orange", 202],
  ["default", undefined],
  ["transparent", undefined],
  ["none", undefined],
]);

/** Every name that may follow `fg=` or `bg=`. */
export const colorNames: readonly string[] = [...NAMED.keys()];

/** Every word of a gspec other than a colour. */
export const attributeNames: readonly string[] = [...ATTRIBUTES.map(([, word]) => word), "standout", "none"];

/** `50%`, or a number out of `full`, as a fraction of at most 1. */
function fraction(text: string, full: number): number {
  return Math.min(1, Number.parseInt(text, 10) / (text.endsWith("%") ? 100 : full));
}

function fromHue(degrees: number, low: number, high: number): Color {
  const channel = (centre: number): number => {
    const distance = Math.abs(((degrees - centre + 540) % 360) - 180);
    return 255 * (low + (high - low) * Math.max(0, Math.min(1, 2 - distance / 60)));
  };
  return rgb(channel(0), channel(120), channel(240));
}

function parseSpace(name: string): Color | undefined {
  const match = /^(rgb|cmyk?|hs[lbv]):(\d{1,9}%?(?:\/\d{1,9}%?)*)$/.exec(name);
  const space = match?.[1];
  const parts = match?.[2]?.split("/") ?? [];
  if (!space || parts.length !== space.length) return undefined;
  const [a = 0, b = 0, c = 0, black = 0] = parts.map((part) => fraction(part, space[0] === "h" ? 100 : 255));
  if (space === "rgb") return rgb(255 * a, 255 * b, 255 * c);
  const light = 255 * (1 - black);
  if (space[0] === "c") return rgb(light * (1 - a), light * (1 - b), light * (1 - c));
  const hue = Number(parts[0]) % 360;
  if (Number.isNaN(hue)) return undefined;
  const spread = b * Math.min(c, 1 - c);
  return space === "hsl" ? fromHue(hue, c - spread, c + spread) : fromHue(hue, c * (1 - b), c);
}

function parseColor(word: string): Color | undefined {
  const name = word.slice(3);
  if (NAMED.has(name) || name === "-1") return NAMED.get(name);
  if (/^\d{1,15}$/.test(name)) return Number(name) % 256;
  if (/^#([\da-f]{3}){1,2}$/i.test(name)) {
    const digits = name.length === 4 ? name.slice(1).replace(/./g, "$&$&") : name.slice(1);
    return TRUE_COLOR | Number.parseInt(digits, 16);
  }
  const color = parseSpace(name);
  if (color === undefined) throw new GspecError(word);
  return color;
}

/**
 * Reads a graphics specifier such as `fg=#f80,bg=navy,bold`. Commas or blanks part the words.
 * @throws GspecError for the first word that is not understood.
 */
export function parseGspec(spec: string): Style {
  let style: StyleDraft = {};
  for (const word of spec.split(/[,\s]+/)) {
    const attribute = ATTRIBUTES.find((entry) => entry[1] === word);
    if (attribute) style[attribute[0]] = true;
    else if (word === "none") style = {};
    else if (word === "standout") style.bold = style.reverse = true;
    else if (word.startsWith("fg=") || word.startsWith("bg=")) {
      const layer = word[0] === "f" ? "fg" : "bg";
      const color = parseColor(word);
      if (color === undefined) delete style[layer];
      else style[layer] = color;
    } else if (word !== "") throw new GspecError(word);
  }
  return style;
}

/**
 * @param spec A list of colours and attributes, such as `fg=red,bold`.
 * @returns Whether every word of it has a meaning.
 */
export function isGspec(spec: string): boolean {
  try {
    return Boolean(parseGspec(spec));
  } catch {
    return false;
  }
}

function formatColor(color: Color): string {
  if (color >= TRUE_COLOR) return `#${color.toString(16).slice(1)}`;
  return BASIC[color] ?? String(color);
}

/** The gspec that `parseGspec` reads back as this style; `none` for a plain one. */
export function formatGspec(style: Style): string {
  const words = ATTRIBUTES.filter(([key]) => style[key]).map(([, word]) => word);
  if (style.fg !== undefined) words.push(`fg=${formatColor(style.fg)}`);
  if (style.bg !== undefined) words.push(`bg=${formatColor(style.bg)}`);
  return words.join(",") || "none";
}

const GVALUE_BITS: readonly Attribute[] = [
  "bold",
  "italic",
  "underline",
  "reverse",
  "invisible",
  "strike",
  "blink",
];

/** Reads the 64-bit integer in which ble.sh packs a style, as in a face set to `g:0x10901`. */
export function styleFromGvalue(value: bigint): Style {
  const style: StyleDraft = {};
  const bits = (from: number, count: number): number => Number(BigInt.asUintN(count, value >> BigInt(from)));
  GVALUE_BITS.forEach((key, bit) => {
    if (bits(bit, 1)) style[key] = true;
  });
  for (const [layer, from, trueBit] of [
    ["fg", 8, 56],
    ["bg", 32, 57],
  ] as const) {
    if (bits(trueBit, 1)) style[layer] = TRUE_COLOR | bits(from, 24);
    else if (bits(from + 8, 1)) style[layer] = bits(from, 8);
  }
  return style;
}

/** Packs `style` so that `styleFromGvalue` reads it back, but for `faint`, which has no bit. */
export function gvalueOf({ fg, bg, ...attributes }: Style): bigint {
  const color = (value: Color | undefined, from: bigint, trueBit: bigint): bigint => {
    if (value === undefined) return 0n;
    if (value < TRUE_COLOR) return BigInt(0x100 | value) << from;
    return (BigInt(value - TRUE_COLOR) << from) | (1n << trueBit);
  };
  const bits = GVALUE_BITS.reduce((sum, key, bit) => sum | (attributes[key] ? 1 << bit : 0), 0);
  return BigInt(bits) | color(fg, 8n, 56n) | color(bg, 32n, 57n);
}
