import { absolutePath, files, type Job, pathCommands, withSystemPath } from "@keyline/edit";
import type { Call } from "@keyline/syntax";
import { ERROR, type Look, type WordContext } from "./word-context.ts";

function namesJob(spec: string, jobs: readonly Job[]): boolean {
  if (/^[%+-]?$/.test(spec)) return jobs.length > 0;
  if (/^\d+$/.test(spec)) return jobs.some(({ id }) => id === Number(spec));
  return jobs.some(({ command }) =>
    spec[0] === "?" ? command.includes(spec.slice(1)) : command.startsWith(spec),
  );
}

async function isProgram(name: string, { facts, request }: WordContext): Promise<boolean> {
  if (!name.includes("/")) return (await pathCommands.find(name, facts, request)) !== undefined;
  const path = absolutePath(facts.directory, name);
  const access = files.seenBy(facts);
  return (await access.stat(path, request))?.isFile() === true && access.permits(path, "execute", request);
}

/** The look of the command `name` that a wrapper such as `sudo` runs, and looks up in its own way. */
export async function wrappedLook(name: string, call: Call, context: WordContext): Promise<Look | undefined> {
  const { lookup, path, moved } = call;
  const { facts, lookups, request } = context;
  const isPath = name.includes("/");
  if (name === "" || (moved && isPath && name[0] !== "/")) return undefined;
  const kind = lookup === "program" ? undefined : await lookups.kind(name);
  if (kind === "builtin") return { face: "command_builtin" };
  if (kind === "function" && lookup === "shell") return { face: "command_function" };
  const found =
    lookup !== "builtin" &&
    (path === "system" && !isPath
      ? await pathCommands.find(name, withSystemPath(facts), request)
      : await isProgram(name, context));
  if (found) return { face: "command_file" };
  // An alias or function may hide a builtin, and another user may reach files that this one cannot.
  return kind || path === "unknown" || (path === "system" && isPath) ? undefined : ERROR;
}

/** The look of the command `name`, where no alias applies. */
export async function commandLook(name: string, context: WordContext): Promise<Look | undefined> {
  const { facts, lookups, request } = context;
  if (name === "") return undefined;
  if (name[0] === "%")
    return namesJob(name.slice(1), await lookups.jobs()) ? { face: "command_jobs" } : ERROR;
  const kind = await lookups.kind(name);
  if (kind === "function") return { face: "command_function" };
  if (kind === "builtin")
    return { face: name === "." || name === ":" ? "command_builtin_dot" : "command_builtin" };
  if (await isProgram(name, context)) return { face: "command_file" };
  // A quoted alias or keyword may hide a builtin or function, and the shell has not said.
  if (kind) return undefined;
  const path = absolutePath(facts.directory, name);
  if (facts.options.has("autocd") && (await files.seenBy(facts).stat(path, request))?.isDirectory()) {
    return { face: "command_directory" };
  }
  if (!context.opens(name)) return ERROR;
  return { face: (await files.seenBy(facts).lstat(path, request)) ? "command_suffix" : "command_suffix_new" };
}
