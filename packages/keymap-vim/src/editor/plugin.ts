import {
  DEFAULT_MODE,
  importerOf,
  importers,
  LineOrder,
  type Plugin,
  type PluginApi,
  readlineVariable,
  SceneOrder,
  sceneFilters,
  vimModes,
  winner,
} from "@keyline/edit";
import { arpeggioPlugin } from "../extras/arpeggio.ts";
import { surroundPlugin } from "../extras/surround-plugin.ts";
import { bindingsOf, INSERT_KEYS } from "../keys.ts";
import { declareOptions, KEYMAP_DESCRIPTIONS, KEYMAP_ROLES } from "./options.ts";
import { isVimKeymap, type Session, sessions } from "./session.ts";

/** Readline's `show-mode-in-prompt`: the mode's string goes before the prompt's last line. */
function showModeInPrompt(api: PluginApi): void {
  const { editor } = api;
  api.contribute(
    sceneFilters,
    (scene) => {
      if (readlineVariable(editor, "show-mode-in-prompt") !== "on") return scene;
      const { mode } = editor;
      const name = !isVimKeymap(mode) ? "emacs" : mode === "vi_imap" ? "vi-ins" : "vi-cmd";
      const start = scene.prompt.lastIndexOf("\n") + 1;
      const shown = readlineVariable(editor, `${name}-mode-string`) ?? "";
      return { ...scene, prompt: scene.prompt.slice(0, start) + shown + scene.prompt.slice(start) };
    },
    SceneOrder.modeName,
  );
}

/**
 * Declares the options and keymaps of the Vim mode, and loads the rest, as the plug-in `keymap_vi`, when
 * `set -o vi`, Readline's `editing-mode` or the option `default_keymap` asks for it. Put it before plug-ins
 * that add keys to `vi_imap`, so that theirs are tried first.
 */
export const vimPlugin: Plugin = {
  name: "vim",
  setup(api) {
    const { editor, shell } = api;
    declareOptions(api);
    for (const [name, description] of Object.entries(KEYMAP_DESCRIPTIONS)) {
      api.keymap({ name, description: `Vim's ${description}.`, meta: "split", role: KEYMAP_ROLES[name] });
    }
    api.bind("vi_imap", bindingsOf(INSERT_KEYS));
    api.keymap({ name: "vi_digraph", description: "For the two keys of a digraph.", active: () => false });
    api.bind("vi_digraph", { __defchar__: "vi_digraph/defchar" });
    api.contribute(
      importers,
      importerOf({ "vim-surround": () => surroundPlugin, "vim-arpeggio": () => arpeggioPlugin }),
    );
    showModeInPrompt(api);

    const session = (): Session | undefined => winner(editor, sessions);
    const load = async (): Promise<void> => {
      if (!session()) editor.use((await import("./mode.ts")).modePlugin);
    };
    api.contribute(vimModes, {
      load,
      status: () => (isVimKeymap(editor.mode) ? session()?.status() : undefined),
    });
    api.onDispose(() => editor.plugins.unload("keymap_vi"));

    let wanted = false;
    const enter = async (): Promise<void> => {
      if (wanted) await load();
      if (wanted) session()?.enter();
      else if (isVimKeymap(editor.mode)) editor.mode = DEFAULT_MODE;
    };

    // Of the three ways to ask, the one that changed last decides; at the start, any that says Vim.
    let seen: readonly (boolean | undefined)[] = [];
    api.keep("choice", {
      save: () => ({ wanted, seen }),
      restore: (saved) => {
        ({ wanted, seen } = saved);
      },
    });
    const decide = (): void => {
      const chosen = editor.options.get("default_keymap");
      const readline = readlineVariable(editor, "editing-mode");
      const now = [
        chosen === "auto" ? undefined : chosen === "vi",
        shell.facts.options.has("vi"),
        readline === "vi",
      ];
      const changed = now.filter((value, index) => value !== seen[index]);
      if (now[0] !== seen[0]) wanted = now[0] ?? now.includes(true);
      else if (changed.length > 0) wanted = changed.includes(true);
      seen = now;
    };
    const begin = (): Promise<void> | undefined => {
      decide();
      return wanted || isVimKeymap(editor.mode) ? enter() : undefined;
    };
    api.on("prompt", begin, LineOrder.mode);
    api.on("subprompt", begin, LineOrder.mode);
    // A key's shell code can switch the mode too.
    const follow = (): Promise<void> | undefined => {
      decide();
      return wanted === isVimKeymap(editor.mode) ? undefined : enter();
    };
    api.on("option", (name) => name === "default_keymap" && editor.request && follow());
    api.advise("shell-binding", async (_, proceed) => {
      await proceed();
      await follow();
    });

    for (const [name, title] of [
      ["vi", "Vim"],
      ["emacs", "Emacs"],
    ]) {
      api.widget(
        `${name}-editing-mode`,
        `Switches to the ${title} mode, as \`set -o ${name}\` does.`,
        async () => {
          // An editor without a shell switches all the same.
          await shell.evaluate(`builtin set -o ${name}`).catch(() => undefined);
          decide();
          wanted = name === "vi";
          await enter();
        },
      );
    }
  },
};
