/** The format that is written, and the newest that is read. */
export const VERSION = 1;

/** The first line of each file. */
export const HEADER = `{"format":"keyline-record","version":${VERSION}}`;

/** Stands for a command's text, which the record never holds: an integer of 48 bits. */
export type Fingerprint = number;

/** A word of a command, by its offsets in UTF-16 code units. */
export type Span = readonly [from: number, to: number];

/** One run of a command. */
export interface Run {
  readonly command: Fingerprint;
  /** The command that the same shell ran before it. */
  readonly previous?: Fingerprint | undefined;
  /** Where it began. Empty for a command of another shell's history, of which only the time is known. */
  readonly directory: string;
  readonly status: number;
  /** When it began, in milliseconds since 1970. */
  readonly time: number;
  /** Milliseconds until the next prompt. */
  readonly duration: number;
  /** The words that named files which were there beforehand. */
  files?: readonly Span[] | undefined;
}

/** The wish not to be offered a command again, until it is run after `time`. */
export interface ForgetRequest {
  readonly forget: Fingerprint;
  readonly time: number;
}

/** A line of the record. */
export type Entry = Run | ForgetRequest;

/** The fingerprint of `text`. It is part of the format, and can never change. */
export function fingerprint(text: string): Fingerprint {
  let low = 0x811c9dc5;
  let high = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    low = Math.imul(low ^ unit, 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ unit, 0x9e3779b1);
  }
  return (high >>> 16) * 2 ** 32 + (low >>> 0);
}

/** `print` as the record writes it. */
export const spell = (print: Fingerprint): string => print.toString(16).padStart(12, "0");

/** `entry` as a line, without its newline. An undecodable byte becomes the escape `\udcNN`. */
export function formatEntry(entry: Entry): string {
  if ("forget" in entry) return JSON.stringify({ forget: spell(entry.forget), time: entry.time });
  const { command, previous, directory, status, time, duration, files } = entry;
  return JSON.stringify({
    command: spell(command),
    previous: previous === undefined ? undefined : spell(previous),
    directory,
    status,
    time,
    duration,
    files: files?.length ? files : undefined,
  });
}

/** The fields of a line of JSON; none when it is torn or blank. */
export function parseObject(line: string): Record<string, unknown> {
  // `trim` also takes away a byte-order mark, and spares a blank line the cost of an exception.
  const text = line.trim();
  try {
    return text.startsWith("{") && text.endsWith("}") ? JSON.parse(text) : {};
  } catch {
    return {};
  }
}

/** Whether `value` is a whole number from 0 up. */
export const isCount = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0;
/** Whether `value` is a {@link Span}. */
export const isSpan = (value: unknown): value is Span =>
  Array.isArray(value) && value.length === 2 && value.every(isCount);
/** The fingerprint that `value` spells, if any. */
export const readPrint = (value: unknown): Fingerprint | undefined =>
  typeof value === "string" && /^[\da-f]{12}$/.test(value) ? Number.parseInt(value, 16) : undefined;

/** What `line` says, or undefined when it is torn, blank or of an unknown kind. */
export function parseEntry(line: string): Entry | undefined {
  const fields = parseObject(line);
  const { directory, status, time, duration, files } = fields;
  if (!isCount(time)) return undefined;
  const forget = readPrint(fields.forget);
  if (forget !== undefined) return { forget, time };
  const command = readPrint(fields.command);
  if (command === undefined || typeof directory !== "string") return undefined;
  if (!isCount(status) || !isCount(duration)) return undefined;
  const spans = Array.isArray(files) ? files.filter(isSpan) : undefined;
  return { command, previous: readPrint(fields.previous), directory, status, time, duration, files: spans };
}

/** A file that must be neither read nor written. Without a `version` it is no record at all. */
export class FormatError extends Error {
  readonly path: string;
  readonly version: number | undefined;

  constructor(path: string, version?: number) {
    super(`${path}: unknown format`);
    this.path = path;
    this.version = version;
  }
}

/** Throws a {@link FormatError} unless `head`, the start of the file at `path`, is of a known format. */
export function checkHead(head: string, path: string): void {
  // A crash can leave NUL bytes where a write was under way.
  const [first = ""] = head.replaceAll("\0", "").trimStart().split("\n", 1);
  if (HEADER.startsWith(first) && !head.startsWith("{\0")) return;
  const { format, version } = parseObject(first);
  if (format !== "keyline-record" || !isCount(version) || head.includes("{\0")) throw new FormatError(path);
  if (version > VERSION) throw new FormatError(path, version);
}
