import { absolutePath, type FileAccess, type FileRequest, files } from "./access.ts";

/** 0 for equal names, 1 for two swapped characters, 2 for one wrong, extra or missing; else infinite. */
function distance(typed: string, name: string): number {
  if (typed === name) return 0;
  let same = 0;
  while (typed[same] === name[same]) same++;
  const [a, b] = [typed.slice(same), name.slice(same)];
  if (a[0] === b[1] && a[1] === b[0] && a.slice(2) === b.slice(2)) return 1;
  return a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1) ? 2 : Infinity;
}

/**
 * @param directory The absolute path that a relative `path` starts from.
 * @param path A path in which each part may have one slip.
 * @param request How long to wait, and what calls it off.
 * @param access Reads the folders; pass `files.seenBy(shell.facts)`.
 * @returns `path` with each part replaced by the nearest existing name, or undefined when a part has none.
 */
export async function correctPath(
  directory: string,
  path: string,
  request?: FileRequest,
  access: FileAccess = files,
): Promise<string | undefined> {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    const folder = absolutePath(directory, parts.map((done) => `${done}/`).join(""));
    const names = /^\.{0,2}$/.test(part) ? [part] : await namesIn(access, folder, request);
    const [best] = names
      .filter((name) => distance(part, name) < Infinity)
      .sort((a, b) => distance(part, a) - distance(part, b));
    if (best === undefined) return undefined;
    parts.push(best);
  }
  return parts.join("/");
}

async function namesIn(access: FileAccess, folder: string, request?: FileRequest): Promise<string[]> {
  const entries = await access.readdir(folder, request).catch(() => undefined);
  return entries?.map(({ name }) => name) ?? [];
}
