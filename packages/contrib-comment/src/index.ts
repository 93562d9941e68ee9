import { importerOf, importers, type Plugin } from "@keyline/edit";

/** Makes `integration/comment-to-command` known to `ble-import`. It is evaluated when it is imported. */
const contribComment: Plugin = {
  name: "contrib-comment",
  restartable: true,
  setup(api) {
    const load = async (): Promise<Plugin> => (await import("./plugin.ts")).commentPlugin;
    api.contribute(importers, importerOf({ "integration/comment-to-command": load }));
  },
};

export default contribComment;
