/// <reference path="./seek-bzip.d.ts" />
import { promisify } from "node:util";
import { gunzip } from "node:zlib";

/** Bytes. Even a compiler's page is under half of this. */
export const LARGEST_PAGE = 4 << 20;

/** What the name of a page's file ends in after its section, as a pattern. */
export const COMPRESSED = "(?:\\.(?:gz|xz|zst|bz2))?";

/** Gathers output, and throws once there is more than a page can have. */
class Output {
  readonly #bytes = Buffer.allocUnsafe(LARGEST_PAGE);
  #length = 0;

  write(chunk: Uint8Array): void {
    this.#bytes.set(chunk, this.#length);
    this.#length += chunk.length;
  }

  writeByte(byte: number): void {
    this.#length = this.#bytes.writeUInt8(byte, this.#length);
  }

  get bytes(): Buffer {
    return this.#bytes.subarray(0, this.#length);
  }
}

/** The content of the file `name`, which holds `bytes`. Rejects when it is damaged or too large. */
export async function decompress(name: string, bytes: Buffer): Promise<Buffer> {
  if (name.endsWith(".gz")) return promisify(gunzip)(bytes, { maxOutputLength: LARGEST_PAGE });
  if (!/\.(?:xz|zst|bz2)$/.test(name)) return bytes;
  const output = new Output();
  if (name.endsWith(".zst")) {
    const { Decompress } = await import("fzstd");
    new Decompress((chunk) => output.write(chunk)).push(bytes, true);
  } else if (name.endsWith(".bz2")) {
    (await import("seek-bzip")).default.decode(bytes, output);
  } else {
    const { XzReadableStream } = (await import("xz-decompress")).default;
    for await (const chunk of new XzReadableStream(new Blob([bytes]).stream())) output.write(chunk);
  }
  return output.bytes;
}
