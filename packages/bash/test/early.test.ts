// early.bash starts the helper at the top of .bashrc, and keyline.bash adopts it.
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { attached, ends, pids, watched } from "../../../test/kit/faults.ts";
import { keylineScript, startKeyline } from "../../../test/kit/keyline.ts";

const early = `${watched.rc}\nsource '${dirname(keylineScript)}/early.bash'`;
/** The rest of .bashrc goes on only once a helper has begun. */
const AWAIT_HELPER = "until [[ -s ~/pids ]]; do sleep 0.01; done";
const start = (rc, files = {}) =>
  startKeyline({ rc: `${early}\n${AWAIT_HELPER}\n${rc}`, files: { ...watched.files, ...files } });

test("the helper runs beside the rest of .bashrc, which sees nothing of keyline", async () => {
  const bash = await start(
    `set -u; IFS=:; seen="\${PROMPT_COMMAND-}\${BLE_VERSION-}\${PS0-}$(type -t bleopt)$(jobs)"\n${early}`,
    { ".blerc": "bleopt tab_width=3" },
  );
  expect(await bash.run('echo "<$seen>"; bleopt tab_width')).toBe("<>\nbleopt tab_width=3");
  expect(await attached(bash)).toBe(true);
  expect(pids(bash)).toHaveLength(1);
});

test("a plug-in sees what .bashrc has exported since", async () => {
  const bash = await start("export TOKEN=late", {
    ".blerc": "ble-import ~/plugin.mjs",
    "plugin.mjs": `const stdout = process.env.TOKEN + "\\n";
export default { name: "mine", setup: (api) => void api.command("token", () => ({ stdout })) };`,
  });
  expect(await bash.run("token")).toBe("late");
});

test("another helper takes its place when .bashrc moves the settings", async () => {
  const bash = await start("export XDG_CONFIG_HOME=~/moved");
  expect(await attached(bash)).toBe(true);
  expect(pids(bash)).toHaveLength(2);
  await ends(pids(bash)[0]);
});
