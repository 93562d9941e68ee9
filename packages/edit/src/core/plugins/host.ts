import { parseKeys } from "@keyline/decoder";
import type { Disposable } from "../disposable.ts";
import { type Catalogue, type Translate, translator } from "../messages/catalogue.ts";
import { coreMessages } from "../messages/core.ts";
import { isAbort, isUserError } from "../messages/user-error.ts";
import type { EditorHandle } from "./editor-handle.ts";
import { ErrorBoundary } from "./error-boundary.ts";
import { type EditorEvents, listenersOf } from "./events.ts";
import { Keepers } from "./keepers.ts";
import { type Plugin, type PluginApi, type PluginRegistry, translations } from "./plugin.ts";
import { Contributions } from "./points.ts";

/** Loads plug-ins, keeps what they contribute, and contains their failures. */
export class PluginHost implements PluginRegistry {
  readonly contributions = new Contributions();
  readonly keepers = new Keepers((task) => this.attempt(task));
  /** How many tasks of `api.after` have yet to run. */
  timers = 0;
  readonly #editor: EditorHandle;
  readonly #loaded = new Map<string, Set<Disposable>>();
  readonly #starting = new Set<Promise<void>>();
  readonly #named = new Set<string>();

  constructor(editor: EditorHandle) {
    this.#editor = editor;
  }

  names(): string[] {
    return [...this.#loaded.keys()];
  }

  unload(name: string): boolean {
    const owned = this.#loaded.get(name);
    if (!owned) return false;
    this.#loaded.delete(name);
    for (const item of [...owned].reverse()) this.attempt(() => item.dispose());
    this.#editor.redraw();
    return true;
  }

  async ready(): Promise<void> {
    while (this.#starting.size > 0) await Promise.all(this.#starting);
  }

  use(plugin: Plugin): Disposable {
    if (this.#loaded.has(plugin.name)) return { dispose() {} };
    const owned = new Set<Disposable>();
    this.#loaded.set(plugin.name, owned);
    const live = (): boolean => this.#loaded.get(plugin.name) === owned;
    const boundary = new ErrorBoundary((error) => {
      if (!live()) return;
      if (!plugin.essential) this.unload(plugin.name);
      this.#report(plugin.essential ? "pluginFailed" : "pluginOff", plugin.name, error);
    });
    const api = this.#createApi(plugin.name, owned, live, boundary);
    const starting = this.attempt(boundary.guard(() => plugin.setup(api)));
    if (starting) {
      this.#starting.add(starting);
      void starting.then(() => this.#starting.delete(starting));
    }
    this.#editor.redraw();
    return { dispose: () => void (live() && this.unload(plugin.name)) };
  }

  /** The translator for `catalogue`. */
  translator<K extends string>(catalogue: Catalogue<K>): Translate<K> {
    return translator(
      catalogue,
      (name) => this.#editor.shell.facts.variables.get(name),
      () => this.contributions.get(translations),
    );
  }

  /** Runs `task` and deals with any error. When it is asynchronous, the result tells when it is over. */
  attempt(task: () => unknown): Promise<void> | undefined {
    try {
      const result = task();
      if (result instanceof Promise) return result.then(ignore, (error) => this.absorb(error));
    } catch (error) {
      this.absorb(error);
    }
    return undefined;
  }

  /** Tells the user of `error`, unless that has been done or there is nothing to tell. */
  absorb(error: unknown): void {
    if (isUserError(error)) {
      this.#editor.message(error.message);
      this.#editor.bell();
    } else if (!isAbort(error)) {
      this.#report("pluginFailed", "edit", error);
    }
  }

  /** Calls the listeners of `event`. */
  emit<E extends keyof EditorEvents>(event: E, value: EditorEvents[E]): void {
    for (const listener of this.contributions.get(listenersOf(event))) this.attempt(() => listener(value));
  }

  /** Calls the listeners of `event`, and waits for each. */
  async emitInTurn<E extends keyof EditorEvents>(event: E, value: EditorEvents[E]): Promise<void> {
    for (const listener of this.contributions.get(listenersOf(event))) {
      const pending = this.attempt(() => listener(value));
      if (pending) await pending;
    }
  }

  #report(message: "pluginOff" | "pluginFailed", plugin: string, error: unknown): void {
    const reason = (error instanceof Error ? error.message : String(error)).split("\n")[0] ?? "";
    const text = this.translator(coreMessages)(message, { plugin, reason });
    if (message === "pluginFailed" && this.#named.has(text)) return;
    this.#named.add(text);
    // The failure may have come in the middle of a drawing.
    queueMicrotask(() => this.#editor.printAbove(text));
  }

  #createApi(
    plugin: string,
    owned: Set<Disposable>,
    live: () => boolean,
    boundary: ErrorBoundary,
  ): PluginApi {
    const editor = this.#editor;
    const own = (item: Disposable): Disposable => {
      if (live()) owned.add(item);
      else item.dispose();
      return { dispose: () => void (owned.delete(item) && item.dispose()) };
    };
    const keep = <T extends Disposable>(item: T): T => {
      own(item);
      return item;
    };
    const api: PluginApi = {
      editor,
      shell: editor.shell,
      widget: (name, description, run, flags) =>
        own(editor.widgets.declare({ ...flags, name, description, run: boundary.guard(run) })),
      advise: (name, advice) => own(editor.widgets.advise(name, boundary.guard(advice))),
      keymap: (spec) =>
        own(editor.keymaps.declare({ ...spec, active: spec.active && boundary.guard(spec.active, spec) })),
      bind: (keymap, bindings) => {
        const added = Object.entries(bindings).map(([keys, action]) =>
          editor.keymaps
            .get(keymap)
            .bindDefault(parseKeys(keys), typeof action === "string" ? { widget: action } : action),
        );
        return own({
          dispose: () => {
            for (const binding of added) binding.dispose();
          },
        });
      },
      option: (spec) => keep(editor.options.declare(spec)),
      face: (spec) => keep(editor.faces.declare(spec)),
      on: (event, listener, order) => api.contribute(listenersOf(event), listener, order),
      contribute: (point, value, order) =>
        own(this.contributions.add(point, boundary.guardMembers(value), order)),
      command: (name, handler) => {
        const guarded = boundary.guard(handler);
        return own(
          editor.shell.defineCommand(name, async (call) => {
            try {
              return await guarded(call);
            } catch (error) {
              if (!isUserError(error)) return { status: 1 };
              const origin = call.origin ? `${call.origin.file}:${call.origin.line}: ` : "";
              return { status: 2, stderr: `${origin}${name}: ${error.message}\n` };
            }
          }),
        );
      },
      messages: (catalogue) => this.translator(catalogue),
      after: (milliseconds, task) => {
        const timer = setTimeout(() => {
          scheduled.dispose();
          api.background(task);
        }, milliseconds);
        this.timers++;
        const scheduled = own({
          dispose: () => {
            clearTimeout(timer);
            this.timers--;
          },
        });
        return scheduled;
      },
      background: (task) => void this.attempt(boundary.guard(task)),
      keep: (name, keeper) => own(this.keepers.add(`${plugin}/${name}`, boundary.guardMembers(keeper))),
      onDispose: (cleanUp) => void own({ dispose: boundary.guard(cleanUp) }),
    };
    return api;
  }
}

function ignore(): void {}
