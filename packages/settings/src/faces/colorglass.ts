import { readFile } from "node:fs/promises";
import { type Color, channels, rgb } from "@keyline/canvas";
import type { Plugin, PluginApi } from "@keyline/edit";
import { findFile, themeFolders } from "../imports/search.ts";
import { settingsMessages } from "../messages.ts";

/** Red, green and blue, each from 0 to 1. */
type Light = readonly number[];

/** Moves `value` towards `high` for a positive percentage, and towards 0 for a negative one. */
function shift(value: number, percent: number, high = 1): number {
  const part = Math.max(-1, Math.min(1, percent / 100));
  return value + part * (part < 0 ? value : high - value);
}

/** Turns the hue, keeping the strongest and the weakest channel's values. */
function rotate(light: Light, degrees: number): Light {
  const [red = 0, green = 0, blue = 0] = light;
  const top = Math.max(...light);
  const chroma = top - Math.min(...light);
  if (chroma === 0) return light;
  const sixths =
    top === red
      ? (green - blue) / chroma
      : top === green
        ? 2 + (blue - red) / chroma
        : 4 + (red - green) / chroma;
  return [5, 3, 1].map((phase) => {
    const at = (((phase + sixths + degrees / 60) % 6) + 6) % 6;
    return top - chroma * Math.max(0, Math.min(at, 4 - at, 1));
  });
}

function saturate(light: Light, percent: number): Light {
  const top = Math.max(...light);
  const chroma = top - Math.min(...light);
  return chroma === 0
    ? light
    : light.map((part) => top - ((top - part) * shift(chroma, percent, top)) / chroma);
}

/** Spreads a channel away from the middle grey, or draws it there. */
function contrast(part: number, percent: number): number {
  return 0.5 + (part - 0.5) * Math.tan(((Math.max(-100, Math.min(99, percent)) + 100) * Math.PI) / 400);
}

/** The light that is seen, as shares of red, green and blue: the matrices of Viénot, Machado and BT.709. */
const BLINDNESS: Readonly<Record<string, readonly Light[]>> = {
  protanopia: [
    [0.112, 0.888, 0],
    [0.112, 0.888, 0],
    [0.004, -0.004, 1],
  ],
  deuteranopia: [
    [0.29, 0.71, 0],
    [0.29, 0.71, 0],
    [-0.022, 0.022, 1],
  ],
  tritanopia: [
    [1.256, -0.077, -0.179],
    [-0.078, 0.93, 0.148],
    [0.005, 0.691, 0.304],
  ],
  achromatopsia: Array(3).fill([0.213, 0.715, 0.072]),
};

/** `color`, whose channels go up to 255, through `matrix`. */
function seenWith(matrix: readonly Light[] | undefined, color: readonly number[]): readonly number[] {
  const linear = color.map((part) => (part / 255) ** 2.2);
  const seen = matrix?.map((row) => row.reduce((sum, share, n) => sum + share * (linear[n] ?? 0), 0));
  return seen?.map((part) => 255 * Math.max(0, Math.min(1, part)) ** (1 / 2.2)) ?? color;
}

/** The sixteen colours of the palette `name` in ble.sh's list. */
async function readPalette(api: PluginApi, name: string): Promise<Color[] | undefined> {
  const file = await findFile(api, themeFolders(api.editor), ["colorglass.base16.dat"]);
  const rows = (file ? await readFile(file, "utf8").catch(() => "") : "").split("\n");
  const numbers = rows
    .map((row) => row.trim().split(/\s+/))
    .find(([first]) => first === name)
    ?.slice(1, 17)
    .map(Number);
  if (numbers?.length !== 16 || numbers.some(Number.isNaN)) return undefined;
  return numbers.map((value) => rgb((value >> 16) & 255, (value >> 8) & 255, value & 255));
}

/** `ble-import colorglass`: options that tint every face. */
export const colorglassPlugin: Plugin = {
  name: "colorglass",
  setup(api) {
    const { faces } = api.editor;
    const knob = (name: string, usual: number, description: string): (() => number) => {
      const option = api.option({
        name: `colorglass_${name}`,
        type: "integer",
        default: `${usual}`,
        description,
      });
      return () => option.value ?? usual;
    };
    const turn = knob("rotate", 0, "Turns the hue of the faces' colours by so many degrees.");
    const vivid = knob("saturation", 0, "Makes the faces greyer or more vivid, from -100 to 100.");
    const bright = knob("brightness", 0, "Makes the faces darker or lighter, from -100 to 100.");
    const gamma = knob(
      "gamma",
      0,
      "Applies a gamma correction to the faces' colours. 0 changes nothing, and 50 is a gamma of 1.5.",
    );
    const spread = knob("contrast", 0, "Lowers or raises the faces' contrast, from -100 to 100.");
    const alpha = knob(
      "alpha",
      255,
      "Blends the faces' colours with `colorglass_color`. 255 leaves them as they are, and 0 replaces them.",
    );
    const under = knob("color", 0x8888ff, "The colour, as `0xRRGGBB`, that `colorglass_alpha` blends in.");

    const blindness = api.option({
      name: "colorglass_blindness",
      type: ["none", ...Object.keys(BLINDNESS), ""],
      default: "none",
      description: "Shows the faces' colours as they look with this kind of colour blindness.",
    });
    const paletteName = api.option({
      name: "colorglass_base16_palette",
      type: "text",
      default: "",
      description:
        "Replaces the sixteen basic colours by a palette from ble.sh's file `colorglass.base16.dat`, on `import_theme_path`.",
    });
    let palette: readonly Color[] = [];

    const tint = (given: Color): Color => {
      const color = palette[given] ?? given;
      const cover = Math.max(0, Math.min(1, alpha() / 255));
      const hued = saturate(
        rotate(
          channels(color).map((part) => part / 255),
          turn(),
        ),
        vivid(),
      );
      const tinted = hued.map((part, n) => {
        const own = contrast(shift(part, bright()) ** Math.max(0.01, 1 + gamma() / 100), spread());
        return 255 * Math.max(0, Math.min(1, own)) * cover + ((under() >> (16 - 8 * n)) & 255) * (1 - cover);
      });
      const [red = 0, green = 0, blue = 0] = seenWith(BLINDNESS[blindness.value], tinted);
      return rgb(red, green, blue);
    };
    // With nothing to change, indexed colours stay the terminal's own.
    const update = (): void => {
      const changes = turn() || vivid() || bright() || gamma() || spread() || alpha() < 255;
      const replaces = palette.length > 0 ? (color: Color) => palette[color] ?? color : undefined;
      faces.setTint(changes || BLINDNESS[blindness.value] ? tint : replaces);
    };
    let loading: Promise<void> | undefined;
    const load = async (name: string): Promise<void> => {
      const colours = name ? await readPalette(api, name) : [];
      if (name !== paletteName.value) return;
      if (!colours) api.editor.printAbove(api.messages(settingsMessages)("unknownPalette", { name }));
      palette = colours ?? [];
      update();
    };
    api.on("option", (name) => {
      if (name === "colorglass_base16_palette") loading = load(paletteName.value);
      else if (name.startsWith("colorglass_")) update();
    });
    api.on("prompt", () => loading);
    if (paletteName.value) loading = load(paletteName.value);
    api.onDispose(() => faces.setTint(undefined));
    update();
  },
};
