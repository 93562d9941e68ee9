import {
  CompletionOrder,
  commandSuffixes,
  compileGlob,
  completionSources,
  DEFAULT_MODE,
  languages,
  type Plugin,
  type PluginApi,
  typingModes,
  type WidgetCall,
  type WidgetResult,
  winner,
} from "@keyline/edit";
import type { Expanded, Expander } from "./expander.ts";
import { Abbreviations } from "./table.ts";

/** What `edit_magic_accept` may hold besides the names of expansions. */
const ACCEPT_FLAGS = /^(?:verify|verify-syntax|history|history-line)$/;

/** Declares an option that is a colon-separated list, and gives a way to read it. */
function listOption(api: PluginApi, name: string, initial: string, description: string): () => string[] {
  const option = api.option({ name, type: "text", default: initial, description });
  return () => option.value.split(":").filter(Boolean);
}

/** `ble-sabbrev`, and the keys that expand abbreviations. */
export const abbreviationsPlugin: Plugin = {
  name: "abbreviations",
  setup(api) {
    const { editor, shell } = api;
    const table = new Abbreviations();
    const onSpace = listOption(
      api,
      "edit_magic_expand",
      "sabbrev",
      "What Space tries to expand, in order and separated by colons: `history`, `sabbrev` (abbreviations), `alias`, `autocd`, or NAME for your function `ble/complete/expand:NAME`.",
    );
    const spaceFlags = listOption(
      api,
      "edit_magic_opts",
      "",
      "With `inline-sabbrev-no-insert`, `magic-space` adds no space after an inline abbreviation.",
    );
    const onAccept = listOption(
      api,
      "edit_magic_accept",
      "",
      "What Enter expands before it runs the line, with the items of `edit_magic_expand`. Add `verify` to see a changed line before it runs, or `verify-syntax` to stop only if it has become incomplete. Add `history-line` to have history expansions written into the line.",
    );
    api.option({
      name: "sabbrev_menu_style",
      type: "text",
      default: "",
      description:
        "Set by the code of a dynamic abbreviation: the `complete_menu_style` of the menu that it opens.",
    });
    api.option({
      name: "sabbrev_menu_opts",
      type: "text",
      default: "",
      description:
        "Set by the code of a dynamic abbreviation: with `enter_menu`, its menu opens with the first word selected.",
    });
    let expander: Expander | undefined;
    const load = async (): Promise<Expander> => {
      const { Expander } = await import("./expander.ts");
      expander ??= new Expander(editor, table);
      return expander;
    };

    /** Whether `kind` may have anything to do. It looks only at the word before the cursor. */
    const mayExpand = (kind: string): boolean => {
      if (editor.request?.reply) return false;
      const { text, cursor } = editor.state;
      if (kind === "sabbrev") return table.endingAt(text, cursor).length > 0;
      let from = cursor;
      while (from > 0 && !" \n".includes(text.charAt(from - 1))) from--;
      const event = shell.facts.variables.get("histchars")?.charAt(0) ?? "!";
      return from < cursor && (kind !== "history" || text.slice(from, cursor).includes(event));
    };
    const expand = async (kinds: readonly string[], occasion = ""): Promise<Expanded> => {
      const loaded = await load();
      for (const kind of kinds) {
        const known = kind === "history" || kind === "alias" || kind === "autocd";
        const done = await (known
          ? loaded[kind]()
          : kind === "sabbrev"
            ? loaded.abbreviation()
            : loaded.custom(kind, occasion));
        if (done) return done;
      }
      return undefined;
    };
    /** A key that types `text` anyway is left to the keymap's own way of typing. */
    const type = (text: string, { keys, count }: WidgetCall, expanded: boolean): WidgetResult => {
      if (!expanded && keys.length === 1 && keys[0]?.text === text) return false;
      return editor.call("self-insert", {
        keys: [{ key: text === " " ? "SP" : text, text, raw: text }],
        count,
      });
    };

    api.command("ble-sabbrev", async (call) =>
      (await import("./command.ts")).sabbrevCommand(api, table, call),
    );
    api.widget("sabbrev-expand", "Expands the abbreviation before the cursor.", async () => {
      if (!(await expand(["sabbrev"]))) editor.bell();
    });
    api.widget(
      "magic-space",
      "Expands what `edit_magic_expand` names before the cursor, then inserts a space.",
      (call) => {
        // Binding it oneself asks for Readline's function of this name, which expands history.
        const asked = editor.keymaps.get(editor.mode).get(call.keys.map(({ key }) => key))?.custom;
        const wanted = asked && onSpace().join() === "sabbrev" ? ["history", "sabbrev"] : onSpace();
        const kinds = editor.state.selecting ? [] : wanted.filter(mayExpand);
        if (kinds.length === 0) return type(" ", call, false);
        return expand(kinds).then((done) => {
          const bare =
            done === "menu" ||
            done === "placed" ||
            (done === "inline" && spaceFlags().includes("inline-sabbrev-no-insert"));
          return bare || type(" ", call, done !== undefined);
        });
      },
      { types: true },
    );
    api.widget(
      "magic-slash",
      "Expands an abbreviation of the form `~name`, then inserts a slash.",
      (call) => {
        if (editor.state.selecting || !mayExpand("sabbrev")) return type("/", call, false);
        return load()
          .then((loaded) => loaded.abbreviation(true))
          .then((done) => done === "menu" || type("/", call, done !== undefined));
      },
      { types: true },
    );
    api.widget(
      "magic-insert",
      "Expands the abbreviation before the cursor, then inserts the key, such as `;` or `|`.",
      (call) => {
        const text = call.keys.at(-1)?.text;
        if (text === undefined || editor.state.selecting || !mayExpand("sabbrev")) return false;
        return expand(["sabbrev"]).then(
          (done) => done === "menu" || done === "placed" || type(text, call, done !== undefined),
        );
      },
      { types: true },
    );
    api.widget("plain-space", "Inserts a space, and expands nothing.", (call) => type(" ", call, true));
    api.advise("accept-line", (_call, proceed) => {
      const wishes = onAccept();
      if (wishes.length === 0 || editor.request?.reply) return proceed();
      const held = async (): Promise<boolean> => {
        const done = await expand(
          wishes.filter((kind) => !ACCEPT_FLAGS.test(kind) && mayExpand(kind)),
          "accept",
        );
        if (done === "menu" || done === "placed" || (done && wishes.includes("verify"))) return true;
        const recalled = wishes.includes("history-line") && (await (await load()).historyOfLine());
        if (recalled && shell.facts.options.has("histverify")) return true;
        const language = wishes.includes("verify-syntax") ? winner(editor, languages) : undefined;
        return Boolean((done || recalled) && (await language?.isIncomplete(editor.state.text)));
      };
      return held().then((stays) => stays || proceed());
    });
    for (const mode of typingModes(api.editor)) {
      api.bind(mode, { SP: "magic-space", "/": "magic-slash", "C-x '": "sabbrev-expand" });
    }
    api.bind(DEFAULT_MODE, { "M-'": "sabbrev-expand" });

    api.contribute(commandSuffixes, (name) =>
      table.endingAt(name, name.length).some(({ kind }) => kind === "s"),
    );
    api.contribute(completionSources, {
      name: "sabbrev-choices",
      context: "sabbrev-choices",
      complete: ({ cursor }) => ({ candidates: expander?.choices ?? [], from: cursor, nosort: true }),
    });
    offerNames(api, table);
  },
};

function offerNames(api: PluginApi, table: Abbreviations): void {
  const ignored = listOption(
    api,
    "complete_source_sabbrev_ignore",
    "",
    "Colon-separated patterns of the abbreviations that Tab does not offer.",
  );
  const flags = listOption(
    api,
    "complete_source_sabbrev_opts",
    "no-empty-completion",
    "With `no-empty-completion`, Tab offers abbreviations only for a word that has been begun.",
  );
  api.contribute(
    completionSources,
    {
      name: "sabbrev",
      complete({ context: { role, quote, from }, cursor }) {
        if (quote || (role !== "command" && role !== "argument")) return undefined;
        if (from === cursor && flags().includes("no-empty-completion")) return undefined;
        const patterns = ignored().map((pattern) => compileGlob(pattern));
        const offered = table
          .list()
          .filter(({ kind, name }) => "wm".includes(kind) && !patterns.some((glob) => glob.test(name)));
        // No space follows, so that typing one expands the name.
        return {
          candidates: offered.map(({ name, value }) => ({
            text: name,
            raw: true,
            kind: "abbreviation",
            suffix: "",
            description: value,
          })),
        };
      },
    },
    CompletionOrder.abbreviations,
  );
}
