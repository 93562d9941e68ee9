import { decodeText, type FileSystem } from "@keyline/edit";

export const HOME = "/home/you";

const PROGRAMS = `apt awk basename bash cargo cat chmod chown clear cp curl cut date df diff dirname docker du echo
  env find gcc git go grep gzip head jq kubectl less ln ls make man mkdir mv nano node npm ping ps python3 rm rmdir
  rsync scp sed seq sh sleep sort ssh sudo systemctl tail tar tee top touch tr uniq vi vim wc wget which xargs`;

/** A folder has its entries, and a file its mode. */
type Entry = { readonly [name: string]: Entry } | number;

const [FILE, PROGRAM] = [0o644, 0o755];

const ROOT: Entry = {
  bin: Object.fromEntries(PROGRAMS.split(/\s+/).map((name) => [name, PROGRAM])),
  dev: { null: FILE },
  etc: { hosts: FILE },
  home: { you: { "build.sh": PROGRAM, "names.txt": FILE, "notes.txt": FILE, src: { "main.c": FILE } } },
  tmp: {},
};

/** `X_OK` of access(2). */
const EXECUTE = 1;

/** The entry at a path, and that path in its shortest form. */
function find(path: Uint8Array): { entry: Entry; place: string } {
  const trail = [{ entry: ROOT, place: "" }];
  for (const name of decodeText(path).split("/")) {
    const { entry, place } = trail.at(-1) ?? { entry: ROOT, place: "" };
    if (typeof entry === "number") throw new Error("not a directory");
    if (name === "..") trail.pop();
    else if (name !== "" && name !== ".") {
      const inner = Object.hasOwn(entry, name) ? entry[name] : undefined;
      if (inner === undefined) throw new Error("no such file or directory");
      trail.push({ entry: inner, place: `${place}/${name}` });
    }
  }
  return trail.at(-1) ?? { entry: ROOT, place: "" };
}

const no = (): boolean => false;

/** What the editor reads of Node's `Stats` and `Dirent`. */
const describe = (entry: Entry) => ({
  mode: typeof entry === "number" ? entry : PROGRAM,
  isFile: () => typeof entry === "number",
  isDirectory: () => typeof entry !== "number",
  ...{ isSymbolicLink: no, isSocket: no, isFIFO: no, isCharacterDevice: no, isBlockDevice: no },
});

async function stat(path: Uint8Array) {
  const { entry, place } = find(path);
  return { ...describe(entry), dev: 0, ino: place, ctimeMs: 0 };
}

/** A few files and programs in memory, for the colours and hints to look at. */
export const pageFiles = {
  stat,
  lstat: stat,
  readlink: () => Promise.reject(new Error("not a link")),
  async readdir(path: Uint8Array, options?: { withFileTypes?: boolean }) {
    const { entry } = find(path);
    if (typeof entry === "number") throw new Error("not a directory");
    if (!options?.withFileTypes) return Object.keys(entry);
    return Object.entries(entry).map(([name, inner]) => ({ name, ...describe(inner) }));
  },
  async access(path: Uint8Array, mode: number) {
    const { entry, place } = find(path);
    const allowed = mode === EXECUTE ? entry !== FILE : /^\/(home\/you|tmp|dev\/null)/.test(place);
    if (!allowed) throw new Error("permission denied");
  },
} as unknown as FileSystem;
