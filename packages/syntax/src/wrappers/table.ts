/** What a command's name may stand for: anything, or only some of what the shell has. */
export type CommandLookup = "shell" | "builtin" | "builtin-or-program" | "program";

/** Where programs are sought: on `PATH`, also in the system's own folders such as `/usr/sbin`, or somewhere unknown. */
export type CommandPath = "same" | "system" | "unknown";

/** How a command that runs another is written. A list of options is `"abc long-name …"`: letters, and then long names. */
export interface Wrapper {
  /** The options that take a value. */
  readonly valued?: string;
  /** For a command most of whose options take a value: those that take none. */
  readonly flags?: string;
  /** The letters whose value is optional, and so is never the next word. */
  readonly attached?: string;
  /** The options with which no command follows. */
  readonly idle?: string;
  /** The options that change the directory. With `true`, it always changes. */
  readonly moves?: string | true;
  /** The options with which a shell runs the command. */
  readonly viaShell?: string;
  /** The options with which the command runs elsewhere. */
  readonly leaves?: string;
  /** The operands before the command, such as a duration or a host. */
  readonly operands?: number;
  /** Whether options may follow those operands too. */
  readonly lateOptions?: boolean;
  /** Whether `NAME=value` may stand before the command. */
  readonly assignments?: boolean;
  /** The words after which a command starts, wherever they stand. Options are then not read. */
  readonly after?: readonly string[];
  /** The words that end the command. */
  readonly until?: readonly string[];
  /** The subcommands that run a command. The options above are those before the subcommand. */
  readonly subcommands?: Readonly<Record<string, Wrapper>>;
  /** Default: `program`. */
  readonly lookup?: CommandLookup;
  /** Default: `same`. */
  readonly path?: CommandPath;
  /** Whether the command runs on another machine, or among other files. */
  readonly remote?: boolean;
}

const PROJECT: Wrapper = { flags: "qv quiet verbose", path: "unknown" };
const AFTER_DASHES: Wrapper = { after: ["--"], remote: true };

const CONTAINER_EXEC: Wrapper = {
  valued: "euw env env-file user workdir detach-keys index preserve-fds",
  operands: 1,
  remote: true,
};
const CONTAINER_RUN: Wrapper = {
  flags:
    "diqtPT detach interactive tty rm init privileged read-only publish-all quiet no-deps service-ports build no-healthcheck oom-kill-disable sig-proxy replace remove-orphans use-aliases no-TTY",
  operands: 1,
  remote: true,
};
const CONTAINER_COMMANDS = { exec: CONTAINER_EXEC, run: CONTAINER_RUN, create: CONTAINER_RUN };
const COMPOSE: Wrapper = {
  valued: "fp file project-name profile env-file project-directory ansi progress parallel",
  subcommands: CONTAINER_COMMANDS,
};
const CONTAINERS: Wrapper = {
  valued: "cHln context host log-level config connection url namespace tlscacert tlscert tlskey",
  subcommands: { ...CONTAINER_COMMANDS, container: { subcommands: CONTAINER_COMMANDS }, compose: COMPOSE },
};
const SSH: Wrapper = {
  valued: "BbcDEeFIiJLlmOoPpQRSWw",
  idle: "GOQVW",
  operands: 1,
  lateOptions: true,
  remote: true,
};
const FD: Wrapper = { after: ["-x", "-X", "--exec", "--exec-batch"], until: [";"] };

/** The commands that run the command in their arguments, by name. */
export const WRAPPERS: Readonly<Record<string, Wrapper>> = {
  builtin: { lookup: "builtin" },
  command: { idle: "vV", lookup: "builtin-or-program" },
  exec: { valued: "a" },

  sudo: {
    valued:
      "aCcDghpRrTtUu close-from chdir group host prompt chroot role type command-timeout other-user user",
    idle: "eKlVv edit remove-timestamp list validate",
    moves: "Di chdir login",
    viaShell: "is login shell",
    leaves: "Rh chroot host",
    assignments: true,
    path: "system",
  },
  doas: { valued: "aCu", idle: "CLs", path: "system" },
  run0: { valued: "Dgu chdir group user setenv unit property nice", moves: "D chdir", path: "system" },
  pkexec: { valued: "u user", moves: true, path: "system" },
  runuser: { after: ["--"], path: "system" },
  gosu: { operands: 1, path: "system" },
  setpriv: {
    valued:
      " ambient-caps inh-caps bounding-set ruid euid rgid egid reuid regid groups securebits pdeathsig selinux-label apparmor-profile",
    idle: "d dump",
  },
  fakeroot: { valued: "bfils lib faked fd-base" },

  env: {
    valued: "aCPu argv0 chdir unset",
    idle: "S split-string",
    moves: "C chdir",
    assignments: true,
  },
  xargs: {
    valued: "adEIJLnPRSs arg-file delimiter max-args max-procs max-chars process-slot-var",
    attached: "eil",
  },
  parallel: {
    flags:
      "0kmquvX null keep-order quote ungroup verbose bar eta progress dry-run pipe tag line-buffer will-cite",
    until: [":::", "::::", ":::+", "::::+"],
    lookup: "shell",
    path: "unknown",
  },
  find: { after: ["-exec", "-execdir", "-ok", "-okdir"], until: [";", "+"] },
  fd: FD,
  fdfind: FD,
  entr: { idle: "s" },
  watch: { valued: "nq interval equexit", attached: "d", lookup: "builtin-or-program" },

  timeout: { valued: "ks kill-after signal", operands: 1 },
  time: { valued: "fo format output" },
  nice: { valued: "n adjustment" },
  ionice: { valued: "cn class classdata", idle: "pPu pid pgid uid" },
  chrt: { valued: "DPT sched-runtime sched-period sched-deadline", idle: "mp max pid", operands: 1 },
  taskset: { idle: "p pid", operands: 1 },
  numactl: { valued: "CimNp physcpubind interleave membind cpunodebind preferred", idle: "Hs" },
  prlimit: { valued: "o output", attached: "cdefilmnqrstuvxy", idle: "p pid" },
  flock: { valued: "Ew conflict-exit-code timeout wait", idle: "c command", operands: 1, lateOptions: true },
  stdbuf: { valued: "eio input output error" },
  nohup: {},
  setsid: {},
  unbuffer: {},
  chronic: {},
  caffeinate: { valued: "tw" },
  "systemd-inhibit": { valued: " what who why mode", idle: " list" },
  "systemd-run": {
    valued:
      "EHMpu setenv host machine property unit description slice uid gid nice working-directory service-type on-active on-boot on-calendar on-startup on-unit-active timer-property",
    leaves: "HM host machine",
    moves: true,
    path: "system",
  },
  unshare: {
    valued: "GRSw setgid root setuid wd map-user map-group map-users map-groups propagation setgroups",
    moves: "w wd",
    leaves: "R root",
  },
  "xvfb-run": { valued: "efnpsw error-file auth-file server-num xauth-protocol server-args wait" },
  torsocks: { valued: "aPpu address port pass user" },
  proxychains: { valued: "f" },
  proxychains4: { valued: "f" },
  sshpass: { valued: "dfPp", attached: "e" },
  strace: { valued: "abEeIOoPpSsUuX attach output user env trace trace-path signal status string-limit" },
  ltrace: { valued: "AaDeFlnopsuwx align library indent output" },
  valgrind: {},
  gdb: { after: ["--args"] },
  ip: { valued: "fn", subcommands: { netns: { subcommands: { exec: { operands: 1, path: "system" } } } } },

  npx: { valued: "pw package workspace", idle: "c call", path: "unknown" },
  bundle: { subcommands: { exec: PROJECT } },
  poetry: { subcommands: { run: PROJECT } },
  pipenv: { subcommands: { run: PROJECT } },
  direnv: { subcommands: { exec: { operands: 1, path: "unknown" } } },

  ssh: SSH,
  autossh: { ...SSH, valued: `M${SSH.valued}` },
  mosh: { valued: "p port ssh server client predict", operands: 1, lateOptions: true, remote: true },
  chroot: { valued: " userspec groups", operands: 1, remote: true },
  "arch-chroot": { valued: "u", operands: 1, remote: true },
  nsenter: { valued: "GStW target setuid setgid", attached: "CimnprTUuw", remote: true },
  docker: CONTAINERS,
  podman: CONTAINERS,
  nerdctl: CONTAINERS,
  "docker-compose": COMPOSE,
  "podman-compose": COMPOSE,
  kubectl: AFTER_DASHES,
  oc: AFTER_DASHES,
  lxc: AFTER_DASHES,
  incus: AFTER_DASHES,
  multipass: AFTER_DASHES,
  distrobox: AFTER_DASHES,
  vagrant: AFTER_DASHES,
  gcloud: AFTER_DASHES,
  toolbox: { subcommands: { run: { valued: "cdr container distro release", remote: true } } },
  adb: {
    valued: "HLPst",
    subcommands: { shell: { valued: "e", remote: true }, "exec-out": { remote: true } },
  },
};
