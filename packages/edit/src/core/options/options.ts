import type { Disposable } from "../disposable.ts";
import type { Translate } from "../messages/catalogue.ts";
import type { CoreMessage } from "../messages/core.ts";
import { UserError } from "../messages/user-error.ts";
import { evaluateArithmetic } from "./arithmetic.ts";

/** How an option's text is read: any text but the empty one turns a `flag` on; a list gives the choices. */
export type OptionType = "flag" | "integer" | "text" | readonly string[];

/** The value that an option of type `T` has. An `integer` may be an expression; empty is undefined. */
export type OptionValue<T extends OptionType> = T extends "flag"
  ? boolean
  : T extends "integer"
    ? number | undefined
    : T extends readonly (infer Choice)[]
      ? Choice
      : string;

/** Declares a setting that users change with `bleopt`. */
export interface OptionSpec<T extends OptionType = OptionType> {
  /** The name that `bleopt` takes. */
  readonly name: string;
  /** How its text is read, and so the type of its value. */
  readonly type: T;
  /** The default, as a user would write it. */
  readonly default: string;
  /** One or two sentences, for help and the reference. */
  readonly description: string;
  /**
   * Further checks on a new text. Returns what is wrong with it, or undefined.
   * @param text What the user gave. The default is never checked.
   * @returns The message that the user sees, or undefined to accept the text.
   */
  check?(text: string): string | undefined;
}

/** A declared option. */
export interface Option<V> {
  /** Its current value. */
  readonly value: V;
}

interface Declared {
  readonly spec: OptionSpec;
  value: OptionValue<OptionType>;
}

/** All options. Each is stored as the text that the user gave. */
export class Options {
  readonly #declared = new Map<string, Declared>();
  readonly #texts = new Map<string, string>();
  #preset: ReadonlyMap<string, string> = new Map();
  readonly #say: Translate<CoreMessage>;
  readonly #changed: (name: string) => void;

  /** @internal */
  constructor(say: Translate<CoreMessage>, changed: (name: string) => void) {
    this.#say = say;
    this.#changed = changed;
  }

  /**
   * Adds the option `spec`. A valid text that was given to its name beforehand is kept.
   * @param spec Its name, type, default and description.
   * @returns Its current value, and what takes it back.
   */
  declare<const T extends OptionType>(spec: OptionSpec<T>): Option<OptionValue<T>> & Disposable {
    const entry: Declared = { spec, value: this.#parse(spec, this.#preset.get(spec.name) ?? spec.default) };
    const earlier = this.#texts.get(spec.name);
    if (earlier !== undefined) {
      try {
        entry.value = this.#parse(spec, earlier);
      } catch {
        this.#texts.delete(spec.name);
      }
    }
    this.#declared.set(spec.name, entry);
    return {
      get value() {
        return entry.value as OptionValue<T>;
      },
      dispose: () => {
        if (this.#declared.get(spec.name) === entry) this.#declared.delete(spec.name);
      },
    };
  }

  /** @returns The names of all options, declared or created, sorted. */
  names(): string[] {
    return [...new Set([...this.#declared.keys(), ...this.#texts.keys()])].sort();
  }

  /**
   * @param name An option's name.
   * @returns The declaration of `name`, if there is one.
   */
  spec(name: string): OptionSpec | undefined {
    return this.#declared.get(name)?.spec;
  }

  /**
   * @param name An option's name.
   * @returns The text of `name`, or undefined when there is no such option.
   */
  get(name: string): string | undefined {
    return this.#texts.get(name) ?? this.initial(name);
  }

  /**
   * @param name An option's name.
   * @returns The text that `name` has while the user gives it none: the preset's, or else its default.
   */
  initial(name: string): string | undefined {
    const spec = this.spec(name);
    return spec && (this.#preset.get(name) ?? spec.default);
  }

  /**
   * @param name An option's name.
   * @returns Whether the user or the preset gave `name` a text.
   */
  isChosen(name: string): boolean {
    return this.#texts.has(name) || this.#preset.has(name);
  }

  /**
   * Lays `texts` between the defaults and what the user sets, in place of the last call's.
   * @param texts Valid texts by the options' names. An option may be declared later.
   */
  setPreset(texts: ReadonlyMap<string, string>): void {
    const names = [...new Set([...this.#preset.keys(), ...texts.keys()])];
    const affected = names.filter((name) => this.spec(name) && !this.#texts.has(name));
    this.#preset = texts;
    for (const name of affected) this.#restore(name);
    for (const name of affected) this.#changed(name);
  }

  /**
   * @param name An option's name.
   * @returns Whether `name` was given a text, even one equal to its default.
   */
  isSet(name: string): boolean {
    return this.#texts.has(name);
  }

  /**
   * Gives `name` a new `text`. Throws a `UserError` for a wrong text, or an unknown name unless `create`.
   * @param name An option's name.
   * @param text The value as a user would write it.
   * @param options With `create`, an undeclared name is accepted.
   */
  set(name: string, text: string, { create = false }: { readonly create?: boolean } = {}): void {
    const entry = this.#declared.get(name);
    if (entry) entry.value = this.#parse(entry.spec, text);
    else if (!create && !this.#texts.has(name)) throw new UserError(this.#say("unknownOption", { name }));
    this.#texts.set(name, text);
    this.#changed(name);
  }

  /**
   * Returns `name` to the preset's text, or else to its default.
   * @param name An option's name.
   */
  reset(name: string): void {
    this.#restore(name);
    if (this.#texts.delete(name)) this.#changed(name);
  }

  #restore(name: string): void {
    const entry = this.#declared.get(name);
    if (entry) entry.value = this.#parse(entry.spec, this.initial(name) ?? "");
  }

  #parse(spec: OptionSpec, text: string): OptionValue<OptionType> {
    const { name, type } = spec;
    const problem = text === spec.default ? undefined : spec.check?.(text);
    if (problem !== undefined) throw new UserError(problem);
    if (type === "flag") return text !== "";
    if (type === "integer") {
      if (text === "") return undefined;
      const value = evaluateArithmetic(text);
      if (value !== undefined) return value;
      throw new UserError(this.#say("needsInteger", { name, value: text }));
    }
    if (type === "text" || type.includes(text)) return text;
    const choices = type.map((choice) => choice || "''").join(", ");
    throw new UserError(this.#say("needsChoice", { name, choices, value: text }));
  }
}
