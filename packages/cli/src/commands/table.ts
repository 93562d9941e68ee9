import { archive } from "./archive.ts";
import type { Command } from "./command.ts";
import { config } from "./config.ts";
import { doctor } from "./doctor.ts";
import { highlight } from "./highlight.ts";
import { history } from "./history.ts";
import { install } from "./install.ts";
import { path } from "./path.ts";
import { plugin } from "./plugin.ts";
import { tour } from "./tour.ts";
import { uninstall } from "./uninstall.ts";
import { update } from "./update.ts";

/** Every subcommand, in the order of the help. One with heavy code imports it inside `run`. */
export const commands: readonly Command[] = [
  install,
  uninstall,
  update,
  tour,
  config,
  doctor,
  history,
  plugin,
  path,
  highlight,
  archive,
];
