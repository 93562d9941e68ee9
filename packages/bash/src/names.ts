import type { ShellFacts } from "@keyline/edit";

/** The actions of `compgen -A` whose names are asked for at nearly every key. */
const ACTIONS = ["function", "builtin", "enabled", "variable"] as const;
type Action = (typeof ACTIONS)[number];
type Lists = Readonly<Record<Action, ReadonlySet<string>>>;

/** Prints each list, and then the function `read`. */
const LIST = [...ACTIONS.map((action) => `builtin compgen -A ${action}`), "builtin declare -f read"].join(
  "; builtin printf '\\0'; ",
);

/** Whether {@link Names} has the names of the `compgen` action `action`. */
export function isListed(action: string): action is Action {
  return (ACTIONS as readonly string[]).includes(action);
}

/** The shell's functions, builtins and variables, asked for once until it has run code again. */
export class Names {
  readonly #capture: (code: string) => Promise<string>;
  #known: { readonly facts: ShellFacts; readonly lists: Promise<Lists> } | undefined;
  /** The last text of each list and its names. Most lists are the same at the next prompt. */
  readonly #parsed = new Map<Action, { readonly text: string; readonly names: ReadonlySet<string> }>();

  /** `capture` gives what some code prints. */
  constructor(capture: (code: string) => Promise<string>) {
    this.#capture = capture;
  }

  /** The names as they are while `facts` hold. Without `facts`, they are asked for anew. */
  read(facts: ShellFacts | undefined): Promise<Lists> {
    if (facts && this.#known?.facts === facts) return this.#known.lists;
    const lists = this.#capture(LIST).then((output) => this.#parse(output.split("\0")));
    this.#known = facts && { facts, lists };
    lists.catch(() => {
      if (this.#known?.lists === lists) this.#known = undefined;
    });
    return lists;
  }

  #parse(texts: readonly string[]): Lists {
    const entries = ACTIONS.map((action, index) => {
      const listed = texts[index] ?? "";
      // Our own function `read` is the builtin to the user.
      const hidesRead = action === "function" && texts.at(-1)?.includes("_keyline_read ");
      const text = hidesRead ? listed.replace(/^read\n/m, "") : listed;
      const old = this.#parsed.get(action);
      const names = old?.text === text ? old.names : new Set(text.split("\n").slice(0, -1));
      this.#parsed.set(action, { text, names });
      return [action, names];
    });
    return Object.fromEntries(entries);
  }
}
