import { importerOf, importers, type Plugin } from "@keyline/edit";

/** Makes `prompt-git` known to `ble-import`. It is evaluated when it is imported. */
const contribGit: Plugin = {
  name: "contrib-git",
  restartable: true,
  setup(api) {
    const load = async (): Promise<Plugin> => (await import("./plugin.ts")).gitPlugin;
    api.contribute(importers, importerOf({ "prompt-git": load }));
  },
};

export default contribGit;
