import type { Stats } from "node:fs";
import { absolutePath, files } from "@keyline/edit";
import type { FaceName } from "../colours/faces.ts";
import { ERROR, type Look, type WordContext } from "./word-context.ts";

const [SETUID, SETGID, STICKY, OTHERS_WRITE, EXECUTE] = [0o4000, 0o2000, 0o1000, 0o002, 0o111];
/** Names that Bash itself serves in a redirection, or that mean something else in each process. */
const SPECIAL = /^\/dev\/(?:(?:tcp|udp|fd)\/|std(?:in|out|err)$)/;

/** The face of a file, and the keys of `LS_COLORS` that fit it, best first. */
function kindOf(stats: Stats): [FaceName, ...string[]] {
  const { mode } = stats;
  if (stats.isDirectory()) {
    const open = mode & OTHERS_WRITE ? ["ow"] : [];
    if (!(mode & STICKY)) return ["filename_directory", ...open, "di"];
    return ["filename_directory_sticky", ...open.flatMap((key) => ["tw", key]), "st", "di"];
  }
  if (stats.isSocket()) return ["filename_socket", "so"];
  if (stats.isFIFO()) return ["filename_pipe", "pi"];
  if (stats.isCharacterDevice()) return ["filename_character", "cd"];
  if (stats.isBlockDevice()) return ["filename_block", "bd"];
  if (mode & SETUID) return ["filename_setuid", "su"];
  if (mode & SETGID) return ["filename_setgid", "sg"];
  return mode & EXECUTE ? ["filename_executable", "ex"] : ["filename_other"];
}

/** The look of the file or URL `name`; undefined when there is no such file. */
export async function fileLook(
  name: string,
  { facts, request, lsColors }: WordContext,
): Promise<Look | undefined> {
  if (name === "") return undefined;
  if (/^(?:https?|ftps?|sftp|file|ssh|git):\/\/\S/.test(name)) return { face: "filename_url" };
  const path = absolutePath(facts.directory, name);
  const own = await files.seenBy(facts).lstat(path, request);
  if (!own) return undefined;
  let kind = kindOf(own);
  if (own.isSymbolicLink()) {
    const target = await files.seenBy(facts).stat(path, request);
    if (!target) kind = ["filename_orphan", "or", "ln"];
    else kind = lsColors?.linksAsTarget ? kindOf(target) : ["filename_link", "ln"];
  }
  const [face, ...keys] = kind;
  if (!lsColors) return { face };
  const style =
    keys.map((key) => lsColors.kinds.get(key)).find(Boolean) ??
    (own.isFile()
      ? (lsColors.forName(name.slice(name.lastIndexOf("/") + 1)) ?? lsColors.kinds.get("fi"))
      : undefined);
  return style && Object.keys(style).length > 0 ? { face: "filename_ls_colors", style } : { face };
}

/** The look of `name` after the redirection `operator`. */
export async function targetLook(
  name: string,
  operator: string,
  context: WordContext,
): Promise<Look | undefined> {
  const { facts, request } = context;
  if (operator.endsWith("&") && /^(?:\d+-?|-)$/.test(name)) return { face: "syntax_delimiter" };
  if (name === "" || operator === "<&") return ERROR;
  if (SPECIAL.test(name)) return { face: "filename_character" };
  const path = absolutePath(facts.directory, name);
  const access = files.seenBy(facts);
  const stats = await access.stat(path, request);
  if (operator === "<") return stats ? fileLook(name, context) : ERROR;
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  if (!stats) return (await access.permits(folder, "write", request)) ? undefined : ERROR;
  if (stats.isDirectory() || !(await access.permits(path, "write", request))) return ERROR;
  if (!stats.isFile() || operator.endsWith(">>") || operator === "<>") return fileLook(name, context);
  return facts.options.has("noclobber") && operator !== ">|" ? ERROR : { face: "filename_warning" };
}
