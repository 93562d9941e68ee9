import { LayerOrder, PanelOrder } from "../../core/plugins/orders.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import type { Range } from "../../core/state/change.ts";
import { layers, panels } from "../../core/view/parts.ts";

/** What a history search shows: a line under the text, and the match in it. */
export interface SearchDisplay {
  status: string | undefined;
  match: Range | undefined;
}

/** Draws the {@link SearchDisplay} that it returns. */
export function setUpSearchDisplay(api: PluginApi): SearchDisplay {
  const display: SearchDisplay = { status: undefined, match: undefined };
  const face = api.face({
    name: "region_match",
    default: "bg=55,fg=white",
    description: "The text that a search matched.",
  });
  api.contribute(
    layers,
    (_from, _to, { result }) => (display.match && !result ? [{ ...display.match, style: face.style }] : []),
    LayerOrder.match,
  );
  api.contribute(
    panels,
    () => (display.status ? { lines: [[{ text: display.status }]] } : undefined),
    PanelOrder.question,
  );
  const forgetLine = (): void => {
    display.status = display.match = undefined;
  };
  api.on("prompt", forgetLine);
  api.on("subprompt", forgetLine);
  return display;
}
