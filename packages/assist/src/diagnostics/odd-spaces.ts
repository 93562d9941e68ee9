import { layers, Order, type PluginApi } from "@keyline/edit";

/** What looks like a space, and is none to Bash. The ideographic space is wide enough to be noticed. */
const ODD_SPACES = /[\u00a0\u2000-\u200a\u202f\u205f]+/g;

/** Makes no-break spaces and their kind visible, while `wanted`. */
export function markOddSpaces(api: PluginApi, wanted: () => boolean): void {
  const name = "syntax_odd_space";
  api.face({
    name,
    default: "fg=167,reverse",
    description: "A no-break space, or another that Bash does not split at.",
  });
  api.contribute(
    layers,
    (from, to, { state }) => {
      const found = [...state.text.slice(from, to).matchAll(ODD_SPACES)];
      if (found.length === 0 || !wanted()) return [];
      const style = api.editor.faces.style(name);
      return found.map(({ index, 0: run }) => ({ from: from + index, to: from + index + run.length, style }));
    },
    Order.normal + 2,
  );
}
