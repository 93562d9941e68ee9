import { type Color, channels, rgb } from "@keyline/canvas";
import type { Plugin } from "@keyline/edit";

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

    const tint = (color: Color): Color => {
      const cover = Math.max(0, Math.min(1, alpha() / 255));
      const hued = saturate(
        rotate(
          channels(color).map((part) => part / 255),
          turn(),
        ),
        vivid(),
      );
      const [red = 0, green = 0, blue = 0] = hued.map((part, n) => {
        const own = contrast(shift(part, bright()) ** Math.max(0.01, 1 + gamma() / 100), spread());
        return 255 * Math.max(0, Math.min(1, own)) * cover + ((under() >> (16 - 8 * n)) & 255) * (1 - cover);
      });
      return rgb(red, green, blue);
    };
    // With nothing to change, indexed colours stay the terminal's own.
    const update = (): void =>
      faces.setTint(turn() || vivid() || bright() || gamma() || spread() || alpha() < 255 ? tint : undefined);
    api.on("option", (name) => {
      if (name.startsWith("colorglass_")) update();
    });
    api.onDispose(() => faces.setTint(undefined));
    update();
  },
};
