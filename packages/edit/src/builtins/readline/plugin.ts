import { keyEvent } from "@keyline/decoder";
import { keymapFor } from "../../contracts/keymap-roles.ts";
import { readlineVariables } from "../../core/host/readline-variables.ts";
import type { ReadlineSettings } from "../../core/host/shell.ts";
import { DEFAULT_MODE, GLOBAL_KEYMAP } from "../../core/keys/keymaps.ts";
import { LineOrder } from "../../core/plugins/orders.ts";
import type { Plugin, PluginApi } from "../../core/plugins/plugin.ts";
import { Order } from "../../core/plugins/points.ts";
import { type FollowedKeymap, KEYMAP_ROLES } from "./defaults.ts";
import { type Differences, differences } from "./differences.ts";
import { setUpDumps } from "./dumps.ts";
import { setUpEffects } from "./effects.ts";
import { setUpEndOfFile } from "./end-of-file.ts";
import { checkInputrc } from "./inputrc.ts";
import { setUpKeyForms } from "./key-forms.ts";
import { setUpShellBindings } from "./shell-bindings.ts";
import { setUpViCommands } from "./vi-command.ts";
import { setUpViFunctions } from "./vi-functions.ts";

const REREAD = `if [[ -n \${INPUTRC-} ]]; then builtin bind -f "$INPUTRC"; else builtin bind -f ~/.inputrc || builtin bind -f /etc/inputrc; fi`;

/** Milliseconds from the first prompt until the inputrc is checked, so that keys typed ahead do not wait for that. */
const CHECK_DELAY = 20;

/** Gives a function that carries Readline's settings over. It touches only what changed since its last call. */
function follower(api: PluginApi): (settings: ReadlineSettings) => void {
  const variables = new Map<string, string>();
  const applied = new Map<FollowedKeymap, Differences>();
  const takeEffect = setUpEffects(api);
  const followForms = setUpKeyForms(api);
  let last: ReadlineSettings | undefined;
  api.contribute(readlineVariables, variables, Order.normal - 1);
  const followsKeys = api.option({
    name: "edit_inputrc",
    type: "flag",
    default: "1",
    description:
      "Takes over the keys that Readline has at the first prompt, from the inputrc and `bind`. The flag `--noinputrc` turns it off.",
  });

  const modeOf = (name: FollowedKeymap): string => {
    const role = KEYMAP_ROLES[name];
    return role ? keymapFor(api.editor, role) : DEFAULT_MODE;
  };
  setUpEndOfFile(api, () =>
    [...applied].some(([name, keys]) => keys.has("C-d") && modeOf(name) === api.editor.mode),
  );

  const followKeymap = (name: FollowedKeymap, now: Differences): void => {
    const keymap = api.editor.keymaps.get(modeOf(name));
    const before = applied.get(name);
    applied.set(name, now);
    if (!before && !followsKeys.value) return;
    for (const sequence of before?.keys() ?? []) if (!now.has(sequence)) keymap.reset(sequence.split(" "));
    for (const [sequence, action] of now) {
      const keys = sequence.split(" ");
      const stays = before
        ? before.has(sequence) && JSON.stringify(before.get(sequence)) === JSON.stringify(action)
        : keymap.get(keys)?.custom;
      if (!stays) keymap.bind(keys, action);
    }
  };

  return (settings) => {
    if (settings === last) return;
    const first = last === undefined;
    last = settings;
    for (const [, name = "", value = ""] of settings.variables.matchAll(/^set (\S+) (.*)$/gm)) {
      if (variables.get(name) === value) continue;
      variables.set(name, value);
      takeEffect(name, value, first);
    }
    for (const name of Object.keys(KEYMAP_ROLES) as FollowedKeymap[]) {
      followKeymap(name, differences(name, settings.keymaps[name], api.shell.facts.charset));
    }
    followForms(
      [...applied.values()].flatMap((keys) => [...keys.keys()].filter((key) => /^\\e\S+$/.test(key))),
    );
  };
}

/** Follows the shell's own Readline: its inputrc, `bind` and variables. */
export const readlinePlugin: Plugin = {
  name: "readline",
  essential: true,
  setup(api) {
    const { editor, shell } = api;
    const follow = follower(api);
    const settle = async (): Promise<boolean> => {
      const settings = await shell.readlineSettings();
      if (settings) follow(settings);
      return settings !== undefined;
    };
    const following = shell.onReadlineChange(follow);
    api.onDispose(() => following.dispose());
    // Keys that were typed ahead must find the user's bindings, and other listeners the variables.
    const starting = api.on(
      "prompt",
      async () => {
        starting.dispose();
        if (await settle()) api.after(CHECK_DELAY, () => checkInputrc(api));
      },
      LineOrder.settings,
    );
    shell.watch(["INPUTRC"]);

    setUpShellBindings(api, settle);
    setUpDumps(api);
    setUpViFunctions(api);
    setUpViCommands(api);
    api.widget("re-read-init-file", "Has Readline read the inputrc again.", async () => {
      await shell.evaluate(REREAD);
      await settle();
      await checkInputrc(api);
    });
    api.widget(
      "readline/default-key",
      "Does what the key in its second argument does by default in the keymap in its first.",
      async ({ args: [keymap = "", key = ""], count }) => {
        const bindings = editor.keymaps.get(keymap);
        const keys = [keyEvent(key)];
        for (const { widget, args } of [key, "__defchar__", "__default__"].flatMap((name) =>
          bindings.defaults([name]),
        )) {
          if (await editor.call(widget, { args, keys, count })) return true;
        }
        return false;
      },
    );
    // Completers bind the terminal's "all is well" answer, then ask for it, to have keys typed after them.
    api.widget(
      "readline/status-reply",
      "Runs what shell code has just bound to the terminal's status report, if anything.",
      async ({ keys }) => {
        await settle();
        if (editor.keymaps.get(editor.mode).get(["dsr0"])) editor.unreadKeys(keys);
      },
      { transparent: true },
    );
    api.bind(GLOBAL_KEYMAP, { dsr0: "readline/status-reply" });
    api.bind(DEFAULT_MODE, { "C-x C-r": "re-read-init-file" });
  },
};
