import {
  completionSources,
  defineMessages,
  layers,
  type Plugin,
  promptSegments,
  runLine,
  shellWord,
  UserError,
} from "@keyline/edit";

const messages = defineMessages("bookmarks", {
  en: { needsName: "give the bookmark a name of letters and digits" },
  ja: { needsName: "ブックマークの名前を英数字で指定してください" },
});

const bookmarks: Plugin = {
  name: "bookmarks",
  restartable: true,
  setup(api) {
    const { editor, shell } = api;
    const say = api.messages(messages);

    // An idle helper exits. The next one runs `setup` again, and gets the bookmarks back.
    let places = new Map<string, string>();
    api.keep("places", { save: () => places, restore: (saved) => (places = saved) });

    // A shell command: `bookmark NAME` remembers the current directory.
    api.command("bookmark", ({ args: [name = ""] }) => {
      if (!/^\w+$/.test(name)) throw new UserError(say("needsName"));
      places.set(name, shell.facts.directory);
      return {};
    });

    // An option and a face, for `bleopt` and `ble-face`.
    const sign = api.option({
      name: "bookmarks_sign",
      type: "text",
      default: "@",
      description: "What stands before a bookmark's name.",
    });
    const face = api.face({ name: "bookmarks_name", default: "fg=208", description: "A bookmark's name." });
    const placeOf = (word: string): string | undefined =>
      word.startsWith(sign.value) ? places.get(word.slice(sign.value.length)) : undefined;

    // A widget on Enter. It declines any line but `@NAME`, so that Enter does what it did before.
    api.widget("bookmarks-jump", "Goes to the bookmark that the line names.", () => {
      const place = placeOf(editor.state.text.trim());
      if (place === undefined) return false;
      editor.dispatch({ changes: { from: 0, to: editor.state.text.length, insert: "" } });
      return runLine(api, `cd ${shellWord(place)}`);
    });
    api.bind("emacs", { RET: "bookmarks-jump", "C-m": "bookmarks-jump" });

    // Tab completes the names.
    api.contribute(completionSources, {
      name: "bookmarks",
      complete({ context, prefix }) {
        if (context.role !== "command" || !prefix.startsWith(sign.value)) return undefined;
        const candidates = [...places].map(([name, description]) => ({
          text: sign.value + name,
          description,
        }));
        return { candidates, exclusive: true };
      },
    });

    // A highlight layer over the syntax colours, and `\q{bookmark}` for prompts. Both answer at once.
    api.contribute(
      layers,
      (from, to, { state }) => (placeOf(state.text.trim()) ? [{ from, to, style: face.style }] : []),
      50,
    );
    api.contribute(promptSegments, {
      name: "bookmark",
      description: "The current directory's bookmark.",
      render: () => [...places].find(([, place]) => place === shell.facts.directory)?.[0],
    });
  },
};

export default bookmarks;
