// The file has the length of its index in four bytes, the index as JSON, and then each specification as JSON
// that Brotli has compressed. The index lists their names and sizes in order.
import { open } from "node:fs/promises";
import { brotliDecompressSync } from "node:zlib";
import type { CommandSpecification, SpecificationSource } from "./specification.ts";

/** Specifications that stay in memory. */
const MOST_KEPT = 8;

async function unpack(file: string, name: string): Promise<CommandSpecification | undefined> {
  const handle = await open(file);
  try {
    const read = async (position: number, length: number): Promise<Buffer> =>
      (await handle.read(Buffer.alloc(length), 0, length, position)).buffer;
    // An upgrade may replace the file under a running shell, so its index is not kept.
    const size = Math.min((await read(0, 4)).readUInt32BE(), 1 << 20);
    const index: [string, number][] = JSON.parse(String(await read(4, size)));
    let position = 4 + size;
    for (const [listed, length] of index) {
      if (listed === name) return JSON.parse(String(brotliDecompressSync(await read(position, length))));
      position += length;
    }
    return undefined;
  } finally {
    await handle.close();
  }
}

/** Reads single specifications out of `file`. One that is missing or damaged has none. */
export function packedSpecifications(file: string): SpecificationSource {
  const kept = new Map<string, Promise<CommandSpecification | undefined>>();
  return (name) => {
    const found = kept.get(name) ?? unpack(file, name).catch(() => undefined);
    kept.delete(name);
    kept.set(name, found);
    for (const oldest of kept.keys()) if (kept.size > MOST_KEPT) kept.delete(oldest);
    return found;
  };
}
