import { type Plugin, type PluginApi, pathCommands } from "@keyline/edit";
import { setUpDirectories } from "./directories.ts";
import { setUpParking } from "./parking.ts";

/** Programs that run a command as root, the likeliest first. */
const ELEVATORS = ["sudo", "doas", "please", "run0"];
/** A part of a path or of a URL, with the separators after it; or else a run of punctuation. */
const LAST_COMPONENT = /(?:[^\s/=:@,{}'"|;&<>]+[/=:@,{}'"]*|[/=:@,{}'"]+|[|;&<>]+)?\s*$/;
/** Code units before the cursor in which that part is looked for. */
const LONGEST_COMPONENT = 1000;

async function elevator({ editor, shell }: PluginApi): Promise<string> {
  const typed = /\S+/.exec(editor.state.text)?.[0] ?? "";
  if (ELEVATORS.includes(typed)) return typed;
  for (const name of ELEVATORS)
    if (await pathCommands.find(name, shell.facts).catch(() => undefined)) return name;
  return "sudo";
}

/** Widgets that people bring along from fish and zsh. Most have a key only in the `fish` preset. */
export const habitsPlugin: Plugin = {
  name: "habits",
  setup(api) {
    const { editor } = api;
    const rewrite = () => import("./rewrite.ts");
    const look = () => import("./look.ts");
    setUpParking(api);
    setUpDirectories(api);

    api.widget(
      "toggle-sudo",
      "Puts `sudo`, or its argument, before the command, or takes it away. On an empty line it takes the previous command.",
      async ({ args }) => (await rewrite()).togglePrefix(editor, args.join(" ") || (await elevator(api))),
    );
    api.widget(
      "toggle-pager",
      "Pipes the command's output into the pager, or stops doing so. On an empty line it takes the previous command.",
      async () => (await rewrite()).togglePager(editor, await (await look()).pagerOf(editor)),
    );
    api.widget(
      "toggle-comment",
      "Comments out every line, or takes those comments away, and runs nothing.",
      async () => (await rewrite()).toggleComment(editor),
    );
    api.widget("list-directory", "Lists the directory at the cursor, or the current one.", async () =>
      (await look()).listDirectory(api),
    );
    api.widget("page-file", "Opens the file at the cursor in the pager.", async () =>
      (await look()).pageFile(api),
    );
    api.widget(
      "paste-command",
      "Inserts pasted text without the `$ ` of copied prompts. Inside single quotes, it quotes the text's own.",
      async ({ keys }) => {
        const key = keys.at(-1);
        if (key?.paste === undefined || editor.request?.reply || !/\$ |'/.test(key.paste)) return false;
        const paste = (await rewrite()).adaptPaste(editor, key.paste);
        return paste !== key.paste && editor.call("bracketed-paste", { keys: [{ ...key, paste }] });
      },
    );
    api.widget("kill-backward-path-component", "Kills backward to a blank, or to one of `/ : @ = ,`.", () => {
      const { text, cursor, selecting } = editor.state;
      if (selecting) return false;
      const length =
        LAST_COMPONENT.exec(text.slice(Math.max(0, cursor - LONGEST_COMPONENT), cursor))?.[0].length ?? 0;
      if (length === 0) return editor.bell();
      editor.dispatch({ mark: cursor - length });
      return editor.call("kill-region");
    });
  },
};
