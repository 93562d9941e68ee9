import { constants } from "node:fs";
import { open, realpath } from "node:fs/promises";
import { dirname } from "node:path";
import { absolutePath, type FileAccess } from "@keyline/edit";

/** What a repository's files say, without running Git. */
export interface Repository {
  /** The top folder of the working tree. */
  readonly root: string;
  /** The rest of the directory's path, without links. It is empty at the top. */
  readonly path: string;
  /** The first line of its `HEAD` file. */
  readonly head: string;
  /** What is under way, such as `MERGING`. */
  readonly operation: string | undefined;
}

/** Files in the Git folder that show an operation, in the order in which they count. */
const OPERATIONS = [
  ["rebase-merge", "REBASE"],
  ["rebase-apply/applying", "AM"],
  ["rebase-apply", "REBASE"],
  ["MERGE_HEAD", "MERGING"],
  ["CHERRY_PICK_HEAD", "CHERRY-PICKING"],
  ["REVERT_HEAD", "REVERTING"],
  ["BISECT_LOG", "BISECTING"],
] as const;

/** The start of a file's first line. A pipe or a device in its place gives nothing. */
async function firstLine(files: FileAccess, path: string): Promise<string | undefined> {
  if (!(await files.stat(path))?.isFile()) return undefined;
  try {
    const file = await open(
      Buffer.from(files.charset.encode(path)),
      constants.O_RDONLY | constants.O_NONBLOCK,
    );
    const { buffer, bytesRead } = await file.read(Buffer.alloc(4096)).finally(() => file.close());
    return files.charset.decode(buffer.subarray(0, bytesRead)).split(/\r?\n/)[0];
  } catch {
    return undefined;
  }
}

/** `directory` without links, which is how Git sees it. */
async function physical(files: FileAccess, directory: string): Promise<string> {
  // This gives up on a file system that does not answer, which `realpath` would not.
  if (!(await files.stat(directory))) return directory;
  const real = realpath(Buffer.from(files.charset.encode(directory)), { encoding: "buffer" });
  return real.then((bytes) => files.charset.decode(bytes)).catch(() => directory);
}

/** The repository that `logical` lies in. Rejects when the file system does not answer. */
export async function findRepository(files: FileAccess, logical: string): Promise<Repository | undefined> {
  const directory = await physical(files, logical);
  for (let root = directory; ; root = dirname(root)) {
    const entry = absolutePath(root, ".git");
    // A linked working tree or a submodule has a file that says where its Git folder is.
    const linked = (await firstLine(files, entry))?.match(/^gitdir: (.+)/)?.[1];
    const folder = linked ? absolutePath(root, linked) : entry;
    const head = await firstLine(files, `${folder}/HEAD`);
    if (head) {
      const marks = await Promise.all(OPERATIONS.map(([name]) => files.stat(`${folder}/${name}`)));
      const path = directory.slice(root === "/" ? 0 : root.length);
      return { root, path, head, operation: OPERATIONS.find((_, n) => marks[n])?.[1] };
    }
    if (root === dirname(root)) return undefined;
  }
}
