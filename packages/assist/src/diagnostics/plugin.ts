import {
  type EditorState,
  type Hint,
  type HintRule,
  hintRules,
  hints,
  keymapFor,
  Order,
  type Plugin,
  typingModes,
  winnersByName,
} from "@keyline/edit";
import { keyFor } from "../key-for.ts";
import { messages } from "../messages.ts";
import { RULE_NAMES, SYNTAX_RULE_NAMES } from "../rules/names.ts";
import { markOddSpaces } from "./odd-spaces.ts";

const FIX = "fix-command-line";

/** Syntax errors have order 0. Until they are mended the commands may not be what they seem, so most rules wait. */
const HINT_ORDER = 10;

const namesIn = (list: string): string[] => list.match(/[^\s,:]+/g) ?? [];

/** Hints about likely mistakes with a key that fixes them, and keys that explain and preview the line. */
export const diagnosticsPlugin: Plugin = {
  name: "diagnostics",
  setup(api) {
    const { editor } = api;
    const say = api.messages(messages);
    const enabled = api.option({
      name: "edit_diagnostics",
      type: "flag",
      default: "1",
      description: "Points out a likely mistake under the command, once typing pauses.",
    });
    const ignored = api.option({
      name: "edit_diagnostics_ignore",
      type: "text",
      default: "",
      description:
        "The names of the hints to turn off, with spaces or commas between them. A hint ends in its name.",
      check(text) {
        const known = new Set(editor.contributions(hintRules).map(({ name }) => name));
        const name = namesIn(text).find((each) => !known.has(each));
        return name && say("noRule", { name });
      },
    });
    const explains = api.option({
      name: "edit_explain",
      type: "flag",
      default: "1",
      description: "Turns on `explain-word` and `explain-line`, which read manual pages.",
    });

    for (const name of [...SYNTAX_RULE_NAMES, ...RULE_NAMES]) {
      const rule: HintRule = {
        name,
        beforeSyntax: SYNTAX_RULE_NAMES.some((each) => each === name),
        check: async (line) => (await import("../rules/all.ts")).check(name, line, api),
      };
      api.contribute(hintRules, rule, Order.early);
    }
    const rules = (): HintRule[] => {
      const off = new Set(namesIn(ignored.value));
      return winnersByName(editor, hintRules).filter(({ name }) => !off.has(name));
    };
    const hint = async (
      state: EditorState,
      signal: AbortSignal,
      purpose: "syntax" | "hint",
    ): Promise<Hint | undefined> => {
      if (!enabled.value) return undefined;
      const found = await (await import("./diagnose.ts")).diagnose(editor, rules(), state, signal, purpose);
      if (!found) return undefined;
      const key = found.fix && keyFor(editor, (widget) => widget === FIX);
      return {
        ...found,
        text: `${key ? say("fixKey", { hint: found.text, key }) : found.text} [${found.name}]`,
      };
    };
    api.contribute(hints, (state, signal) => hint(state, signal, "syntax"), -HINT_ORDER);
    api.contribute(hints, (state, signal) => hint(state, signal, "hint"), HINT_ORDER);
    markOddSpaces(api, () => enabled.value && !namesIn(ignored.value).includes("odd-space"));

    api.widget(FIX, "Corrects the first mistake in the line that has a certain fix.", async () => {
      const { diagnose } = await import("./diagnose.ts");
      const found = await editor.interruptible(async (signal) => ({
        fix: (await diagnose(editor, rules(), editor.state, signal, "fix"))?.fix,
      }));
      if (found?.fix) editor.dispatch({ changes: [found.fix].flat().sort((a, b) => a.from - b.from) });
      else if (found) editor.bell(say("nothingToFix"));
    });
    const explain = async (scope: "word" | "line"): Promise<boolean> => {
      if (explains.value) await (await import("../explain/explain.ts")).explain(api, scope);
      return explains.value;
    };
    api.widget("explain-word", "Explains the option, command or piece of Bash at the cursor.", () =>
      explain("word"),
    );
    api.widget("explain-line", "Explains the whole line, part by part.", () => explain("line"));
    api.widget(
      "preview-line",
      "Shows what the line will become after expansion, and runs none of it.",
      async () => (await import("../preview/show.ts")).showPreview(api),
    );
    for (const mode of typingModes(editor))
      api.bind(mode, {
        "C-x f": FIX,
        "C-x h": "explain-word",
        "C-x ?": "explain-line",
        "C-x v": "preview-line",
      });
    api.bind(keymapFor(editor, "normal"), {
      "z =": FIX,
      "g K": "explain-word",
      "g L": "explain-line",
      "g V": "preview-line",
    });
  },
};
