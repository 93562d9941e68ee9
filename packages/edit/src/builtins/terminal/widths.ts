import {
  createWidths,
  parseEmojiOptions,
  readWidthProbe,
  WIDTH_PROBE,
  type WidthOptions,
} from "@keyline/canvas";
import type { Disposable } from "../../core/disposable.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { terminalMessages } from "./messages.ts";

/** Milliseconds without a key before the terminal is probed, so that its answers do not mix with typing. */
const QUIET = 100;

const WIDTH_OPTIONS = /^(char_width_|emoji_|grapheme_cluster$|tab_width$)/;

/** The options that say how wide the terminal draws characters, and the probe behind their `auto`. */
export function setUpWidths(api: PluginApi): void {
  const { editor } = api;
  const say = api.messages(terminalMessages);
  const version = (name: string, description: string): { readonly value: string } =>
    api.option({
      name,
      type: "text",
      default: "auto",
      description,
      check: (value) => (/^\d+(\.\d+)?$/.test(value) ? undefined : say("needsVersion", { name, value })),
    });
  const mode = api.option({
    name: "char_width_mode",
    type: ["auto", "west", "east", "emacs", "musl"],
    default: "auto",
    description:
      "The width of East Asian Ambiguous characters: 1 in `west` and `musl`, 2 in `east`, by character in `emacs`. `auto` asks the terminal when text beyond ASCII is first shown.",
  });
  const unicodeVersion = version("char_width_version", "The Unicode version of the terminal's width table.");
  const emojiVersion = version("emoji_version", "The newest Emoji version that `emoji_width` applies to.");
  const emojiWidth = api.option({
    name: "emoji_width",
    type: "integer",
    default: "2",
    description: "Columns of an emoji. Empty measures emoji like any other character.",
  });
  const emojiSupport = api.option({
    name: "emoji_opts",
    type: "text",
    default: "auto",
    description:
      "The emoji sequences that the terminal joins, separated by colons: `ri` (flags), `zwj`, `tpvs` and `epvs` (presentation selectors), `unqualified`.",
  });
  const clusters = api.option({
    name: "grapheme_cluster",
    type: ["extended", "legacy", ""],
    default: "extended",
    description: "Which grapheme clusters the terminal draws as one. Empty measures each code point alone.",
  });
  const tabWidth = api.option({
    name: "tab_width",
    type: "integer",
    default: "",
    description: "Columns between tab stops in the line. Empty means 8.",
  });

  let measured: WidthOptions = {};
  const apply = (): void => {
    const widths = createWidths({
      ...measured,
      mode: mode.value,
      emojiWidth: emojiWidth.value ?? null,
      clusters: clusters.value || "none",
      ...(unicodeVersion.value === "auto" ? {} : { unicodeVersion: Number(unicodeVersion.value) }),
      ...(emojiVersion.value === "auto" ? {} : { emojiVersion: Number(emojiVersion.value) }),
      ...(emojiSupport.value === "auto" ? {} : { emoji: parseEmojiOptions(emojiSupport.value) }),
    });
    editor.display.configure({ widths, tabWidth: tabWidth.value ?? 8 });
  };
  api.on("option", (name) => WIDTH_OPTIONS.test(name) && apply());

  const probe = async (): Promise<void> => {
    if (!editor.display.shown) return;
    watching.dispose();
    probed = true;
    const answers = editor.queryCursor(WIDTH_PROBE.text);
    editor.display.repaint();
    measured = readWidthProbe((await answers).map(({ column }) => column + 1));
    apply();
  };
  let probed = false;
  let quiet: Disposable | undefined;
  const watching = api.on("drawn", () => {
    quiet?.dispose();
    if (mode.value === "auto" && editor.display.wroteBeyondAscii && !editor.display.dumb) {
      quiet = api.after(QUIET, probe);
    }
  });
  api.keep("widths", {
    save: () => (probed ? measured : undefined),
    restore: (saved) => {
      if (!saved) return;
      [measured, probed] = [saved, true];
      watching.dispose();
      apply();
    },
  });
}
