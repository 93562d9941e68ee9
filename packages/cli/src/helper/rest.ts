// An idle helper saves its state and exits. The supervisor starts the next one when there is work again.
import type { Bridge } from "@keyline/bash";
import { modes } from "@keyline/decoder";
import { defineMessages, type Editor, isSubprompt, type Plugin, terminalModes } from "@keyline/edit";
import { launcher } from "../launch/launcher.ts";
import type { SavedPipe } from "./saved-pipe.ts";
import type { ControllingTerminal } from "./terminal.ts";

/** The statuses that tell the supervisor what to wait for: a key too, or only the shell. */
const RESTING = { atPrompt: 75, duringCommand: 76 };
/** Milliseconds of quiet after which the state is saved against a crash. */
const CHECKPOINT_DELAY = 300;
/** Milliseconds before the exit at which focus reports are switched on. Some terminals send one at once. */
const FOCUS_LEAD = 500;
const LONGEST_TIMER = 2 ** 31 - 1;
/** What a helper with nothing to do has open. */
const IDLE_RESOURCES = new Set(["PipeWrap", "TTYWrap", "Immediate"]);

const messages = defineMessages("cli.rest", {
  en: { needsSeconds: "helper_idle_timeout takes seconds from 1, or nothing for never, not '{value}'" },
  ja: {
    needsSeconds:
      "helper_idle_timeout には 1 以上の秒数を指定します。空にすると終了しません ('{value}' は使えません)",
  },
});

/** The parts of the helper that hold its state. */
export interface RestingParts {
  readonly key: string;
  /** Whether this helper follows one that has rested after a prompt. */
  readonly prompted: boolean;
  readonly pipe: SavedPipe;
  readonly terminal: ControllingTerminal;
  readonly bridge: Bridge;
  editor(): Editor;
  /** Whether something else is under way that the next helper would not know of. */
  busy(): boolean;
  /** Readies the pipes for the supervisor. */
  release(): void;
}

/** Saves the state whenever things go quiet, and exits when they stay so for `helper_idle_timeout`. */
export class Rest {
  readonly #parts: RestingParts;
  readonly #quiet = setTimeout(() => this.#checkpoint(), CHECKPOINT_DELAY).unref();
  #next: NodeJS.Timeout | undefined;
  #seconds: { readonly value: number | undefined } | undefined;
  #reportsFocus = false;
  /** Before the first prompt the settings are not known. */
  #prompted: boolean;

  constructor(parts: RestingParts) {
    this.#parts = parts;
    this.#prompted = parts.prompted;
  }

  readonly plugin: Plugin = {
    name: "rest",
    essential: true,
    setup: (api) => {
      const say = api.messages(messages);
      this.#seconds = api.option({
        name: "helper_idle_timeout",
        type: "integer",
        default: "300",
        description:
          "Seconds without a key after which the helper exits to free its memory. The next key brings it back. Empty means never.",
        check: (value) => (value !== "" && Number(value) < 1 ? say("needsSeconds", { value }) : undefined),
      });
      api.contribute(terminalModes, () => (this.#reportsFocus ? modes.focus : undefined));
      api.on("prompt", () => {
        this.#prompted = true;
        this.postpone();
      });
      for (const event of ["key", "resize", "ended"] as const) api.on(event, () => this.postpone());
    },
  };

  /** Starts the wait anew. */
  postpone(): void {
    this.#quiet.refresh();
    clearTimeout(this.#next);
    this.#next = undefined;
    this.#reportFocus(false);
  }

  #checkpoint(): void {
    const editor = this.#parts.editor();
    // A shell that has only sourced early.bash may never speak.
    if (!this.#prompted && editor.shell.facts.version[0] > 0) return;
    if (this.#prompted && (!editor.request || editor.idle)) {
      const saved = editor.save();
      // Of an open search or menu, only the text in the line is kept.
      const whole = saved.line && editor.settled && this.#atMainPrompt();
      const line = whole ? { ...saved.line, view: undefined } : undefined;
      this.#parts.pipe.saveCheckpoint({ editor: { ...saved, line } });
    }
    launcher?.paused();
    this.#wait(CHECKPOINT_DELAY);
  }

  /** Waits out the time-out, of which `passed` milliseconds are over. */
  #wait(passed: number): void {
    const seconds = this.#seconds?.value;
    if (seconds === undefined) return;
    this.#after(seconds * 1000 - passed - FOCUS_LEAD, () => {
      if (!this.#mayRest()) return this.#wait(0);
      this.#reportFocus(true);
      this.#after(FOCUS_LEAD, () => {
        if (this.#mayRest()) this.#rest();
        this.#reportFocus(false);
        this.#wait(0);
      });
    });
  }

  /** Runs `task` after input has had its turn: after a stall, timers fire ahead of waiting keys. */
  #after(milliseconds: number, task: () => void): void {
    const timer = setTimeout(
      () => setImmediate(() => this.#next === timer && task()),
      Math.min(milliseconds, LONGEST_TIMER),
    );
    this.#next = timer.unref();
  }

  #reportFocus(on: boolean): void {
    if (on === this.#reportsFocus) return;
    const editor = this.#parts.editor();
    this.#reportsFocus = on && !editor.display.dumb;
    editor.redraw();
  }

  #atMainPrompt(): boolean {
    return !isSubprompt(this.#parts.editor().request);
  }

  #mayRest(): boolean {
    const editor = this.#parts.editor();
    return (
      editor.settled &&
      this.#atMainPrompt() &&
      this.#parts.bridge.settled &&
      !this.#parts.busy() &&
      !this.#parts.terminal.holding &&
      !editor.save().line?.view?.screen?.scene.status &&
      process.getActiveResourcesInfo().every((kind) => IDLE_RESOURCES.has(kind))
    );
  }

  /** Exits, unless the state cannot be saved. */
  #rest(): void {
    const { key, pipe, terminal, bridge } = this.#parts;
    const editor = this.#parts.editor().save();
    const save = (normalModes?: string, notice = ""): boolean =>
      pipe.saveCheckpoint({ editor, rest: { key, bridge: bridge.save(), normalModes } }, notice);
    if (!save()) return;
    if (editor.line) {
      const normalModes = terminal.leaveRaw();
      const off = (editor.line.view?.modes ?? []).reduceRight((all, mode) => all + mode.off, "");
      save(normalModes, `${normalModes} ${off}`);
    }
    bridge.rest();
    this.#parts.release();
    process.exit(editor.line ? RESTING.atPrompt : RESTING.duringCommand);
  }
}
