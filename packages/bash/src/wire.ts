/** Converts between bytes and text in which an undecodable byte is a lone surrogate. */
export interface Codec {
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
}

/** One message from Bash. */
export interface Message {
  /** The conversation it belongs to. */
  readonly id: string;
  readonly type: string;
  readonly fields: readonly string[];
}

/**
 * Finds Bash's messages in a stream of bytes, however it is cut. A message is the fields between one that
 * is the channel's key and one that is the key and a dot; one that Ctrl-C cut short is dropped. A field ends
 * at the key and a comma, or within a command's output at NUL. The key and a newline mean nothing.
 */
export class MessageReader {
  readonly #start: Buffer;
  readonly #end: Buffer;
  readonly #key: string;
  readonly #codec: Codec;
  #chunks: Buffer[] = [];
  #tail: Buffer = Buffer.alloc(0);

  constructor(key: string, codec: Codec) {
    this.#start = Buffer.from(`${key}${key},`);
    this.#end = Buffer.from(`${key},${key}.${key},`);
    this.#key = key;
    this.#codec = codec;
  }

  /** The messages that `bytes` complete. */
  push(bytes: Uint8Array): Message[] {
    return [...this.read(bytes)];
  }

  /** As {@link push}, decoding each message only when it is asked for: one may change the codec for the next. */
  *read(bytes: Uint8Array): Generator<Message> {
    const chunk = Buffer.from(bytes);
    this.#chunks.push(chunk);
    // Only the newest bytes are searched, so that a long message costs linear time.
    const recent = Buffer.concat([this.#tail, chunk]);
    this.#tail = recent.subarray(-(this.#end.length - 1));
    if (!recent.includes(this.#end)) return;
    let rest = Buffer.concat(this.#chunks);
    const bodies: string[] = [];
    for (let end = rest.indexOf(this.#end); end >= 0; end = rest.indexOf(this.#end)) {
      const start = rest.lastIndexOf(this.#start, end);
      if (start >= 0) bodies.push(rest.toString("latin1", start + this.#start.length, end));
      rest = rest.subarray(end + this.#end.length);
    }
    // A part of a buffer would keep all of it, such as a long history list.
    rest = Buffer.from(rest);
    this.#chunks = rest.length > 0 ? [rest] : [];
    this.#tail = rest.subarray(-(this.#end.length - 1));
    for (const body of bodies) {
      // The keys go first: in GBK and its kind, a stray byte would form one character with a key's first letter.
      const bare = body.replaceAll(`${this.#key}\n`, "").replaceAll(`${this.#key},`, "\0");
      const [id = "", type = "", ...fields] = this.#codec.decode(Buffer.from(bare, "latin1")).split("\0");
      yield { id, type, fields };
    }
  }
}

/** `text` as one Bash word in printable ASCII, which reads the same in every locale. NUL is left out. */
export function quoteWord(text: string, codec: Codec): string {
  const safe = text.replace(/[^ -&(-[\]-~]+|['\\]/g, (run) => {
    let escaped = "";
    for (const byte of codec.encode(run)) if (byte !== 0) escaped += `\\${byte.toString(8).padStart(3, "0")}`;
    return escaped;
  });
  return `$'${safe}'`;
}

/** One line for the conversation `id`. The first newline ends whatever an interrupted read left behind. */
export function encodeRequest(key: string, id: string, words: readonly string[], codec: Codec): Uint8Array {
  return Buffer.from(`\n${key} ${id} ${words.map((word) => quoteWord(word, codec)).join(" ")}\n`, "latin1");
}
