import { type SegmentExpansion, segmentSources } from "../../../contracts/prompt-segments.ts";
import type { PluginApi } from "../../../core/plugins/plugin.ts";

/** Makes each shell function `ble/prompt/backslash:NAME` the segment `\q{NAME}`. */
export function setUpShellSegments(api: PluginApi): void {
  const { editor, shell } = api;
  api.contribute(segmentSources, async (name, args) => {
    const said = await shell.bash?.promptSegment(name, args, editor.state, editor.mode);
    if (!said) return undefined;
    const parts: SegmentExpansion["parts"][number][] = [];
    let hashes = editor.options.get("keymap_vi_mode_update_prompt") ? "keymap" : "";
    for (const { kind, value } of said) {
      if (kind === "hash") hashes += value;
      else parts.push(kind === "text" ? { text: value } : { template: value });
    }
    const follows = /_ble_edit_(str|ind|mark\b)/.test(hashes) ? "line" : undefined;
    return { parts, follows: follows ?? (hashes.includes("keymap") ? "mode" : undefined) };
  });
}
