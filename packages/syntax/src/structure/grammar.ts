import type { Parser } from "web-tree-sitter";
import { locateGrammar, locateRuntime, readWasm } from "./wasm-files.ts";

/** Where the two WebAssembly modules come from: a path (a URL in a browser) or the bytes. */
export interface WasmSources {
  /** web-tree-sitter's `tree-sitter.wasm`. Default: the one in that package. A process loads it once. */
  runtimeWasm?: string | Uint8Array;
  /** `tree-sitter-bash.wasm`. Default: the one shipped with this package. */
  grammarWasm?: string | Uint8Array;
}

type TreeSitter = typeof import("web-tree-sitter");
type Language = import("web-tree-sitter").Language;

/** TypeScript declares it only together with the DOM. */
declare const WebAssembly: {
  instantiate(bytes: Uint8Array, imports: object): Promise<{ instance: object; module: object }>;
};

let runtime: Promise<TreeSitter> | undefined;
/** A loaded grammar cannot be freed, so each is loaded once. */
const languages = new Map<string | Uint8Array, Promise<Language>>();

/** Loads tree-sitter and the Bash grammar, and returns a parser that the caller must delete. */
export async function createParser({ runtimeWasm, grammarWasm }: WasmSources): Promise<Parser> {
  runtime ??= loadRuntime(runtimeWasm).catch((error: unknown) => {
    runtime = undefined;
    throw error;
  });
  const treeSitter = await runtime;
  const source = grammarWasm ?? (await locateGrammar());
  const language = languages.get(source) ?? bytesOf(source).then((bytes) => treeSitter.Language.load(bytes));
  languages.set(source, language);
  language.catch(() => languages.delete(source));
  const loaded = await language;
  return new treeSitter.Parser().setLanguage(loaded);
}

async function loadRuntime(source: WasmSources["runtimeWasm"]): Promise<TreeSitter> {
  const bytes = await bytesOf(source ?? (await locateRuntime()));
  const treeSitter = await import("web-tree-sitter");
  // If Emscripten made the instance, a failure would also reject a promise that nobody can catch.
  await new Promise((resolve, reject) => {
    const instantiateWasm = (imports: object, receive: (instance: object, module: object) => void): void => {
      WebAssembly.instantiate(bytes, imports)
        .then(({ instance, module }) => receive(instance, module))
        .catch(reject);
    };
    treeSitter.Parser.init({ instantiateWasm, printErr: () => {} }).then(resolve, reject);
  });
  return treeSitter;
}

async function bytesOf(source: string | Uint8Array): Promise<Uint8Array> {
  return source instanceof Uint8Array ? source : readWasm(source);
}
