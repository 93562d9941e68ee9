import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { detectColors } from "@keyline/canvas";
import { decodeText, defineMessages, encodeText } from "@keyline/edit";
import { parserFiles } from "../installation.ts";
import { type Command, CommandError, localise, parseArguments, USAGE_STATUS } from "./command.ts";

const t = localise(
  defineMessages("cli.highlight", {
    en: {
      summary: "Print a Bash script, or standard input, in colour",
      oneFile: "highlight takes one file at most",
      unreadable: "cannot read {file}: {reason}",
      notText: "{file} is UTF-16 or holds NUL bytes, which Bash cannot read; convert it to UTF-8 first",
      tooLong: "{file} was printed without colour: it has more than {length} characters",
      tooIntricate:
        "{file} was printed without colour: a command in it has more than {tokens} words, or is nested more than {nesting} deep",
    },
    ja: {
      summary: "Bash スクリプトまたは標準入力を色付きで表示します",
      oneFile: "highlight に指定できるファイルは 1 つだけです",
      unreadable: "{file} を読めません: {reason}",
      notText: "{file} は UTF-16 か NUL バイトを含むため Bash では読めません。先に UTF-8 に変換してください",
      tooLong: "{file} は {length} 文字を超えるため、色を付けずに表示しました",
      tooIntricate:
        "{file} には {tokens} 語を超えるか {nesting} 段より深いコマンドがあるため、色を付けずに表示しました",
    },
  }),
);

/** Whether `bytes` start as UTF-16 or UTF-32 do. A NUL further on is shown as any control character is. */
const isWide = (bytes: Buffer): boolean =>
  bytes.subarray(0, 4).includes(0) || /^(fffe|feff)/.test(bytes.toString("hex", 0, 2));

/** `keyline highlight [FILE]` */
export const highlight: Command = {
  name: "highlight",
  usage: "[FILE]",
  summary: () => t("summary"),
  async run(args) {
    const [file = "-", ...more] = parseArguments({ args, allowPositionals: true }).positionals;
    if (more.length > 0) throw new CommandError(t("oneFile"), USAGE_STATUS);
    const bytes = await (file === "-" ? buffer(process.stdin) : readFile(file)).catch(
      (error: NodeJS.ErrnoException) => {
        throw new CommandError(
          t("unreadable", { file, reason: /: (.*?),/.exec(error.message)?.[1] ?? error.message }),
        );
      },
    );
    if (isWide(bytes)) throw new CommandError(t("notText", { file }));
    const [{ createAnalyzer, limits }, { highlightText }] = await Promise.all([
      import("@keyline/syntax"),
      import("@keyline/highlight"),
    ]);
    // Colour is what was asked for, so a pipe gets it too, even where TERM is not set.
    const colors = detectColors(
      (name) => process.env[name] || (name === "TERM" ? "xterm-256color" : undefined),
    );
    const text = decodeText(bytes);
    const analyzer = await createAnalyzer(parserFiles());
    const analysis = analyzer.analyze(text, { extglob: true });
    const output = highlightText({ ...analyzer, analyze: () => analysis }, text, colors);
    // A pager that quits early closes the pipe, which is no failure.
    process.stdout.on("error", () => {});
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
      process.stdout.write(encodeText(output), done),
    );
    if (error && error.code !== "EPIPE") throw new CommandError(error.message);
    if (analysis.limited && !error)
      throw new CommandError(
        t(text.length > limits.length ? "tooLong" : "tooIntricate", { file, ...limits }),
      );
    return 0;
  },
};
