import type { CheckedLine, PluginApi } from "@keyline/edit";
import { arrayCommas, dollarOnName, spacedAssignment, valueAsCommand } from "./assignments.ts";
import { hiddenFromWrapper, mistypedCommand, notExecutable, notOnPath } from "./commands.ts";
import {
  angleComparison,
  bracketSpacing,
  gluedComparison,
  needsDoubleBrackets,
  quotedMatch,
  testOperandCount,
  textAsNumber,
} from "./conditions.ts";
import { failingCd, fileAsOption, loopOverLs, patternAsTarget, strayBlank, unquotedPath } from "./files.ts";
import {
  blankInBraces,
  decimalArithmetic,
  elseIf,
  missingSemicolon,
  octalNumber,
  variableInBraces,
} from "./grammar.ts";
import { blankAfterBackslash, hereDocumentEnd, missingBackslash } from "./line-ends.ts";
import { ruleMessages, type Say } from "./messages.ts";
import type { RuleName } from "./names.ts";
import {
  copiedPrompt,
  curlyQuotes,
  htmlEntity,
  longDash,
  oddSpace,
  placeholder,
  wideOperator,
} from "./pasted.ts";
import type { Check } from "./reading.ts";
import {
  descriptorAsFile,
  emptyPipe,
  loopInputEaten,
  lostInPipe,
  redirectOrder,
  sudoRedirect,
  unreadPipe,
} from "./redirections.ts";
import {
  apostrophe,
  backquotesInMessage,
  dollarInProgram,
  dollarInText,
  expandedOnce,
  findTerminator,
  hashArgument,
  historyInText,
  unquotedPattern,
  urlAmpersand,
  versionRedirect,
} from "./too-little-quoting.ts";
import { aliasArgument, echoEscape, quotedPattern, quotedTilde, quotedVariable } from "./too-much-quoting.ts";
import { emptiedInput } from "./truncation.ts";
import {
  arrayWithoutBraces,
  assignedTooLate,
  emptyVariable,
  mistypedVariable,
  pathReplaced,
  splitVariable,
} from "./variables.ts";

/** A hint quotes no more than this of the line, or of a value. */
const LONGEST_QUOTE = 48;

const CHECKS: Readonly<Record<RuleName, Check>> = {
  "odd-space": oddSpace,
  "curly-quotes": curlyQuotes,
  "html-entity": htmlEntity,
  "copied-prompt": copiedPrompt,
  placeholder: placeholder,
  "wide-operator": wideOperator,
  "blank-after-backslash": blankAfterBackslash,
  "here-document-end": hereDocumentEnd,
  "url-ampersand": urlAmpersand,
  apostrophe: apostrophe,
  "backquotes-in-message": backquotesInMessage,
  "bracket-spacing": bracketSpacing,
  "else-if": elseIf,
  "missing-semicolon": missingSemicolon,
  "find-terminator": findTerminator,
  "emptied-input": emptiedInput,
  "empty-variable": emptyVariable,
  "stray-blank": strayBlank,
  "failing-cd": failingCd,
  "long-dash": longDash,
  "missing-backslash": missingBackslash,
  "history-in-text": historyInText,
  "dollar-in-program": dollarInProgram,
  "dollar-in-text": dollarInText,
  "expanded-once": expandedOnce,
  "alias-argument": aliasArgument,
  "version-redirect": versionRedirect,
  "hash-argument": hashArgument,
  "spaced-assignment": spacedAssignment,
  "dollar-on-name": dollarOnName,
  "value-as-command": valueAsCommand,
  "array-commas": arrayCommas,
  "glued-comparison": gluedComparison,
  "angle-comparison": angleComparison,
  "needs-double-brackets": needsDoubleBrackets,
  "text-as-number": textAsNumber,
  "test-operand-count": testOperandCount,
  "quoted-match": quotedMatch,
  "hidden-from-wrapper": hiddenFromWrapper,
  "not-on-path": notOnPath,
  "not-executable": notExecutable,
  "mistyped-command": mistypedCommand,
  "mistyped-variable": mistypedVariable,
  "split-variable": splitVariable,
  "array-without-braces": arrayWithoutBraces,
  "assigned-too-late": assignedTooLate,
  "path-replaced": pathReplaced,
  "unquoted-pattern": unquotedPattern,
  "unquoted-path": unquotedPath,
  "file-as-option": fileAsOption,
  "pattern-as-target": patternAsTarget,
  "loop-over-ls": loopOverLs,
  "quoted-tilde": quotedTilde,
  "quoted-pattern": quotedPattern,
  "quoted-variable": quotedVariable,
  "sudo-redirect": sudoRedirect,
  "redirect-order": redirectOrder,
  "descriptor-as-file": descriptorAsFile,
  "empty-pipe": emptyPipe,
  "unread-pipe": unreadPipe,
  "lost-in-pipe": lostInPipe,
  "loop-input-eaten": loopInputEaten,
  "variable-in-braces": variableInBraces,
  "blank-in-braces": blankInBraces,
  "decimal-arithmetic": decimalArithmetic,
  "octal-number": octalNumber,
  "echo-escape": echoEscape,
};

function shortened(value: string | number): string {
  const characters = [...String(value)];
  return characters.length > LONGEST_QUOTE
    ? `${characters.slice(0, LONGEST_QUOTE - 3).join("")}...`
    : String(value);
}

/** Runs the built-in rule `name`. */
export function check(
  name: RuleName,
  line: CheckedLine,
  api: Pick<PluginApi, "messages">,
): ReturnType<Check> {
  const say: Say = (key, params = {}) =>
    api.messages(ruleMessages)(
      key,
      Object.fromEntries(Object.entries(params).map(([place, value]) => [place, shortened(value)])),
    );
  return CHECKS[name](line, say);
}
