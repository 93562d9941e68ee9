import type { VimRangeKind } from "@keyline/edit";

/** What a register holds. */
export interface Register {
  /** Lines end in a newline each; the rows of a block are joined by newlines. */
  readonly text: string;
  readonly kind: VimRangeKind;
  /** The columns of a block. */
  readonly width?: number;
}

/** Whether `name` can follow `"`. */
export function isRegister(name: string): boolean {
  return /^[\w"+*./:-]$/.test(name);
}

/** Whether text can be yanked into `name`. */
export function isWritable(name: string | undefined): boolean {
  return name === undefined || !"./:".includes(name);
}

function joined(old: Register, added: Register): Register {
  if (old.kind === "character" && added.kind !== "line") return { ...old, text: old.text + added.text };
  const rows = ({ text, kind }: Register): string => (kind === "line" ? text.slice(0, -1) : text);
  const kind = added.kind === "line" ? "line" : old.kind;
  return { ...old, kind, text: `${rows(old)}\n${rows(added)}${kind === "line" ? "\n" : ""}` };
}

/** All registers. The unnamed one stands for whichever was written last. */
export class Registers {
  readonly #held = new Map<string, Register>();
  #unnamed = "0";

  /** What `name` holds; by default, the unnamed register. */
  get(name = '"'): Register | undefined {
    return this.#held.get(name === '"' ? this.#unnamed : name.toLowerCase());
  }

  /** Fills `name`, or adds to it when that is a capital. The unnamed register is left alone. */
  set(name: string, value: Register): void {
    const key = name === '"' ? "0" : name.toLowerCase();
    const old = /[A-Z]/.test(name) ? this.#held.get(key) : undefined;
    this.#held.set(key, old ? joined(old, value) : value);
  }

  /** Makes the unnamed register stand for one that holds `value`, or else puts that in `0`. */
  setUnnamed(value: Register): void {
    const [name] =
      [...this.#held].find(([, { text, kind }]) => text === value.text && kind === value.kind) ?? [];
    if (name === undefined) this.yank(undefined, value);
    else this.#unnamed = name;
  }

  /** Keeps yanked text in `name`. */
  yank(name: string | undefined, value: Register): void {
    if (name === "_") return;
    this.set(name ?? "0", value);
    this.#unnamed = name === undefined || name === '"' ? "0" : name.toLowerCase();
  }

  /** Keeps deleted text in `name`, and in `1` when it spans lines or is `numbered` anyway. */
  delete(name: string | undefined, value: Register, numbered: boolean): void {
    if (name === "_") return;
    const large = value.kind === "line" || value.text.includes("\n");
    if (name !== undefined) this.yank(name, value);
    if (large || numbered) {
      for (let number = 9; number > 1; number--) {
        const older = this.#held.get(String(number - 1));
        if (older) this.#held.set(String(number), older);
        else this.#held.delete(String(number));
      }
      if (/[A-Z]/.test(name ?? "")) this.set("1", value);
      else this.yank("1", value);
    }
    if (name === undefined && !large) this.yank("-", value);
  }

  /** All of them as plain data. */
  save(): { held: ReadonlyMap<string, Register>; unnamed: string } {
    return { held: this.#held, unnamed: this.#unnamed };
  }

  /** Takes back what {@link save} gave. */
  restore({ held, unnamed }: ReturnType<Registers["save"]>): void {
    for (const [name, value] of held) this.#held.set(name, value);
    this.#unnamed = unnamed;
  }

  /** The registers that hold something, the unnamed one first. */
  entries(): [string, Register][] {
    const unnamed = this.get();
    const named = [...this.#held].sort(([a], [b]) => (a < b ? -1 : 1));
    return unnamed ? [['"', unnamed], ...named] : named;
  }
}
