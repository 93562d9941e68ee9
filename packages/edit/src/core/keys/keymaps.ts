import { type Key, KeyTrie, SequenceMatcher } from "@keyline/decoder";
import { type Disposable, ensure, Registrations } from "../disposable.ts";

/** What a key does: a widget and its arguments. */
export interface Action {
  /** The widget's name. */
  readonly widget: string;
  /** What the widget gets as `args`. */
  readonly args?: readonly string[];
}

/** The part that a mode plays in modal editing, such as Vim's. */
export type KeymapRole = "insert" | "normal" | "operator-pending" | "visual" | "select" | "command-line";

/**
 * Declares a keymap. One without `active` is a mode, which `editor.mode` selects. One with `active` lies
 * over the mode while that returns true, and lets through the keys that it does not bind or that its
 * widgets decline. In both, `__defchar__` stands for any printable key and `__default__` for any key.
 */
export interface KeymapSpec {
  /** The name that `api.bind` and `ble-bind -m` take. */
  readonly name: string;
  /** When it applies, for help and the reference. */
  readonly description: string;
  /** @returns Whether this overlay applies to the next key. */
  active?(): boolean;
  /**
   * For an overlay that work in the background may yet make active. It is called for a typed key that the overlay
   * binds, before `active`, so that the key does the same whether it comes early or late.
   * @param binding What the key would do; undefined for the start of a longer sequence.
   * @returns A promise for which the key waits, if that work is not done.
   */
  prepare?(binding: Binding | undefined): Promise<unknown> | undefined;
  /**
   * Overlays with a lower order are asked first. The default is 0; see `KeymapOrder`. One below 0 takes the keyboard over,
   * as a search does: no suggestion shows meanwhile, and the menu closes.
   */
  readonly order?: number;
  /** For an overlay below 0 that only catches a few keys, so that typing goes on as usual under it. */
  readonly passive?: boolean;
  /**
   * For a mode. With `prefix`, the default, an unbound Escape and the next key make a Meta key. With
   * `split`, an unbound Meta key is Escape and that key.
   */
  readonly meta?: "prefix" | "split";
  /** For a mode. Plug-ins that are set up later find it by this, with `keymapFor` and `modeRole`. */
  readonly role?: KeymapRole;
}

/** A key sequence and what it does. */
export interface Binding {
  /** The sequence, by canonical names. */
  readonly keys: readonly Key[];
  /** Tried in order, until one does not decline. */
  readonly actions: readonly Action[];
  /** Whether the user chose it. */
  readonly custom: boolean;
}

interface Slot {
  readonly keys: readonly Key[];
  readonly defaults: Registrations<Action>;
  /** The preset's choice, which is tried before the defaults. An empty list hides them. */
  preset: readonly Action[] | undefined;
  /** The user's choice, which hides the defaults. An empty list leaves the keys unbound. */
  custom: readonly Action[] | undefined;
}

/** The bindings of one keymap. */
export class Keymap {
  /** Such as `emacs`. */
  readonly name: string;
  /** The cursor shape while this keymap is on top, as a DECSCUSR number. */
  cursor: number | undefined;
  readonly #slots = new Map<string, Slot>();
  readonly #bound = new KeyTrie<Binding>();
  readonly #timeouts = new KeyTrie<number>();

  /** @internal */
  constructor(name: string) {
    this.name = name;
  }

  /**
   * Adds `action` as a default for `keys`, tried before the earlier defaults.
   * @param keys A key sequence, as `parseKeys` gives it.
   * @param action The widget to run, and its arguments.
   * @returns What takes it back.
   */
  bindDefault(keys: readonly Key[], action: Action): Disposable {
    const slot = this.#slot(keys);
    const added = slot.defaults.add(action);
    this.#publish(slot);
    return {
      dispose: () => {
        added.dispose();
        this.#publish(slot);
      },
    };
  }

  /**
   * Sets what the preset makes `keys` do. That is tried before all defaults, and the user's choice hides it.
   * @param keys A key sequence, as `parseKeys` gives it.
   * @param actions Tried in order. An empty list leaves the keys unbound, and undefined takes the choice back.
   */
  bindPreset(keys: readonly Key[], actions: readonly Action[] | undefined): void {
    const slot = this.#slot(keys);
    slot.preset = actions;
    this.#publish(slot);
  }

  /**
   * Sets the user's `action` for `keys`, in place of all defaults. Undefined leaves them unbound.
   * @param keys A key sequence, as `parseKeys` gives it.
   * @param action The widget to run, and its arguments.
   */
  bind(keys: readonly Key[], action: Action | undefined): void {
    const slot = this.#slot(keys);
    slot.custom = action ? [action] : [];
    this.#publish(slot);
  }

  /**
   * Forgets the user's choice for `keys`, or for all keys.
   * @param keys A key sequence, as `parseKeys` gives it.
   */
  reset(keys?: readonly Key[]): void {
    for (const slot of keys ? [this.#slot(keys)] : this.#slots.values()) {
      slot.custom = undefined;
      this.#publish(slot);
    }
  }

  /**
   * The binding of exactly `keys`.
   * @param keys A key sequence, as `parseKeys` gives it.
   * @returns The binding, or undefined when they are unbound.
   */
  get(keys: readonly Key[]): Binding | undefined {
    return this.#bound.get(keys);
  }

  /**
   * @param keys A key sequence, as `parseKeys` gives it.
   * @returns What `keys` do by default, whatever the user chose, in the order of trying.
   */
  defaults(keys: readonly Key[]): readonly Action[] {
    return this.#slots.get(keys.join(" "))?.defaults.items.toReversed() ?? [];
  }

  /**
   * @param keys A key sequence, as `parseKeys` gives it.
   * @returns Whether a longer binding starts with `keys`.
   */
  isPrefix(keys: readonly Key[]): boolean {
    return this.#bound.isPrefix(keys);
  }

  /** @internal */
  matcher(): SequenceMatcher<Binding> {
    return new SequenceMatcher(this.#bound);
  }

  /** @returns Every binding. */
  bindings(): Binding[] {
    return [...this.#bound.entries()].map(([, binding]) => binding);
  }

  /**
   * @param keys A key sequence, as `parseKeys` gives it.
   * @returns How many milliseconds to wait after `keys` for the rest of a longer binding, if that was set.
   */
  timeout(keys: readonly Key[]): number | undefined {
    return this.#timeouts.get(keys);
  }

  /**
   * Sets that wait for `keys`; undefined removes it.
   * @param keys A key sequence, as `parseKeys` gives it.
   * @param milliseconds How long to wait for the rest of a longer binding.
   */
  setTimeout(keys: readonly Key[], milliseconds: number | undefined): void {
    if (milliseconds === undefined) this.#timeouts.delete(keys);
    else this.#timeouts.set(keys, milliseconds);
  }

  #slot(keys: readonly Key[]): Slot {
    return ensure(this.#slots, keys.join(" "), () => ({
      keys,
      defaults: new Registrations<Action>(),
      preset: undefined,
      custom: undefined,
    }));
  }

  #publish({ keys, defaults, preset, custom }: Slot): void {
    const usual = defaults.items.toReversed();
    const actions = custom ?? (preset?.length ? [...preset, ...usual] : (preset ?? usual));
    if (actions.length > 0) this.#bound.set(keys, { keys, actions, custom: custom !== undefined });
    else this.#bound.delete(keys);
  }
}

/** The keymap under every mode, for what is no key of a keyboard, such as a paste. */
export const GLOBAL_KEYMAP = "global";

/** The mode that an editor starts in, and returns to when its mode is taken away. */
export const DEFAULT_MODE = "emacs";

/** All keymaps. */
export class Keymaps {
  readonly #keymaps = new Map<string, Keymap>();
  readonly #specs = new Registrations<KeymapSpec>();
  /** Milliseconds to wait after keys that both have a meaning and start a longer binding. */
  sequenceTimeout = 500;

  /**
   * Adds the keymap `spec`.
   * @param spec Its name, and when it applies.
   * @returns What takes it back.
   */
  declare(spec: KeymapSpec): Disposable {
    return this.#specs.add(spec, spec.order);
  }

  /**
   * The keymap called `name`. It can be given bindings before it is declared.
   * @param name Any name; an unknown one gets an empty keymap.
   * @returns The same object for the same name.
   */
  get(name: string): Keymap {
    return ensure(this.#keymaps, name, () => new Keymap(name));
  }

  /**
   * @param name A keymap's name.
   * @returns The declaration of `name`, if there is one.
   */
  spec(name: string): KeymapSpec | undefined {
    return this.#specs.items.find((spec) => spec.name === name);
  }

  /**
   * @param role Such as `insert`.
   * @returns The last declaration with this role, if there is one.
   */
  withRole(role: KeymapRole): KeymapSpec | undefined {
    return this.#specs.items.findLast((spec) => spec.role === role);
  }

  /** @returns The names of the declared keymaps, sorted. */
  names(): string[] {
    return this.#specs.items.map(({ name }) => name).sort();
  }

  /**
   * @param mode A mode's name, such as `editor.mode`.
   * @returns The keymaps that a key typed in `mode` passes through now, topmost first.
   */
  active(mode: string): Keymap[] {
    const overlays = this.#specs.items.filter((spec) => spec.active?.()).map(({ name }) => name);
    return [...overlays, mode, GLOBAL_KEYMAP].map((name) => this.get(name));
  }

  /** @internal What `key` has to wait for before it is looked up. */
  prepare(key: Key): Promise<unknown>[] {
    return this.#specs.items.flatMap((spec) => {
      if (!spec.prepare) return [];
      const keymap = this.get(spec.name);
      const binding = keymap.get([key]);
      return (binding || keymap.isPrefix([key]) ? spec.prepare(binding) : undefined) ?? [];
    });
  }
}
