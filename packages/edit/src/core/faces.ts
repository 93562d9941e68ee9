import { type Color, PLAIN, parseGspec, type Style } from "@keyline/canvas";
import type { Disposable } from "./disposable.ts";
import type { Translate } from "./messages/catalogue.ts";
import type { CoreMessage } from "./messages/core.ts";
import { UserError } from "./messages/user-error.ts";

/** Declares a named style that users change with `ble-face`. */
export interface FaceSpec {
  /** The name that `ble-face` takes. */
  readonly name: string;
  /** A gspec such as `fg=26,underline`, or `ref:NAME` to follow another face. */
  readonly default: string;
  /** What is drawn in it. */
  readonly description: string;
}

/** A declared face. */
export interface Face {
  /** Its current style. */
  readonly style: Style;
}

/** What a face is set to: a style, or whatever another face is. */
export type FaceValue =
  | {
      /** The face's own style. */
      readonly style: Style;
    }
  | {
      /** The name of the face that it follows. */
      readonly ref: string;
    };

/** All faces. The user's setting wins over the colour scheme, and that over the declared default. */
export class Faces {
  readonly #declared = new Map<string, FaceSpec>();
  readonly #chosen = new Map<string, FaceValue>();
  readonly #resolved = new Map<string, Style>();
  #scheme: Readonly<Record<string, string>> = {};
  #tint: ((color: Color) => Color) | undefined;
  readonly #say: Translate<CoreMessage>;
  readonly #changed: () => void;

  /** @internal */
  constructor(say: Translate<CoreMessage>, changed: () => void) {
    this.#say = say;
    this.#changed = changed;
  }

  /**
   * Adds the face `spec`.
   * @param spec Its name, default and description.
   * @returns Its current style, and what takes it back.
   */
  declare(spec: FaceSpec): Face & Disposable {
    const style = (): Style => this.style(spec.name);
    this.#declared.set(spec.name, spec);
    this.#resolved.clear();
    return {
      get style() {
        return style();
      },
      dispose: () => {
        if (this.#declared.get(spec.name) === spec) this.#declared.delete(spec.name);
        this.#resolved.clear();
      },
    };
  }

  /** @returns The names of all faces, sorted. */
  names(): string[] {
    return [...this.#declared.keys()].sort();
  }

  /**
   * @param name A face's name.
   * @returns The declaration of `name`, if there is one.
   */
  spec(name: string): FaceSpec | undefined {
    return this.#declared.get(name);
  }

  /**
   * @param name A face's name.
   * @returns Whether the user set `name`.
   */
  isSet(name: string): boolean {
    return this.#chosen.has(name);
  }

  /**
   * @param name A face's name.
   * @returns What `name` is set to; plain when there is no such face.
   */
  get(name: string): FaceValue {
    const chosen = this.#chosen.get(name);
    if (chosen) return chosen;
    const text = Object.hasOwn(this.#scheme, name) ? this.#scheme[name] : this.#declared.get(name)?.default;
    if (text === undefined) return { style: PLAIN };
    return text.startsWith("ref:") ? { ref: text.slice("ref:".length) } : { style: parseGspec(text) };
  }

  /**
   * @param name A face's name.
   * @returns The style of `name`, with references followed; plain when there is no such face.
   */
  style(name: string): Style {
    let style = this.#resolved.get(name);
    if (!style) {
      // A scheme or a reset can close a circle of references; it then ends at this plain entry.
      this.#resolved.set(name, PLAIN);
      const value = this.get(name);
      style = "ref" in value ? this.style(value.ref) : this.#tinted(value.style);
      this.#resolved.set(name, style);
    }
    return style;
  }

  /**
   * Sets `name` to `value` for the user. Throws a `UserError` for an unknown face or a circle.
   * @param name A declared face.
   * @param value A style, or another face to follow.
   */
  set(name: string, value: FaceValue): void {
    const seen = new Set<string>();
    for (let link: FaceValue = { ref: name }; "ref" in link; ) {
      const target: string = link.ref;
      if (!this.#declared.has(target)) throw new UserError(this.#say("unknownFace", { name: target }));
      if (seen.has(target)) throw new UserError(this.#say("faceCycle", { name: target }));
      seen.add(target);
      link = target === name ? value : this.get(target);
    }
    this.#chosen.set(name, value);
    this.#refresh();
  }

  /**
   * Forgets the user's setting of `name`.
   * @param name A face's name.
   */
  reset(name: string): void {
    if (this.#chosen.delete(name)) this.#refresh();
  }

  /**
   * Replaces the defaults of the faces that `scheme` names. Its values are written as defaults are.
   * @param scheme Gspecs by face name. It takes the place of the previous scheme.
   */
  setScheme(scheme: Readonly<Record<string, string>>): void {
    this.#scheme = scheme;
    this.#refresh();
  }

  /**
   * Passes the colours of every face through `tint`. What the faces are set to stays as it is.
   * @param tint Gives the colour to draw in place of a face's; undefined draws them unchanged.
   */
  setTint(tint: ((color: Color) => Color) | undefined): void {
    this.#tint = tint;
    this.#refresh();
  }

  #tinted(style: Style): Style {
    const tint = this.#tint;
    if (!tint) return style;
    const tinted = { ...style };
    for (const side of ["fg", "bg"] as const) {
      const color = style[side];
      if (color !== undefined) tinted[side] = tint(color);
    }
    return tinted;
  }

  #refresh(): void {
    this.#resolved.clear();
    this.#changed();
  }
}
