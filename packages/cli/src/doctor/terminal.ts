import { isatty } from "node:tty";
import { detectColors } from "@keyline/canvas";
import { type Finding, t } from "./messages.ts";

/** Milliseconds to wait for the terminal's answer. */
const PATIENCE = 2000;

async function answersQueries(): Promise<boolean> {
  const { stdin, stdout } = process;
  stdin.setRawMode(true);
  stdout.write("\x1b[6n");
  let received = "";
  const answered = await new Promise<boolean>((resolve) => {
    setTimeout(resolve, PATIENCE, false).unref();
    stdin.on("data", (bytes) => {
      received += bytes;
      if (/\x1b\[\d+;\d+R/.test(received)) resolve(true);
    });
  });
  stdin.setRawMode(false);
  stdin.destroy();
  return answered;
}

/** Looks at what the terminal and the locale allow. Nothing here stops keyline from working. */
export async function checkTerminal(): Promise<Finding[]> {
  const { env, stdout } = process;
  const term = env.TERM ?? "";
  const colours = detectColors((name) => env[name]);
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG || "C";
  const findings: Finding[] = [];
  const add = (fine: boolean, text: string): void =>
    void findings.push({ level: fine ? "ok" : "note", text });

  if (colours.dumb) add(false, t("dumb", { term }));
  else if (env.NO_COLOR) add(false, t("noColor"));
  else add(true, t("term", { term, colours: colours.trueColor ? 2 ** 24 : colours.indexed }));
  const bytewise = locale === "C" || locale === "POSIX";
  add(!bytewise, t(bytewise ? "notUtf8" : "locale", { locale }));
  if (!isatty(0) || !isatty(1)) add(false, t("noTerminal"));
  else {
    add(true, t("size", { columns: stdout.columns, rows: stdout.rows }));
    const answers = !colours.dumb && (await answersQueries());
    add(answers, t(answers ? "answers" : "silent"));
  }
  return findings;
}
