import { importerOf, importers, type Plugin } from "@keyline/edit";

/** Makes the fzf modules known to `ble-import`. Each is evaluated when it is imported. */
const contribFzf: Plugin = {
  name: "contrib-fzf",
  restartable: true,
  setup(api) {
    const importer = importerOf({
      "integration/fzf-initialize": async () => (await import("./initialize.ts")).initializePlugin,
      "integration/fzf-key-bindings": async () => (await import("./key-bindings.ts")).keyBindingsPlugin,
      "integration/fzf-completion": async () => (await import("./completion.ts")).completionPlugin,
      "integration/fzf-menu": async () => (await import("./menu.ts")).menuPlugin,
      "integration/fzf-git": async () => (await import("./git.ts")).gitPlugin,
    });
    api.contribute(importers, {
      names: importer.names,
      // Older settings files name them without the folder.
      load: (name, given) => importer.load(name.replace(/^fzf-/, "integration/$&"), given),
    });
  },
};

export default contribFzf;
