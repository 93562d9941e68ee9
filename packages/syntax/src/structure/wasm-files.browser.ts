import type * as node from "./wasm-files.ts";

export const readWasm: typeof node.readWasm = async (url) => {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`Cannot load ${url}: status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
};

// These are relative to dist/browser. Vite and webpack copy a file that is named in exactly this form.
export const locateRuntime: typeof node.locateRuntime = async () =>
  new URL("./tree-sitter.wasm", import.meta.url).href;
export const locateGrammar: typeof node.locateGrammar = async () =>
  new URL("../tree-sitter-bash.wasm", import.meta.url).href;
