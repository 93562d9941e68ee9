import { expect, test } from "vitest";
import { startKeyline } from "../../../test/kit/keyline.ts";

test.each([
  "bleopt edit_mouse=1",
  "ble-bind -k 'ESC [ 9 9 ~' f5",
  "bleopt edit_auto_pair=1 prompt_rps1=right prompt_status_line=status",
  "set -o vi",
])("suggestions show and the menu narrows after `%s`", async (setting) => {
  const shell = await startKeyline({
    files: { "note-apple": "", "note-apricot": "", "note-berry": "" },
    rcAfter: setting,
  });
  await shell.run(": remembered");
  shell.send(": r");
  await shell.waitFor(() => shell.text().split(": remembered").length === 3, "the suggestion");
  shell.send("\x15true no\t");
  await shell.waitFor("note-berry");
  shell.send("a");
  await shell.waitFor(() => !shell.text().includes("note-berry"), "a narrower menu");
  expect(shell.text()).toMatch(/note-apple +note-apricot/);
});
