/** One thing to try. Its title and its task are the messages `NAMETitle` and `NAME`. */
export interface Lesson {
  readonly name: "colours" | "suggestion" | "menu" | "history" | "fix" | "lines" | "undo";
  /** What the line holds at first. */
  readonly start: string;
  /** What the line looks like once the task is done. The line must have changed by then. */
  readonly goal: RegExp;
}

const SPARE_WORDS = "cp notes-may.txt notes-june.txt";

/** The tour, in order. */
export const LESSONS: readonly Lesson[] = [
  { name: "colours", start: "", goal: /^echo\s+".*\$\w+.*"/ },
  { name: "suggestion", start: "", goal: /^git commit -m 'Add the May notes'/ },
  { name: "menu", start: "cat notes-", goal: /notes-march\.txt/ },
  { name: "history", start: "", goal: /^tar -czf photos/ },
  { name: "fix", start: "ehco hello", goal: /^echo hello/ },
  { name: "lines", start: "for f in *.txt; do", goal: /\n\s*done\s*$/ },
  { name: "undo", start: SPARE_WORDS, goal: new RegExp(`^${SPARE_WORDS}$`) },
];

/** The files in the tour's folder. */
export const FILES = [
  "notes-april.txt",
  "notes-february.txt",
  "notes-march.txt",
  "notes-may.txt",
  "photos/beach.jpg",
];

/** The tour's history, oldest first. */
export const HISTORY = [
  "ls -l photos",
  "tar -czf photos.tar.gz photos",
  "grep -i budget notes-april.txt",
  "git status",
  "git commit -m 'Add the May notes'",
  "git push",
];

/** The commands that exist in the tour's shell, whatever this machine has. */
export const COMMANDS = {
  builtin: ["cd", "echo"],
  program: ["cat", "cp", "git", "grep", "ls", "tar"],
} as const;
