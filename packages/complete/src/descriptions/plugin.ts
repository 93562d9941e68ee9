import {
  CompletionOrder,
  completionDecorators,
  completionSources,
  manuals,
  type Plugin,
} from "@keyline/edit";
import type { ManualLibrary } from "../manuals/library.ts";

/** Reads manual pages, to describe options and to complete them where no completer does. */
export const manualsPlugin: Plugin = {
  name: "manuals",
  setup(api) {
    const enabled = api.option({
      name: "complete_manuals",
      type: "flag",
      default: "1",
      description: "Whether options are completed and described from manual pages.",
    });
    api.shell.watch(["MANPATH", "XDG_CACHE_HOME"]);
    let library: Promise<ManualLibrary> | undefined;
    const open = (): Promise<ManualLibrary> => {
      library ??= import("../manuals/library.ts").then(({ ManualLibrary }) => new ManualLibrary(api.shell));
      return library;
    };
    api.contribute(manuals, {
      lookUp: async (words, signal) => (await open()).lookUp(words, signal),
      summaries: async (names, signal) => (await open()).summaries(names, signal),
    });
    api.contribute(
      completionSources,
      {
        name: "manual-options",
        async complete(request) {
          if (!enabled.value || request.context.role !== "argument" || !/^-[^=]*$/.test(request.prefix))
            return undefined;
          return (await import("./options.ts")).completeOptions(request);
        },
      },
      CompletionOrder.manuals,
    );
    api.contribute(completionDecorators, async (candidates, request) => {
      const describable = candidates.some(({ kind, raw }) => kind === "option" || (raw && !kind));
      if (!enabled.value || request.context.index < 1 || !describable) return undefined;
      // The menu is drawn first.
      await new Promise<void>((resolve) => api.after(1, resolve));
      return (await import("./options.ts")).describe(candidates, request);
    });
  },
};
