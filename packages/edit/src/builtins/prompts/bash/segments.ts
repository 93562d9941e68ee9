import { type SegmentExpansion, segmentSources } from "../../../contracts/prompt-segments.ts";
import type { PluginApi } from "../../../core/plugins/plugin.ts";

/** Makes each shell function `ble/prompt/backslash:NAME` the segment `\q{NAME}`. */
export function setUpShellSegments(api: PluginApi): void {
  const { editor, shell } = api;
  api.contribute(segmentSources, async (name, args) => {
    const { text, cursor, mark } = editor.state;
    const line = [editor.mode, text, text.slice(0, cursor), text.slice(0, mark)];
    const { status, reply } = await shell.evaluate('_keyline_segment "$@"', [...line, name, ...args]);
    if (status !== 0) return undefined;
    const parts: SegmentExpansion["parts"][number][] = [];
    let hashes = editor.options.get("keymap_vi_mode_update_prompt") ? "keymap" : "";
    for (let at = 0; at < reply.length; at += 2) {
      const value = reply[at + 1] ?? "";
      if (reply[at] === "hash") hashes += value;
      else parts.push(reply[at] === "text" ? { text: value } : { template: value });
    }
    const follows = /_ble_edit_(str|ind|mark\b)/.test(hashes) ? "line" : undefined;
    return { parts, follows: follows ?? (hashes.includes("keymap") ? "mode" : undefined) };
  });
}
