import { type Disposable, loadVim, type Plugin, winner } from "@keyline/edit";
import { sessions } from "../editor/session.ts";
import { bindingsOf } from "../keys.ts";

/** Surroundings that suit a shell, by the end of their option's name: a character or its code. */
const SURROUNDINGS: readonly (readonly [name: string, key: string, text: string])[] = [
  ["45", "-", "$(\r)"],
  ["61", "=", "$((\r))"],
  ["q", "q", '"'],
  ["Q", "Q", "'"],
];

/** Adds, changes and deletes the quotes, brackets or tags around text: `ys`, `cs`, `ds`, and `S` in Visual mode. */
export const surroundPlugin: Plugin = {
  name: "vim-surround",
  async setup(api) {
    const { editor } = api;
    for (const [name, key, text] of SURROUNDINGS) {
      api.option({
        name: `vim_surround_${name}`,
        type: "text",
        default: text,
        description: `What \`${key}\` surrounds text with. A carriage return separates the left side from the right.`,
      });
    }
    const afterOperator = api.option({
      name: "vim_surround_omap_bind",
      type: "flag",
      default: "1",
      description:
        "Binds `s` in `vi_omap`, so that `y`, `c` and `d` act at once. When empty, `y s` and the rest are bound in `vi_nmap`.",
    });
    const [{ surroundCommands }] = await Promise.all([import("./surround.ts"), loadVim(editor)]);
    const session = winner(editor, sessions);
    if (!session) return;
    const { commands, operators } = surroundCommands(
      (key) =>
        editor.options.get(`vim_surround_${key}`) || editor.options.get(`vim_surround_${key.codePointAt(0)}`),
    );
    session.register(api, commands);
    for (const [name, operator] of operators) session.vim.memory.operators.set(name, operator);
    api.bind("vi_xmap", { S: "vim-surround.sh/vsurround", "g S": "vim-surround.sh/vgsurround" });

    const bindKeys = (): Disposable =>
      afterOperator.value
        ? api.bind("vi_omap", { s: "vim-surround.sh/omap", S: "vim-surround.sh/omap" })
        : api.bind(
            "vi_nmap",
            bindingsOf({
              "vi-command/operator ys": ["y s"],
              "vi-command/operator yS": ["y S"],
              "vim-surround.sh/ysurround-current-line": ["y s s"],
              "vim-surround.sh/ySurround-current-line": ["y S s", "y S S"],
              "vim-surround.sh/nmap/dsurround": ["d s"],
              "vim-surround.sh/nmap/csurround": ["c s"],
              "vim-surround.sh/nmap/cSurround": ["c S"],
            }),
          );
    let bound = bindKeys();
    api.on("option", (name) => {
      if (name !== "vim_surround_omap_bind") return;
      bound.dispose();
      bound = bindKeys();
    });
  },
};
