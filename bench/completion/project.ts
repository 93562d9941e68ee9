import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";

const FILES = {
  ".gitconfig": "[user]\nname = Ada\nemail = ada@example.org\n[alias]\nlast = log -1 HEAD\n",
  ".ssh/config":
    "Host staging\n  HostName staging.example.org\n  User deploy\nHost bastion\n  HostName gate.example.org\n",
  "app/package.json": JSON.stringify({
    name: "app",
    scripts: { build: "tsc -p .", lint: "eslint .", test: "vitest", "test:unit": "vitest run unit" },
    dependencies: { "left-pad": "^1.3.0" },
    devDependencies: { typescript: "^5.0.0" },
  }),
  "app/node_modules/left-pad/package.json": '{"name":"left-pad","version":"1.3.0"}',
  "app/Makefile":
    "all: app\n\n# Remove what was built\nclean:\n\trm -f app\n\ninstall: all ## Copy it to the system\n\tcp app /usr/local/bin\n",
  "app/Cargo.toml":
    '[package]\nname = "app"\nversion = "0.1.0"\nedition = "2021"\n\n[features]\ntls = []\nfull = ["tls"]\n',
  "app/src/main.rs": "fn main() {}\n",
  "app/src/bin/server.rs": "fn main() {}\n",
  "app/examples/demo.rs": "fn main() {}\n",
  "app/README.md": "An application\n",
};

const HISTORY = [
  "init -b main",
  "add .",
  "commit -m Start",
  "tag v1.0.0",
  "branch feature/login",
  "branch fix-typo",
  "branch release",
  "remote add origin ../origin.git",
  "update-ref refs/remotes/origin/main HEAD",
];

/** A home folder with a project in it, which the values of the lines come from. */
export interface Project {
  readonly home: string;
  readonly folder: string;
  readonly env: Record<string, string>;
}

/** Makes the project in a new temporary folder. */
export function makeProject(): Project {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "keyline-bench-")));
  const folder = join(home, "app");
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), text);
  }
  const nowhere = join(home, "no-socket");
  const env = {
    HOME: home,
    PATH: process.env.PATH ?? "",
    LANG: "C.UTF-8",
    // Tool chains stay where the real home has them.
    RUSTUP_HOME: process.env.RUSTUP_HOME ?? join(homedir(), ".rustup"),
    // Completers run their commands, which are to reach neither the network nor the user's own servers.
    CARGO_NET_OFFLINE: "true",
    DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${nowhere}`,
    DOCKER_HOST: `unix://${nowhere}`,
    GH_NO_UPDATE_NOTIFIER: "1",
    PIP_DISABLE_PIP_VERSION_CHECK: "1",
    PIP_NO_INDEX: "1",
    SYSTEMD_OFFLINE: "1",
    TMUX_TMPDIR: home,
    npm_config_offline: "true",
    npm_config_update_notifier: "false",
  };
  const git = (words: string): unknown => execFileSync("git", words.split(" "), { cwd: folder, env });
  for (const words of HISTORY) git(words);
  writeFileSync(join(folder, "README.md"), "Half done\n");
  git("stash");
  writeFileSync(join(folder, "notes.txt"), "");
  return { home, folder, env };
}
