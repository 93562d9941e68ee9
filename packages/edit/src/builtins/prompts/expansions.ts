import { type PromptOption, promptExpanders } from "../../contracts/prompt-segments.ts";
import { isSubprompt } from "../../core/host/line.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import type { Drawing } from "../../core/view/parts.ts";
import { PromptText } from "./prompt-text.ts";

/** Milliseconds for which a prompt is awaited with the keyboard's signals off. */
const PATIENCE = 500;

/** Why prompts are expanded again during a line. Each cause covers those before it. */
const CAUSES = ["line", "mode", "all"] as const;
type Cause = (typeof CAUSES)[number];

interface Entry {
  readonly name: string;
  readonly when: "prompt" | "ending";
  /** The template that is expanded, or being expanded, for this line. */
  template?: string;
  text?: PromptText;
}

/** Expands `PS1` and the prompt options once for each line, and again when one is set during it. */
export class Expansions {
  readonly #api: PluginApi;
  readonly #entries: Entry[] = [];
  /** `PS1`, while there is a line. */
  #main: PromptText | undefined;
  #wanted: Cause | undefined;
  #renewing = false;
  /** The shell was thrown out of an expansion. To ask again before the next command could go on for ever. */
  #interrupted = false;

  constructor(api: PluginApi) {
    const { editor } = api;
    this.#api = api;
    // Late, so that hooks which set these options have run.
    api.on(
      "prompt",
      async (request) => {
        for (const entry of this.#entries) entry.template = entry.text = undefined;
        this.#wanted = undefined;
        this.#main = new PromptText(editor);
        const main = this.#main.adopt(request, !this.#interrupted);
        await this.#waitFor(main.then(() => this.#expand("prompt")));
      },
      500,
    );
    api.on(
      "ending",
      (result) => (result.kind === "eof" || isSubprompt(editor.request) ? undefined : this.#expand("ending")),
      500,
    );
    api.on("ended", (result) => {
      this.#main = undefined;
      if (result.kind === "line") this.#interrupted = false;
    });
    api.on("option", (name) => this.#catchUp(name));
    api.contribute(promptExpanders, (name) => this.#follow(name, "prompt"));
    api.on("mode", () => this.#renew(editor.options.get("keymap_vi_mode_update_prompt") ? "all" : "mode"));
    api.on("drawn", () => api.shell.bash?.isPromptStale() && !this.#renewing && this.#renew("all"));
    api.widget("redraw-prompt", "Runs `PROMPT_COMMAND`, and expands the prompts again.", () =>
      this.#startAnew(),
    );
    api.on("update", () => this.#renew("line"));
  }

  /** `PS1` for `drawing`. */
  main(drawing: Drawing): string | undefined {
    return this.#main?.render(drawing);
  }

  /** Declares the option `name`, which is expanded as a line begins or, with `ending`, as it ends. */
  option(name: string, description: string, when: Entry["when"] = "prompt", standard = ""): PromptOption {
    this.#api.option({ name, type: "text", default: standard, description });
    return this.#follow(name, when);
  }

  #follow(name: string, when: Entry["when"]): PromptOption {
    const entry: Entry = { name, when };
    this.#entries.push(entry);
    this.#catchUp(name);
    return { render: (drawing) => entry.text?.render(drawing) };
  }

  /** Expands the option `name` in the middle of a line, if it is a prompt string. */
  #catchUp(name: string): void {
    if (!this.#main || !this.#entries.some((entry) => entry.name === name)) return;
    this.#api.background(() => this.#expand("prompt"));
  }

  /** Waits for `work`. When that takes long the terminal is lent, so that Ctrl-C can stop it. */
  async #waitFor(work: Promise<void>): Promise<void> {
    const ended = work.catch(() => {
      this.#interrupted = true;
    });
    let borrowed: Promise<void> | undefined;
    const timer = this.#api.after(PATIENCE, () => {
      borrowed = this.#api.editor.borrowTerminal(() => ended, "erase", { raw: true });
    });
    await ended;
    timer.dispose();
    await borrowed;
    return work;
  }

  async #expand(when: Entry["when"]): Promise<void> {
    if (this.#interrupted) return;
    const { editor } = this.#api;
    const { signal } = editor;
    for (const entry of this.#entries) {
      const template = editor.options.get(entry.name) ?? "";
      if (entry.when !== when || template === (entry.template ?? "")) continue;
      entry.template = template;
      const text = template ? await new PromptText(editor).expand(template) : undefined;
      if (signal.aborted && signal !== editor.signal) return;
      if (entry.template === template) entry.text = text;
      editor.redraw();
    }
  }

  #texts(): PromptText[] {
    return [this.#main, ...this.#entries.map(({ text }) => text)].filter((text) => text !== undefined);
  }

  /** Makes the prompts as for a new line. The old ones stay until the new ones are ready. */
  async #startAnew(): Promise<void> {
    const { editor, shell } = this.#api;
    const { signal } = editor;
    const template = await shell.bash?.renewPrompt(editor.mode);
    if (template === undefined || signal.aborted) return;
    const main = await new PromptText(editor).expand(template);
    if (signal.aborted || !this.#main) return;
    this.#main = main;
    for (const entry of this.#entries) entry.template &&= "\0";
    await this.#expand("prompt");
    editor.redraw();
  }

  /** One renewal runs at a time, and one more waits. */
  #renew(change: Cause): void {
    const { editor } = this.#api;
    if (!editor.display.shown) return;
    if (change !== "all" && !this.#texts().some((text) => text.follows(change))) return;
    if (CAUSES.indexOf(change) >= CAUSES.indexOf(this.#wanted ?? change)) this.#wanted = change;
    if (this.#renewing) return;
    this.#renewing = true;
    this.#api.after(0, async () => {
      try {
        for (let next = this.#wanted; next && editor.request; next = this.#wanted) {
          this.#wanted = undefined;
          if (next === "all") await this.#startAnew();
          else for (const text of this.#texts()) await text.renew(next);
          editor.redraw();
        }
      } finally {
        this.#renewing = false;
      }
    });
  }
}
