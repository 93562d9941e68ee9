import { expect, test } from "vitest";
import { xdgFolder } from "../src/index.ts";

test.for([
  ["config", { HOME: "/h" }, "/h/.config"],
  ["data", { HOME: "/h/" }, "/h/.local/share"],
  ["cache", { HOME: "/" }, "/.cache"],
  ["state", { HOME: "/h", XDG_STATE_HOME: "" }, "/h/.local/state"],
  ["state", { XDG_STATE_HOME: "/s//" }, "/s"],
  ["config", { HOME: "/h", XDG_CONFIG_HOME: "." }, "/h/.config"],
  ["config", { HOME: "/h", XDG_CONFIG_HOME: "~/c", get: "x" }, "/h/.config"],
  ["data", { HOME: "h", XDG_DATA_HOME: "d" }, undefined],
  ["cache", {}, undefined],
])("the %s folder of %j is %s", ([kind, variables, folder]) => {
  expect(xdgFolder(kind, variables)).toBe(folder);
  expect(xdgFolder(kind, new Map(Object.entries(variables)))).toBe(folder);
});
