// helper/terminal.ts drives a terminal through a private field of Node's stream. This fails when Node changes it.
import { spawnTerminal } from "@keyline/testing";
import { expect, onTestFinished, test } from "vitest";

const PROBE = `
const fs = require("node:fs");
const fd = fs.openSync("/dev/tty", fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
const buffer = Buffer.alloc(1);
const say = (...words) => fs.writeSync(1, words.join(" ") + "\\r\\n");
const input = new (require("node:tty").ReadStream)(fd, { onread: { buffer, callback } });
const handle = input._handle;
function callback() {
  handle.readStop();
  say("read", buffer);
  setImmediate(() => {
    const rest = Buffer.alloc(9);
    say("left", rest.subarray(0, fs.readSync(fd, rest)));
  });
  return true;
}
process.on("SIGWINCH", () => {
  const size = [];
  handle.getWindowSize(size);
  say("size", ...size);
});
setInterval(() => {}, 1000);
input.setRawMode(true);
handle.readStart();
say("fd is a terminal:", require("node:tty").isatty(handle.fd));
`;

test("the `_handle` of Node's terminal stream has fd, getWindowSize, readStart and readStop", async () => {
  const node = spawnTerminal(process.execPath, ["-e", PROBE]);
  onTestFinished(() => node.close());
  await node.waitFor("fd is a terminal: true");
  node.resize(61, 17);
  await node.waitFor("size 61 17");
  // Stopping inside the callback leaves the other keys in the terminal, for the command.
  node.send("abc");
  await node.waitFor(/^left/m);
  expect(node.lines().filter((line) => /^(read|left)/.test(line))).toEqual(["read a", "left bc"]);
});
