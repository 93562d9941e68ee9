import { existsSync } from "node:fs";
import airline from "@keyline/contrib-airline";
import comment from "@keyline/contrib-comment";
import fzf from "@keyline/contrib-fzf";
import git from "@keyline/contrib-git";
import zoxide from "@keyline/contrib-zoxide";
import { importers, Order, type Plugin } from "@keyline/edit";
import type { Loader } from "./loader.ts";
import { listFile } from "./places.ts";

/**
 * The user's plug-ins: those in the list, and modules that `ble-import` names. The contrib packages follow
 * the list, so that a version which the user has added takes the place of the one that ships with keyline.
 */
export const extensionsPlugin: Plugin = {
  name: "extensions",
  essential: true,
  async setup(api) {
    let loading: Promise<Loader> | undefined;
    const loader = (): Promise<Loader> => {
      loading ??= import("./loader.ts").then(({ Loader }) => new Loader(api));
      return loading;
    };
    api.contribute(
      importers,
      { names: () => [], load: async (_, given) => (await loader()).find(given) },
      Order.late,
    );
    if (existsSync(listFile())) await (await loader()).start();
    for (const plugin of [fzf, git, airline, zoxide, comment]) api.editor.use(plugin);
  },
};
