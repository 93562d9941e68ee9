import { runtime } from "../platform.ts";
import { absolutePath, type FileAccess, type FileRequest, files } from "./access.ts";
import { compileGlob } from "./pattern.ts";

/** How {@link expandGlob} works. */
export interface GlobRequest extends FileRequest {
  /** Where a relative pattern starts. */
  readonly directory: string;
  /** The shell's options, of which `dotglob`, `globstar` and `nocaseglob` count. */
  readonly options?: ReadonlySet<string>;
  /** Whether a pattern that starts with a dot matches `.` and `..`, as it does without `globskipdots`. */
  readonly dots?: boolean;
  /** The most paths to give; 200 by default. */
  readonly limit?: number;
  /** The most names to look at, a call to the system counting as 100; 20,000 by default. */
  readonly budget?: number;
  /** Reads the folders; `files` by default. */
  readonly access?: FileAccess;
}

/** Milliseconds of matching after which keys get their turn. */
const SLICE = 2;
const DOTS = [".", ".."].map((name) => ({ name, type: "directory" }));

/**
 * The paths that match `pattern`, in which a backslash quotes. `truncated` says that there may be more.
 * @param pattern A Bash pattern, relative or absolute.
 * @param request The folder to start in, the shell's options, and limits.
 * @returns The paths, sorted, and relative if the pattern is.
 */
export async function expandGlob(
  pattern: string,
  request: GlobRequest,
): Promise<{ paths: string[]; truncated: boolean }> {
  const { directory, options = new Set(), limit = 200, access = files } = request;

  // Bash keeps a doubled slash only up to the first wildcard.
  const segments = pattern.replace(/(?<=[*?[].*)\/{2,}/gs, "/").split("/");
  const firstWildcard = segments.findIndex((segment) => compileGlob(segment).literal === undefined);
  const paths: string[] = [];
  let budget = request.budget ?? 20_000;
  let truncated = false;
  let rested = performance.now();
  const spend = (cost: number): boolean => {
    budget -= cost;
    truncated ||= budget < 0 || paths.length >= limit;
    return !truncated;
  };
  const walk = async (prefix: string, index: number, below = false): Promise<void> => {
    const segment = segments[index] ?? "";
    const last = index === segments.length - 1;
    const { literal } = compileGlob(segment);
    if (literal !== undefined && !last) return walk(`${prefix}${literal}/`, index + 1);
    if (!spend(100)) return;
    if (literal !== undefined) {
      const path = prefix + literal;
      if (path && (await access.lstat(absolutePath(directory, path), request))) paths.push(path);
      return;
    }
    const deep = segment === "**" && options.has("globstar");
    if (deep && !last) await walk(prefix, index + 1);
    // A class of one case means that case, even with `nocaseglob`.
    const folds = options.has("nocaseglob") && !/\[:(upper|lower):\]/.test(segment);
    const fold = (text: string): string => (folds ? text.toLowerCase() : text);
    const { test } = compileGlob(fold(segment));
    const dotted = /^\\?\./.test(segment);
    const hidden = options.has("dotglob") || dotted;
    const entries = await access.readdir(absolutePath(directory, prefix), request);
    if (!entries) return;
    // `folder/**` starts with the folder itself, which loses its slash if a wildcard found it.
    if (deep && last && !below && prefix !== "")
      paths.push(firstWildcard === index ? prefix : prefix.slice(0, -1));
    for (const { name, type } of request.dots && dotted ? [...DOTS, ...entries] : entries) {
      if (!spend(1)) return;
      if (performance.now() - rested > SLICE) {
        await new Promise<void>(runtime.defer);
        request.signal?.throwIfAborted();
        rested = performance.now();
      }
      if ((name.startsWith(".") && !hidden) || !test(fold(name))) continue;
      if (last) paths.push(prefix + name);
      if (deep ? type === "directory" : !last && type !== "file") {
        await walk(`${prefix}${name}/`, deep ? index : index + 1, deep);
      } else if (deep && !last && type === "link" && (index > 0 || segments[1] === "")) {
        // `**` can end at a link, but does not go on through it.
        await walk(`${prefix}${name}/`, index + 1);
      }
    }
  };
  await walk("", 0);
  return { paths: paths.sort(), truncated };
}
