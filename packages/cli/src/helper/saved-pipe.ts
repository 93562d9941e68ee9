// Where a helper leaves its state for the next one.
import { readSync, writeSync } from "node:fs";
import { Socket } from "node:net";
import { deserialize, serialize } from "node:v8";
import type { SavedBridge } from "@keyline/bash";
import type { SavedEditor } from "@keyline/edit";
import { version } from "../installation.ts";

/** What a pipe holds on Linux, in bytes. Where it holds less, a write says so. */
const CAPACITY = 1 << 16;
/** Bytes that stay free for keys. */
const SPARE = 1 << 12;
/** A state of more bytes than this is compressed, and one of more than `HOPELESS` is not even tried. */
const LARGE = 1 << 13;
const HOPELESS = 1 << 22;

/** The line as it was last drawn. */
export interface Draft {
  /** Left out when it does not fit. */
  readonly text?: string;
  readonly length: number;
  readonly cursor: number;
  /** Whether keys meant what they mean at a new prompt, unlike those of a search or of Vim's normal mode. */
  readonly plain: boolean;
}

/** A helper's whole state. */
export interface Checkpoint {
  readonly editor: SavedEditor;
  /** Given by a helper that exits to rest. */
  readonly rest?: {
    /** The secret of the pipes that it has left open. */
    readonly key: string;
    readonly bridge: SavedBridge;
    /** The terminal's normal modes, as `stty -g` prints them, if it was left raw. */
    readonly normalModes: string | undefined;
  };
}

/** What the last helper has left. */
export interface Leftovers {
  readonly draft: Draft | undefined;
  readonly checkpoint: Checkpoint | undefined;
  /** Whether nothing has happened since the checkpoint, but for `since`. */
  readonly current: boolean;
  /** The bytes that were read from the terminal after the draft was drawn. */
  readonly since: Uint8Array;
  /** Whether there was no room for all of those. */
  readonly overflowed: boolean;
}

interface Header {
  readonly version: string;
  readonly draft?: Draft;
  readonly current: boolean;
  /** The length of the checkpoint, which follows. */
  readonly bytes: number;
  readonly compressed: boolean;
}

const zlib = (): typeof import("node:zlib") => require("node:zlib");

/**
 * A pipe that the shell keeps open and never reads. It holds a line of JSON with the draft, then the last checkpoint,
 * and then the bytes that were read since. So it is in memory only, ends with the shell, and wakes no other process.
 */
export class SavedPipe {
  readonly #fd: number;
  readonly #buffer = Buffer.allocUnsafe(CAPACITY);
  #draft: Draft | undefined;
  #packed: Uint8Array = new Uint8Array();
  #compressed = false;
  /** Whether more was read than the draft shows. */
  behind = false;

  constructor(fd: number) {
    this.#fd = fd;
    // This is the only way to make a descriptor non-blocking.
    new Socket({ fd, readable: false, writable: true }).unref();
  }

  /** Gives what the pipe holds. A draft and a checkpoint stay in it until this helper has newer ones. */
  take(): Leftovers | undefined {
    const held = this.#buffer.subarray(0, this.#clear());
    const start = held.indexOf('{"version"');
    const end = held.indexOf("\n", start);
    if (start < 0 || end < 0) return undefined;
    const header: Header = JSON.parse(held.toString("utf8", start, end));
    const packed = Buffer.from(held.subarray(end + 1, end + 1 + header.bytes));
    const readable = packed.length > 0 && header.version === version;
    const since = Buffer.from(held.subarray(end + 1 + header.bytes));
    this.#draft = header.draft;
    if (readable) [this.#packed, this.#compressed] = [packed, header.compressed];
    this.#fill(header.current);
    this.#write(since);
    return {
      draft: header.draft,
      checkpoint: readable
        ? deserialize(header.compressed ? zlib().inflateRawSync(packed) : packed)
        : undefined,
      current: header.current,
      since,
      overflowed: since.length > SPARE / 2 && held.length > CAPACITY - SPARE,
    };
  }

  /** Keeps `draft`, or says that no line is being edited. The last checkpoint stays. */
  saveDraft(draft: Draft | undefined): void {
    this.#draft = draft;
    if (this.#fill(false)) return;
    this.#packed = new Uint8Array();
    if (this.#fill(false) || !draft) return;
    this.#draft = { ...draft, text: undefined };
    this.#fill(false);
  }

  /** Keeps `checkpoint`, after a line of `notice` for the supervisor. False when it is no plain data, or too large. */
  saveCheckpoint(checkpoint: Checkpoint, notice?: string): boolean {
    if (this.#pack(checkpoint) && this.#fill(true, notice)) return true;
    this.#packed = new Uint8Array();
    this.saveDraft(this.#draft);
    return false;
  }

  /** Notes bytes that were read from the terminal. */
  add(bytes: Uint8Array): void {
    this.behind = true;
    this.#write(bytes);
  }

  #pack(checkpoint: Checkpoint): boolean {
    try {
      const plain = serialize(checkpoint);
      if (plain.length > HOPELESS) return false;
      this.#compressed = plain.length > LARGE;
      this.#packed = this.#compressed ? zlib().deflateRawSync(plain, { level: 1 }) : plain;
      return true;
    } catch (error) {
      console.error(error);
      return false;
    }
  }

  #fill(current: boolean, notice?: string): boolean {
    this.#clear();
    const [draft, packed] = [this.#draft, this.#packed];
    if ((draft?.text?.length ?? 0) + packed.length > CAPACITY - SPARE) return false;
    const header: Header = { version, draft, current, bytes: packed.length, compressed: this.#compressed };
    const lines = `${notice === undefined ? "" : `${notice}\n`}${JSON.stringify(header)}\n`;
    return this.#write(Buffer.concat([Buffer.from(lines), packed]));
  }

  /** Empties the pipe, and says how many bytes it held. */
  #clear(): number {
    this.behind = false;
    try {
      return readSync(this.#fd, this.#buffer, 0, CAPACITY, null);
    } catch {
      return 0;
    }
  }

  #write(bytes: Uint8Array): boolean {
    try {
      return writeSync(this.#fd, bytes) === bytes.length;
    } catch {
      return false;
    }
  }
}
