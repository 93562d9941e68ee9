import {
  CompletionOrder,
  type CompletionSource,
  compileGlob,
  completionSources,
  type Plugin,
} from "@keyline/edit";
import type { Runner } from "./run.ts";

/** Lines that may define a completer anew. */
const DEFINES = /compopt|\b(?:source|eval)\b|(?:^|[\s;])\.\s/;

/** Makes Tab use what Bash's `complete` has registered. The work is loaded on first use. */
export const programmablePlugin: Plugin = {
  name: "programmable-completion",
  setup(api) {
    const automatic = api.option({
      name: "complete_auto_completers",
      type: "text",
      default: "",
      description:
        "Colon-separated patterns of the commands whose completers may run before Tab, for suggestions and the automatic menu. `*` allows all.",
    });
    const allowed = (name: string): boolean =>
      automatic.value.split(":").some((pattern) => pattern !== "" && compileGlob(pattern).test(name));
    let modules: Promise<[typeof import("./source.ts"), typeof import("./run.ts")]> | undefined;
    let runner: Runner | undefined;
    // What a completer defined must reach the shell before the command does.
    api.on("ended", async (result) => {
      await runner?.adopting;
      if (result.kind === "line" && DEFINES.test(result.text)) runner?.unsettle();
    });
    const complete: CompletionSource["complete"] = async (request) => {
      const { role, index } = request.context;
      if (request.purpose === "auto" && automatic.value === "" && index < 1) return undefined;
      if (!api.shell.facts.options.has("progcomp") || (index < 1 && role !== "command")) return undefined;
      modules ??= Promise.all([import("./source.ts"), import("./run.ts")]);
      const [{ completeProgrammably }, { Runner }] = await modules;
      runner ??= new Runner();
      return completeProgrammably(runner, request, allowed);
    };
    // After the sources that plug-ins add at the default order: bash-completion answers for every command.
    api.contribute(
      completionSources,
      { name: "programmable", automatic: true, complete },
      CompletionOrder.programmable,
    );
    // A completer has the first word on `$NAME` too, but where it offers nothing the variables follow.
    api.contribute(
      completionSources,
      {
        name: "programmable-variables",
        async complete(request) {
          const { role, braced, quote } = request.context;
          const result = role === "variable" && !braced && !quote ? await complete(request) : undefined;
          return result?.candidates.some(({ text }) => text.includes("$")) ? result : undefined;
        },
      },
      CompletionOrder.expansions - 10,
    );
  },
};
