import { type Disposable, ensure, Registrations } from "./disposable.ts";
import type { Keystroke } from "./input/keystroke.ts";
import type { EditorHandle } from "./plugins/editor-handle.ts";

/** What a widget is called with. */
export interface WidgetCall {
  /** The editor to act on. */
  readonly editor: EditorHandle;
  /** The arguments of its binding. */
  readonly args: readonly string[];
  /** The keys that led here; none when it was called by name. */
  readonly keys: readonly Keystroke[];
  /** The numeric argument, if one was given. */
  readonly count: number | undefined;
}

/** `false` declines, so that the key's next binding runs. Keys wait while a promise is pending. */
// biome-ignore lint/suspicious/noConfusingVoidType: most widgets return nothing
export type WidgetResult = void | boolean | Promise<void | boolean>;

/**
 * The code of a widget.
 * @param call The editor, and the arguments, keys and count of this run.
 * @returns False to decline, so that the key's next binding runs.
 */
export type WidgetFunction = (call: WidgetCall) => WidgetResult;

/**
 * Code around a widget. `proceed` runs the widget, with `call` unless it is given another.
 * @param call The editor, and the arguments, keys and count of this run.
 * @param proceed Runs the widget, inside any earlier advice.
 * @returns False to decline, so that the key's next binding runs.
 */
export type WidgetAdvice = (call: WidgetCall, proceed: (call?: WidgetCall) => WidgetResult) => WidgetResult;

/** Declares an editing command that keys can be bound to. */
export interface WidgetSpec {
  /** The name that bindings and `editor.call` use. */
  readonly name: string;
  /** One sentence, for help and the reference. */
  readonly description: string;
  /** Whether it leaves the numeric argument and `lastWidget` to the widget after it. */
  readonly transparent?: boolean;
  /** Whether it nearly always inserts its key at the cursor. The key is then echoed before it runs. */
  readonly types?: boolean;
  /**
   * @param call The editor, and the arguments, keys and count of this run.
   * @returns False to decline, so that the key's next binding runs.
   */
  run(call: WidgetCall): WidgetResult;
}

/** All widgets. Of several with one name, the latest counts. */
export class Widgets {
  readonly #specs = new Map<string, Registrations<WidgetSpec>>();
  readonly #advice = new Map<string, Registrations<WidgetAdvice>>();

  /**
   * Adds the widget `spec`.
   * @param spec Its name, description and code.
   * @returns What takes it back.
   */
  declare(spec: WidgetSpec): Disposable {
    return ensure(this.#specs, spec.name, () => new Registrations()).add(spec);
  }

  /**
   * Puts `advice` around the widget `name`, outside earlier advice.
   * @param name A widget's name; it need not be declared yet.
   * @param advice Runs in the widget's place, and may call it.
   * @returns What takes it back.
   */
  advise(name: string, advice: WidgetAdvice): Disposable {
    return ensure(this.#advice, name, () => new Registrations()).add(advice);
  }

  /**
   * @param name A widget's name.
   * @returns The declaration of `name`, if there is one.
   */
  spec(name: string): WidgetSpec | undefined {
    return this.#specs.get(name)?.items.at(-1);
  }

  /** @returns The names of all widgets, sorted. */
  names(): string[] {
    return [...this.#specs.keys()].filter((name) => this.spec(name)).sort();
  }

  /**
   * @param name A widget's name.
   * @returns The code of `name` with its advice, or undefined when there is no such widget.
   */
  resolve(name: string): WidgetFunction | undefined {
    const spec = this.spec(name);
    if (!spec) return undefined;
    return (this.#advice.get(name)?.items ?? []).reduce<WidgetFunction>(
      (inner, advice) => (call) => advice(call, (changed = call) => inner(changed)),
      (call) => spec.run(call),
    );
  }
}
