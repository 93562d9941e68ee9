// Reads the WebAssembly modules in Node. The build for browsers has wasm-files.browser.ts in its place.

/** The bytes at `path`. */
export async function readWasm(path: string): Promise<Uint8Array> {
  return (await import("node:fs/promises")).readFile(path);
}

/** The file `name` beside this code, or else in the package `owner`. */
async function locate(owner: string, name: string): Promise<string> {
  const here = import.meta.url;
  const beside = (await import("node:url")).fileURLToPath(new URL(name, here));
  if ((await import("node:fs")).existsSync(beside)) return beside;
  try {
    return (await import("node:module")).createRequire(here).resolve(`${owner}/${name}`);
  } catch {
    // Reading it fails with a message that says where a bundled program has to put it.
    return beside;
  }
}

export const locateRuntime = (): Promise<string> => locate("web-tree-sitter", "tree-sitter.wasm");
export const locateGrammar = (): Promise<string> => locate("tree-sitter-bash", "tree-sitter-bash.wasm");
