// Locales whose letters or character set are not the usual ones, with plain Bash as the oracle.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { charsetNamed } from "@keyline/decoder";
import { type BashOptions, requirePackage } from "@keyline/testing";
import { describe, expect, test } from "vitest";
import { startBash, startKeyline } from "../../../../test/kit/keyline.ts";

/** Compiling a locale takes seconds, so they stay between runs. */
const LOCPATH = join(tmpdir(), `keyline-locales-${process.getuid?.()}`);

/** The options for a terminal and a shell that both use `locale`, whose set is `charset`. */
function inLocale(locale: string, charset: string): BashOptions {
  const path = join(LOCPATH, locale);
  if (!existsSync(path)) {
    mkdirSync(LOCPATH, { recursive: true });
    execFileSync("localedef", ["-i", locale.slice(0, 5), "-f", charset, `${path}.${process.pid}`]);
    renameSync(`${path}.${process.pid}`, path);
  }
  return { charset, env: { LOCPATH, LANG: locale } };
}

const hex = (text: string, charset: string): string =>
  Buffer.from(charsetNamed(charset).encode(text)).toString("hex");
const HEX = String.raw`hex() { printf %s "$*" | od -An -v -tx1 | tr -d ' \n'; echo; }`;

describe.runIf(requirePackage("locales", "/usr/share/i18n/locales/tr_TR"))("locales", () => {
  describe.each([
    ["Readline", startBash],
    ["keyline", startKeyline],
  ])("%s", (_, start) => {
    test("Turkish has Tab, the arrows and its own capitals", async () => {
      const shell = await start({ ...inLocale("tr_TR.UTF-8", "UTF-8"), files: { "Ilık.txt": "" } });
      expect(await shell.run("echo ıI\x1bb\x1bl")).toBe("ıı");
      shell.send("echo Il\t");
      await shell.waitFor("Ilık.txt");
      shell.send("x\x1b[Dy\r");
      await shell.waitFor(/^Ilık.txt yx$/m);
    });

    // The second byte of 淺 in GBK is a backslash.
    test.each([
      ["de_DE.ISO-8859-1", "ISO-8859-1", "äßö"],
      ["de_DE@euro", "ISO-8859-15", "€äö"],
      ["zh_CN.GBK", "GBK", "中淺文"],
    ])("%s", async (locale, charset, text) => {
      const encoded = (source: string): Uint8Array => charsetNamed(charset).encode(source);
      const shell = await start({
        ...inLocale(locale, charset),
        rc: `${HEX}; source ~/more`,
        files: {
          more: encoded(`PS1='${text}$ '; bind -x '"\\C-t": echo "at $READLINE_POINT"'`),
          ".bash_history": encoded(`hex old${text}\n`),
        },
      });
      shell.prompt = `${text}$ `;
      const two = text.slice(0, 2);
      expect(await shell.run(`hex ${text}`)).toBe(hex(text, charset));
      expect(shell.lines()[0]).toBe(`${text}$ hex ${text}`);
      expect(await shell.run(`hex ${text}\x7f`)).toBe(hex(two, charset));
      expect(await shell.run(`hex ${text}\x02\x02\x04`)).toBe(hex(text[0] + text[2], charset));
      // Readline's own search ends at a byte above 127, where that is a whole character.
      expect(await shell.run(start === startBash ? "\x12old" : `\x12d${two}`)).toBe(
        hex(`old${text}`, charset),
      );
      expect(await shell.run(`hex \x1b[200~'${two}'\x1b[201~`)).toBe(hex(two, charset));

      writeFileSync(Buffer.from(encoded(`${shell.home}/f${text}`)), "");
      shell.send("\x0chex f\t");
      await shell.waitFor(`hex f${text}`);
      shell.send("\x14\r");
      await shell.waitFor(
        new RegExp(`at ${start === startBash ? "\\d+" : 9}\n.*\n${hex(`f${text}`, charset)}$`, "m"),
      );
      await shell.run("history -w ~/saved");
      expect(readFileSync(join(shell.home, "saved")).toString("hex")).toContain(hex(`hex ${two}\n`, charset));
    });

    test("a locale that is set at the prompt counts from then on", async () => {
      const { charset, env } = inLocale("zh_CN.GBK", "GBK");
      const shell = await start({
        charset,
        env: { ...env, LANG: "C" },
        rc: HEX,
        inputrc: "set convert-meta off\nset input-meta on\nset output-meta on",
      });
      await shell.run("LANG=zh_CN.GBK");
      expect(await shell.run("hex 中文\x7f")).toBe("d6d0");
    });
  });

  test.each([
    ["C", "de_DE.ISO-8859-1", "ISO-8859-1", [0xe4, 0xf6], "e4"],
    ["UTF-8", "de_DE.ISO-8859-1", "ISO-8859-1", [0xc3, 0xa4, 0xc3, 0xb6], "e4"],
    ["C", "tr_TR.UTF-8", "UTF-8", [0xc3, 0xa4], "c3"],
  ])("input_encoding=%s in %s", async (encoding, locale, charset, typed, expected) => {
    const shell = await startKeyline({
      ...inLocale(locale, charset),
      rc: HEX,
      blerc: `bleopt input_encoding=${encoding}`,
    });
    shell.send("hex ");
    shell.send(Uint8Array.from(typed));
    shell.send("\x7f\r");
    await shell.waitFor(new RegExp(`^${expected}$`, "m"));
  });
});
