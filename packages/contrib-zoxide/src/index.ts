import { importerOf, importers, type Plugin } from "@keyline/edit";

/** Makes `integration/zoxide` known to `ble-import`. It is evaluated when it is imported. */
const contribZoxide: Plugin = {
  name: "contrib-zoxide",
  restartable: true,
  setup(api) {
    const load = async (): Promise<Plugin> => (await import("./plugin.ts")).zoxidePlugin;
    api.contribute(importers, importerOf({ "integration/zoxide": load }));
  },
};

export default contribZoxide;
