import { importerOf, importers, type Plugin } from "@keyline/edit";

/** Makes `vim-airline` known to `ble-import`. It is evaluated when it is imported. */
const contribAirline: Plugin = {
  name: "contrib-airline",
  restartable: true,
  setup(api) {
    const load = async (): Promise<Plugin> => (await import("./plugin.ts")).airlinePlugin;
    api.contribute(importers, importerOf({ "vim-airline": load }));
  },
};

export default contribAirline;
