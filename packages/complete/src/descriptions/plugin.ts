import {
  absolutePath,
  type Candidate,
  CompletionOrder,
  type CompletionRequest,
  completionDecorators,
  completionSources,
  files,
  manuals,
  type Plugin,
} from "@keyline/edit";
import type { Inquiry } from "../knowledge/inquiry.ts";
import type { ManualLibrary } from "../manuals/library.ts";

const COMMAND_KINDS = new Set(["command", "builtin", "keyword", "alias", "helptopic"]);

const isFile = ({ kind }: Candidate): boolean => kind === "file" || kind === "directory";

/**
 * Knows commands from their manual pages, their specifications and live values. It describes what the menu
 * lists, and completes where no completer does. The work is loaded on first use.
 */
export const manualsPlugin: Plugin = {
  name: "manuals",
  setup(api) {
    const useManuals = api.option({
      name: "complete_manuals",
      type: "flag",
      default: "1",
      description: "Whether options and subcommands are completed and described from manual pages.",
    });
    const useSpecifications = api.option({
      name: "complete_specifications",
      type: "flag",
      default: "1",
      description: "Whether commands are completed and described from their specifications.",
    });
    const useLiveValues = api.option({
      name: "complete_live_values",
      type: "flag",
      default: "1",
      description: "Whether branches, scripts, hosts, processes and the like are completed and described.",
    });
    const help = api.option({
      name: "complete_help_commands",
      type: "text",
      default: "",
      description:
        "Colon-separated patterns of the commands that Tab may run with `--help` when they have no manual page. `*` allows all.",
    });
    const inquire = async (request: CompletionRequest): Promise<Inquiry> =>
      new (await import("../knowledge/inquiry.ts")).Inquiry(request, {
        manuals: useManuals.value,
        specifications: useSpecifications.value,
        liveValues: useLiveValues.value,
        help: help.value,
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
        joins: true,
        automatic: true,
        async complete(request, joined) {
          const { context, prefix } = request;
          // Typing pays for this only where the user has asked for a menu that opens by itself.
          const unwanted = joined !== undefined || !api.editor.options.get("complete_auto_menu");
          if (request.purpose === "auto" && unwanted) return undefined;
          if (context.role !== "argument" || /^(?:[/~$]|\.\.?\/)/.test(prefix)) return undefined;
          // A completer that has answered is not kept waiting, unless options or a value may be missing.
          const afterOption = /^-/.test(context.words[context.index - 1]?.text ?? "") || /^-.*=/.test(prefix);
          const answered = joined?.candidates.some((candidate) => !(afterOption && isFile(candidate)));
          if (answered && !/^--?$/.test(prefix)) return undefined;
          // A path into a folder that exists is not worth reading a manual for.
          const folder = absolutePath(
            api.shell.facts.directory,
            prefix.slice(0, prefix.lastIndexOf("/") + 1),
          );
          const access = files.seenBy(api.shell.facts);
          if (prefix.includes("/") && (await access.stat(folder, request).catch(() => undefined)))
            return undefined;
          const { completeFromKnowledge } = await import("../knowledge/source.ts");
          return completeFromKnowledge(await inquire(request), joined);
        },
      },
      CompletionOrder.manuals,
    );

    /** Adds a decorator that works, once the menu has been drawn, if a candidate that `needs` it has no description. */
    const decorate = (
      needs: (candidate: Candidate, request: CompletionRequest) => boolean,
      describe: (
        inquiry: Inquiry,
        candidates: readonly Candidate[],
      ) => Promise<(string | undefined)[] | undefined>,
    ): void => {
      api.contribute(completionDecorators, async (candidates, request) => {
        if (!candidates.some((candidate) => !candidate.description && needs(candidate, request)))
          return undefined;
        await new Promise<void>((resolve) => api.after(1, resolve));
        return request.signal.aborted ? undefined : describe(await inquire(request), candidates);
      });
    };
    decorate(
      ({ raw }, { context, purpose }) => raw === true && context.role === "argument" && purpose !== "auto",
      async (inquiry, candidates) => (await import("./protocols.ts")).describeByProtocol(inquiry, candidates),
    );
    decorate(
      ({ kind = "" }) => COMMAND_KINDS.has(kind),
      async (inquiry, candidates) => (await import("./commands.ts")).describeCommands(inquiry, candidates),
    );
    decorate(
      (candidate, { context }) =>
        context.role === "argument" && !isFile(candidate) && !COMMAND_KINDS.has(candidate.kind ?? ""),
      async (inquiry, candidates) => (await import("./arguments.ts")).describeArguments(inquiry, candidates),
    );
  },
};
