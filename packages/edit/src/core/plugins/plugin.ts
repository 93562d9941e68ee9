import type { Disposable } from "../disposable.ts";
import type { Face, FaceSpec } from "../faces.ts";
import type { CommandHandler, Shell } from "../host/shell.ts";
import type { Action, KeymapSpec } from "../keys/keymaps.ts";
import type { Catalogue, Translate, Translation } from "../messages/catalogue.ts";
import type { Option, OptionSpec, OptionType, OptionValue } from "../options/options.ts";
import type { WidgetAdvice, WidgetFunction, WidgetSpec } from "../widgets.ts";
import type { EditorHandle } from "./editor-handle.ts";
import type { EditorEvents, Listener } from "./events.ts";
import type { Keeper } from "./keepers.ts";
import { definePoint, type ExtensionPoint } from "./points.ts";

/**
 * Adds something to the editor. When its code throws anything but a `UserError` or an abort, it is named
 * once and switched off, and the line stays as it is.
 */
export interface Plugin {
  /** Names it in messages. Only one plug-in of a name is loaded. */
  readonly name: string;
  /** Whether editing depends on it, so that it stays on after a failure. */
  readonly essential?: boolean;
  /**
   * Says that it works the same when it is set up again in a new helper, because it has no state or keeps it with
   * `api.keep`. While a plug-in of the user's lacks this, the helper does not exit when idle.
   */
  readonly restartable?: boolean;
  /**
   * Registers what it offers through `api`. It runs at start-up: leave heavy code to a later `import()`.
   * @param api This plug-in's own API, which may be kept and used later.
   */
  setup(api: PluginApi): void | Promise<void>;
}

/** Default bindings: key sequences such as `"C-x h"`, each with a widget's name or an action. */
export type Bindings = Readonly<Record<string, string | Action>>;

/** What a plug-in registers with. All that it registers is taken back when it is disposed. */
export interface PluginApi {
  /** The editor that the plug-in is loaded into. */
  readonly editor: EditorHandle;
  /** The same as `editor.shell`. */
  readonly shell: Shell;
  /**
   * Adds the widget `name`, which `description` explains in one sentence and `run` carries out.
   * @param name The name that bindings and `editor.call` use.
   * @param description Shown in help and the reference.
   * @param run Is called each time that the widget runs.
   * @param flags With `transparent`, it leaves the numeric argument to the next widget. With `types`, its
   * key is echoed before it runs.
   * @returns What takes it back.
   */
  widget(
    name: string,
    description: string,
    run: WidgetFunction,
    flags?: Pick<WidgetSpec, "transparent" | "types">,
  ): Disposable;
  /**
   * Puts `advice` around the widget `name`, whoever declares it.
   * @param name A widget's name; it need not be declared yet.
   * @param advice Runs in the widget's place, and may call it.
   * @returns What takes it back.
   */
  advise(name: string, advice: WidgetAdvice): Disposable;
  /**
   * Adds the keymap `spec`.
   * @param spec Its name, and when it applies.
   * @returns What takes it back.
   */
  keymap(spec: KeymapSpec): Disposable;
  /**
   * Adds default `bindings` to `keymap`. They are tried before earlier defaults; the user's hide them.
   * @param keymap A keymap's name, such as `emacs` or one from `typingModes` or `keymapFor`.
   * @param bindings Widgets by key sequence.
   * @returns What takes them back.
   */
  bind(keymap: string, bindings: Bindings): Disposable;
  /**
   * Adds the option `spec`, and gives access to its value.
   * @param spec Its name, type, default and description.
   * @returns An object whose `value` is always current.
   */
  option<const T extends OptionType>(spec: OptionSpec<T>): Option<OptionValue<T>>;
  /**
   * Adds the face `spec`, and gives access to its style.
   * @param spec Its name, default and description.
   * @returns An object whose `style` is always current.
   */
  face(spec: FaceSpec): Face;
  /**
   * Calls `listener` on each `event`, before listeners with a higher `order` (`Order.normal` by default).
   * @param event A name from `EditorEvents`.
   * @param listener Is given what that event carries.
   * @param order Its place among the listeners.
   * @returns What ends the calls.
   */
  on<E extends keyof EditorEvents>(event: E, listener: Listener<E>, order?: number): Disposable;
  /**
   * Adds `value` to `point`, before values with a higher `order` (`Order.normal` by default).
   * @param point Such as `completionSources` or `promptSegments`.
   * @param value What that point collects.
   * @param order Its place among the values.
   * @returns What takes it back.
   */
  contribute<T>(point: ExtensionPoint<T>, value: NoInfer<T>, order?: number): Disposable;
  /**
   * Gives the shell the command `name`, which `handler` answers. A `UserError` becomes its error output.
   * @param name What the user types to run it.
   * @param handler Is called at each run; the shell waits for it.
   * @returns What takes it back.
   */
  command(name: string, handler: CommandHandler): Disposable;
  /**
   * The translator for `catalogue`, which follows the shell's locale.
   * @param catalogue What `defineMessages` gave.
   * @returns A function from a key to its message.
   */
  messages<K extends string>(catalogue: Catalogue<K>): Translate<K>;
  /**
   * Runs `task` after `milliseconds`, unless the result is disposed first.
   * @param milliseconds The delay.
   * @param task Runs once. Its failure counts as this plug-in's.
   * @returns What calls it off.
   */
  after(milliseconds: number, task: () => unknown): Disposable;
  /**
   * Runs `task` without waiting for it. Its failure counts as this plug-in's.
   * @param task The work, which may return a promise.
   */
  background(task: () => unknown): void;
  /**
   * Has `keeper` carry state over to the next helper, after this one has exited or crashed.
   * @param name Tells this plug-in's keepers apart.
   * @param keeper Saves the state, and takes it back.
   * @returns What takes it back.
   */
  keep<T>(name: string, keeper: Keeper<T>): Disposable;
  /**
   * Calls `cleanUp` when the plug-in is disposed or switched off.
   * @param cleanUp Frees what `api` does not know of, such as a child process.
   */
  onDispose(cleanUp: () => void): void;
}

/** The plug-ins of an editor. */
export interface PluginRegistry {
  /** @returns The names of those that are loaded, in the order of loading. */
  names(): string[];
  /**
   * Takes back all that the plug-in `name` added. False when it is not loaded.
   * @param name The plug-in's `name`.
   * @returns Whether it was loaded.
   */
  unload(name: string): boolean;
  /** Resolves when every `setup` that returned a promise has finished. */
  ready(): Promise<void>;
}

/** Translations of other plug-ins' messages, keyline's own included. */
export const translations = definePoint<Translation>("translations");
