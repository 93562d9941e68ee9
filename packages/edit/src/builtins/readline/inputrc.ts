import { defineMessages } from "../../core/messages/catalogue.ts";
import type { PluginApi } from "../../core/plugins/plugin.ts";
import { absolutePath } from "../../system/files/access.ts";
import { fileSystem, normalize } from "../../system/platform.ts";

/** What is said about Readline's settings. */
const readlineMessages = defineMessages("readline", {
  en: {
    bom: "keyline: {file} starts with a byte-order mark, so Readline misreads its first line; save it as UTF-8 without one",
    utf16: "keyline: {file} is in UTF-16, which Readline cannot read; save it as UTF-8",
    crlf: "keyline: {file} has CRLF or CR line ends, which Readline misreads; save it with LF line ends",
  },
  ja: {
    bom: "keyline: {file} の先頭にバイト順マーク (BOM) があるため Readline は 1 行目を読み誤ります。BOM なしの UTF-8 で保存してください",
    utf16: "keyline: {file} は UTF-16 のため Readline は読めません。UTF-8 で保存してください",
    crlf: "keyline: {file} の改行が CRLF または CR のため Readline は読み誤ります。改行を LF にして保存してください",
  },
});

/** Why Readline would misread a file of these `bytes`, if it would. */
function flawOf(bytes: Buffer): "utf16" | "bom" | "crlf" | undefined {
  const text = bytes.toString("latin1");
  if (/^(\xff\xfe|\xfe\xff|.?\0)/s.test(text)) return "utf16";
  if (/^[ \t]*[^#\s][^\n]*\r/m.test(text.replace(/^\xef\xbb\xbf/, ""))) return "crlf";
  return text.startsWith("\xef\xbb\xbf") ? "bom" : undefined;
}

/** How many files are checked at most. */
const MOST_FILES = 32;

/** Says so when the user's inputrc, or a file that it includes, is in a form that Readline misreads, mostly in silence. */
export async function checkInputrc(api: PluginApi): Promise<void> {
  const { variables, directory } = api.shell.facts;
  const home = variables.get("HOME") ?? "";
  const locate = (name: string): string =>
    normalize(
      absolutePath(
        directory,
        name.replace(/^~(?=\/)/, () => home),
      ),
    );
  const files = new Set([locate(variables.get("INPUTRC") || "~/.inputrc")]);
  for (const file of files) {
    // A device or a pipe might never end.
    const bytes = await fileSystem
      .stat(file)
      .then((found) => (found.isFile() ? fileSystem.readFile(file) : undefined))
      .catch(() => undefined);
    if (!bytes) continue;
    const flaw = flawOf(bytes);
    if (flaw) api.editor.printAbove(api.messages(readlineMessages)(flaw, { file }));
    for (const [, name = ""] of bytes.toString().matchAll(/^[ \t]*\$[ \t]*include[ \t]+(.+)$/gim)) {
      if (files.size < MOST_FILES) files.add(locate(name));
    }
  }
}
