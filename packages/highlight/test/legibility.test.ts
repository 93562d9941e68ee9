import { expect, test } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";

const LINE = `echo $NOPE; cat --number 'text' x`;
const PARTS = { command: "cat", option: "--number", string: "text", unset: "NOPE", suggestion: "rest" };

/** The style of each part of a line, once all have one. */
async function looks(env) {
  const bash = await startKeyline({
    env,
    files: { ".bash_history": `${LINE} rest\n` },
    blerc: "bleopt complete_auto_history_check=",
  });
  bash.type(LINE);
  await bash.waitFor("rest");
  const of = (word) => bash.styleAt(0, bash.lines()[0].indexOf(word));
  await bash.waitFor(
    () => of("cat").bold && of("NOPE").underline && (env.NO_COLOR || of("--number").fg !== "default"),
  );
  return { bash, styles: Object.values(PARTS).map(of) };
}

/** WCAG's relative luminance of an entry of the 256-colour palette past the first 16. */
function luminance(index) {
  const level = (unit) => {
    const step = Math.floor((index - 16) / unit) % 6;
    const value = (index < 232 ? step && 55 + 40 * step : 8 + 10 * (index - 232)) / 255;
    return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
  };
  return 0.2126 * level(36) + 0.7152 * level(6) + 0.0722 * level(1);
}

test("the main colours differ, and stand out from a dark and from a white background", async () => {
  const colours = (await looks({})).styles.map(({ fg }) => fg);
  expect(new Set(colours).size).toBe(colours.length);
  for (const light of colours.map(luminance)) {
    expect((light + 0.05) / (luminance(234) + 0.05)).toBeGreaterThan(4);
    expect(1.05 / (light + 0.05)).toBeGreaterThan(3);
  }
});

test("with 16 colours they have five hues, and none is black or white", async () => {
  const colours = (await looks({ TERM: "xterm-16color" })).styles.map(({ fg }) => fg);
  expect(new Set(colours.map((index) => index % 8)).size).toBe(colours.length);
  expect(colours.filter((index) => !(index < 15) || index === 0 || index === 7)).toEqual([]);
});

test("with NO_COLOR no colour is sent, and a suggestion and a selection still show", async () => {
  const { bash, styles } = await looks({ NO_COLOR: "1" });
  expect(styles.at(-1).dim).toBe(true);
  bash.keys("S-left");
  await bash.waitFor(() => bash.styleAt(0, LINE.length + 1).inverse);
  bash.keys("C-c");
  await bash.run("printf x; false");
  bash.type("ls .bash\t\t");
  await bash.waitFor(".bashrc");
  bash.keys("C-g f2");
  await bash.waitFor("action>");
  expect(bash.output()).not.toMatch(/\x1b\[(\d+;)*([349][0-8]|10[0-7])[;:m]/);
});
