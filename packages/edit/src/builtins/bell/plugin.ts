import { readlineVariable } from "../../core/host/readline-variables.ts";
import { defineMessages } from "../../core/messages/catalogue.ts";
import type { Plugin } from "../../core/plugins/plugin.ts";
import { setUpVisibleBells } from "./visible.ts";

/** What the visible bell says about input that cannot be used. */
const bellMessages = defineMessages("bell", {
  en: {
    kseq: "unbound keys: {input}",
    cseq: "unknown control sequence: {input}",
    char: "undecodable byte: {input}",
    needsFields: "{name} takes {fields}, separated by colons, not '{value}'",
  },
  ja: {
    kseq: "割り当てのないキー: {input}",
    cseq: "不明な制御シーケンス: {input}",
    char: "復号できないバイト: {input}",
    needsFields: "{name} には {fields} をコロン区切りで指定します ('{value}' は使えません)",
  },
});

/** What each of Readline's bell styles is in the words of `edit_bell`. */
const READLINE_STYLES: Readonly<Record<string, string>> = { none: "", visible: "visual" };
const UNDECODABLE = /^[\udc80-\udcff]$/;

/** The audible, visible and visual bells, and what input that cannot be used sets off. */
export const bellPlugin: Plugin = {
  name: "bell",
  setup(api) {
    const { editor } = api;
    const say = api.messages(bellMessages);
    const fieldsOf = (name: string, fields: readonly string[]) => (value: string) =>
      value.split(":").every((field) => field === "" || fields.includes(field))
        ? undefined
        : say("needsFields", { name, value, fields: fields.join(", ") });
    const kinds = api.option({
      name: "edit_bell",
      type: "text",
      default: "abell",
      description:
        "The bells to ring, separated by colons: `abell` beeps, `vbell` shows a message, `visual` flashes the screen. Until it is set, Readline's `bell-style` decides.",
      check: fieldsOf("edit_bell", ["abell", "vbell", "visual", "none"]),
    });
    const visible = setUpVisibleBells(api, fieldsOf("vbell_align", ["left", "center", "right", "panel"]));

    const chosen = (): string[] => {
      const style = editor.options.isSet("edit_bell") ? undefined : readlineVariable(editor, "bell-style");
      return (READLINE_STYLES[style ?? ""] ?? kinds.value).split(":");
    };
    const ring = (bells: readonly string[], text: string | undefined): void => {
      if (!editor.request) return;
      if (bells.includes("abell")) editor.display.write("\x07");
      if (editor.display.dumb) return;
      if (bells.includes("vbell")) visible.message(text);
      if (bells.includes("visual")) visible.flash();
    };

    /** Declares the two options for one kind of bad input, and gives what rings for it. */
    const inputError = (kind: "kseq" | "cseq" | "char", what: string): ((input: string) => void) => {
      const follows = kind === "kseq";
      const until = follows ? " Until it is set, `edit_bell` decides." : "";
      const switches = (["abell", "vbell"] as const).map((bell) => {
        const name = `decode_error_${kind}_${bell}`;
        const description = `${bell === "abell" ? "Beeps" : "Shows the visible bell"} at ${what}.${until}`;
        const on = follows && bell === "abell";
        return {
          bell,
          name,
          option: api.option({ name, type: "flag", default: on ? "1" : "", description }),
        };
      });
      return (input) => {
        const bells = new Set(follows ? chosen() : []);
        for (const { bell, name, option } of switches) {
          if (!editor.options.isSet(name)) continue;
          if (option.value) bells.add(bell);
          else bells.delete(bell);
        }
        ring([...bells], say(kind, { input }));
      };
    };
    const unboundKeys = inputError("kseq", "keys that nothing is bound to");
    const unknownSequence = inputError("cseq", "a control sequence that is no known key or reply");
    const undecodableByte = inputError("char", "a typed byte that is not valid in the input encoding");
    const discard = api.option({
      name: "decode_error_char_discard",
      type: "flag",
      default: "",
      description: "Drops a typed byte that is not valid in the input encoding, instead of inserting it.",
    });

    api.on("bell", ({ text, unbound }) => (unbound ? unboundKeys(unbound.join(" ")) : ring(chosen(), text)));
    api.on("unknownSequence", unknownSequence);
    api.on("key", ({ text }) => text !== undefined && UNDECODABLE.test(text) && undecodableByte(text));
    api.advise("self-insert", (call, proceed) =>
      discard.value && UNDECODABLE.test(call.keys.at(-1)?.text ?? "") ? undefined : proceed(),
    );
    api.widget(
      "bell",
      "Drops the selection and the numeric argument, and rings the bell with its arguments as the message.",
      ({ args }) => {
        if (editor.state.selecting) editor.dispatch({ selecting: false });
        editor.bell(args.join(" ") || undefined);
      },
    );
  },
};
