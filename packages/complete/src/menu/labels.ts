import { constants } from "node:fs";
import { type LsColors, overlay, PLAIN, parseLsColors, traceAnsi } from "@keyline/canvas";
import type { Candidate, Line, Run, Style } from "@keyline/edit";
import { isFile, type Match, queryOf } from "../completion/matches.ts";
import type { Place } from "../completion/place.ts";
import { type FileFacts, inspect } from "../sources/disk.ts";
import { pathOf } from "../sources/expand.ts";
import { matchOffsets, type Tier } from "../words/matching.ts";
import type { MenuSettings } from "./settings.ts";

const KIND_FACES: Readonly<Record<string, string>> = {
  alias: "command_alias",
  builtin: "command_builtin",
  command: "command_file",
  function: "command_function",
  job: "command_jobs",
  keyword: "command_keyword",
  option: "argument_option",
  variable: "syntax_varname",
};

/** By the kinds of `LS_COLORS`: the face to use without it, and the mark of `visible-stats`. */
const FILE_KINDS = {
  di: ["filename_directory", "/"],
  ln: ["filename_link", "@"],
  or: ["filename_orphan", "@"],
  ex: ["filename_executable", "*"],
  pi: ["filename_pipe", "|"],
  so: ["filename_socket", "="],
  bd: ["filename_block", "#"],
  cd: ["filename_character", "%"],
  fi: ["", ""],
} as const;

type FileKind = keyof typeof FILE_KINDS;

function kindOf({ mode, link }: FileFacts, followLinks: boolean): FileKind {
  if (link && (mode === 0 || !followLinks)) return mode === 0 ? "or" : "ln";
  const { S_IFMT, S_IFDIR, S_IFIFO, S_IFSOCK, S_IFBLK, S_IFCHR } = constants;
  const kinds: Record<number, FileKind> = {
    [S_IFDIR]: "di",
    [S_IFIFO]: "pi",
    [S_IFSOCK]: "so",
    [S_IFBLK]: "bd",
    [S_IFCHR]: "cd",
  };
  return kinds[mode & S_IFMT] ?? (mode & 0o111 ? "ex" : "fi");
}

/** Carries out the `printf` format of a menu prefix. */
export function formatPrefix(format: string, number: number): Line {
  const text = format
    .replace(/%(%|(-?)(0?)(\d{0,2})[dis])/g, (_, all: string, left: string, zero: string, width: string) => {
      if (all === "%") return "%";
      return left ? `${number}`.padEnd(+width) : `${number}`.padStart(+width, zero || " ");
    })
    .replace(/\\(e|E|033|x1[bB])/g, "\x1b");
  return traceAnsi(text)[0] ?? [];
}

/** Says how candidates look in a list. */
export class Labels {
  readonly #place: Place;
  readonly #settings: MenuSettings;
  readonly #files = new Map<Candidate, FileFacts | undefined>();
  /** Whether a file is listed by its whole path. */
  readonly #whole: boolean;
  readonly #lsColors: LsColors | undefined;

  constructor(place: Place, settings: MenuSettings) {
    this.#place = place;
    this.#settings = settings;
    this.#whole = place.settings.isOn("menu-complete-display-prefix") || place.typed().isPattern;
    const colors = place.editor.options.get("filename_ls_colors") || place.settings.variable("LS_COLORS");
    this.#lsColors = colors ? parseLsColors(colors) : undefined;
  }

  /** Looks up those files among `items` that are not known yet. False when there was none. */
  async learn(items: readonly Match[]): Promise<boolean> {
    const unknown = items.filter(({ candidate }) => isFile(candidate) && !this.#files.has(candidate));
    for (const { candidate } of unknown) this.#files.set(candidate, undefined);
    await Promise.all(
      unknown.map(async (item) => {
        const path = await pathOf(this.#place, item);
        if (path !== undefined) this.#files.set(item.candidate, await inspect(this.#place, path));
      }),
    );
    return unknown.length > 0;
  }

  /** The text that stands for `candidate`, without a mark for its kind. */
  name(candidate: Candidate): string {
    const { text, display } = candidate;
    if (display !== undefined) return display;
    return isFile(candidate) && !this.#whole ? text.slice(text.lastIndexOf("/", text.length - 2) + 1) : text;
  }

  /** The character after a file's name that tells its kind. */
  mark(candidate: Candidate): string {
    const { settings } = this.#place;
    if (!isFile(candidate) || this.name(candidate).endsWith("/")) return "";
    if (settings.isOn("visible-stats")) return FILE_KINDS[this.#kind(candidate, false)][1];
    return settings.isOn("mark-directories") && this.#kind(candidate, true) === "di" ? "/" : "";
  }

  /** The label of `item`, in its colour if `colored`, and with the letters marked that match at `typed`. */
  line(item: Match, colored: boolean, typed?: { readonly place: Place; readonly tier: Tier }): Line {
    const { candidate } = item;
    const name = this.name(candidate);
    const style = colored ? (candidate.style ?? this.#style(candidate)) : PLAIN;
    const marked = overlay(style, this.#settings.faces.match.style);
    let offsets = new Set<number>();
    if (typed) {
      const query = queryOf(typed.place, item);
      const hidden = candidate.text.endsWith(name) ? candidate.text.length - name.length : 0;
      offsets = new Set(matchOffsets(name, query.slice(hidden), typed.tier, typed.place.fold));
    }
    const runs: Run[] = [];
    for (let from = 0, to = 1; from < name.length; to++) {
      if (to < name.length && offsets.has(to) === offsets.has(from)) continue;
      runs.push({ text: name.slice(from, to), style: offsets.has(from) ? marked : style });
      from = to;
    }
    return [...runs, { text: this.mark(candidate), style }];
  }

  /** `description`, with its colours unless `plain`; without one, what kind of thing `candidate` is. */
  describe(candidate: Candidate, description: string | undefined, plain: boolean): Line {
    const { faces } = this.#settings;
    const { style } = faces.description;
    if (description) return plain ? [{ text: description, style }] : (traceAnsi(description, style)[0] ?? []);
    const { text } = candidate;
    const kind = this.#files.get(candidate)?.directory ? "directory" : candidate.kind;
    if (kind === undefined || kind === "option") return [];
    const alias = kind === "alias" ? this.#place.editor.shell.facts.aliases.get(text) : undefined;
    return [
      { text: `(${kind})`, style: faces.type.style },
      { text: alias ? ` ${alias}` : "", style: faces.quote.style },
    ];
  }

  #kind(candidate: Candidate, followLinks: boolean): FileKind {
    const file = this.#files.get(candidate);
    return file ? kindOf(file, followLinks) : candidate.kind === "directory" ? "di" : "fi";
  }

  #style(candidate: Candidate): Style {
    const { faces } = this.#place.editor;
    if (!isFile(candidate)) return faces.style(KIND_FACES[candidate.kind ?? ""] ?? "");
    if (
      candidate.kind === "directory" &&
      candidate.path !== undefined &&
      this.#place.settings.variable("CDPATH")
    ) {
      return this.#settings.faces.cdPath.style;
    }
    const colors = this.#lsColors;
    const kind = this.#kind(candidate, colors?.linksAsTarget ?? false);
    const listed = (kind === "fi" ? colors?.forName(candidate.text) : undefined) ?? colors?.kinds.get(kind);
    // The faces underline a file in the line to show that it exists, which says nothing in a list of files.
    return listed ?? { ...faces.style(FILE_KINDS[kind][0]), underline: false };
  }
}
