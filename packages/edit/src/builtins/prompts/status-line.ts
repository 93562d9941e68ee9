import { type Line, lineWidth, type Style, traceAnsi, truncateLine, type Widths } from "@keyline/canvas";
import { defineMessages } from "../../core/messages/catalogue.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { sceneFilters } from "../../core/view/parts.ts";
import type { Expansions } from "./expansions.ts";

/** What is wrong with a prompt option. */
const promptMessages = defineMessages("prompts", {
  en: {
    needsAlignment: "prompt_status_align takes left, center, right or justify[=SEPARATOR], not '{value}'",
  },
  ja: {
    needsAlignment:
      "prompt_status_align には left、center、right、justify[=区切り] を指定します ('{value}' は使えません)",
  },
});

/** The fields of `ansi` between the characters of `separators`. A style carries over to the next field. */
function fieldsOf(ansi: string, separators: string, base: Style): Line[] {
  const broken = ansi.replace(/\x1b\[[\d;:]*m|./gsu, (piece) =>
    piece === "\n" ? " " : separators.includes(piece) ? "\n" : piece,
  );
  return traceAnsi(broken, base);
}

/** `fields` in a row of `columns`, with the free room shared evenly between them. */
function spread(fields: readonly Line[], columns: number, style: Style, widths: Widths): Line {
  const gaps = fields.length - 1;
  const free = Math.max(0, columns - lineWidth(fields.flat(), widths));
  const upTo = (gap: number): number => Math.floor((free * gap) / gaps);
  const line = fields.flatMap((field, n) =>
    n === 0 ? field : [{ text: " ".repeat(upTo(n) - upTo(n - 1)), style }, ...field],
  );
  return truncateLine(line, columns, widths);
}

/** The status line on the screen's bottom row. */
export function setUpStatusLine(api: PluginApi, expansions: Expansions): void {
  const say = api.messages(promptMessages);
  const content = expansions.option(
    "prompt_status_line",
    "A prompt string for the screen's bottom row. It is shown only while a line is edited.",
  );
  const align = api.option({
    name: "prompt_status_align",
    type: "text",
    default: "justify=\r",
    description:
      "Where the status line's text stands: `left`, `center`, `right`, or `justify=CHARACTERS`, which spreads the fields between those characters over the row. Plain `justify` splits at spaces.",
    check: (value) =>
      /^(left|center|right|justify(=.+)?)$/s.test(value) ? undefined : say("needsAlignment", { value }),
  });
  const face = api.face({
    name: "prompt_status_line",
    default: "fg=231,bg=240",
    description: "The status line.",
  });

  const arrange = (ansi: string, columns: number): Line => {
    const how = align.value;
    const separators =
      how === "justify" ? " " : how.startsWith("justify=") ? how.slice("justify=".length) : "";
    const fields = fieldsOf(ansi, separators, face.style);
    if (how === "center" || how === "right") fields.unshift([]);
    if (how === "center" || fields.length === 1) fields.push([]);
    return spread(fields, columns, face.style, api.editor.display.widths);
  };
  let cached: { readonly inputs: readonly unknown[]; readonly status: Line } | undefined;
  api.contribute(sceneFilters, (scene, drawing) => {
    const ansi = drawing.result || api.editor.request?.reply ? undefined : content.render(drawing);
    if (!ansi) return scene;
    const { columns } = drawing.size;
    const inputs = [ansi, columns, align.value, face.style, api.editor.display.widths];
    if (!cached?.inputs.every((input, n) => input === inputs[n])) {
      cached = { inputs, status: arrange(ansi, columns) };
    }
    return { ...scene, status: cached.status };
  });
}
