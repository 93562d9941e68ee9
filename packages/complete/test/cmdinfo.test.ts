import { expect, test } from "vitest";
import { linesAfterKeys, REPORT } from "../../../test/kit/completing.ts";
import { startKeyline } from "../../../test/kit/keyline.ts";

const files = { "alpha.txt": "", "main.c": "", "work/plan.md": "" };
const rcAfter = String.raw`${REPORT}
function ble/cmdinfo/complete:words {
  local word
  for word in start stop 'two words' k=v ~/elsewhere; do
    [[ $word != "$COMPV"* ]] || ble/complete/cand/yield word "$word" "about $word"
  done
  bleopt complete_menu_style=desc
}
function ble/cmdinfo/complete:as { ble/complete/cand/yield "${"$"}{comp_words[1]}" "two words"; }
function ble/cmdinfo/complete:show {
  local IFS=,; ble/complete/cand/yield literal-word "[$COMPS,$COMPV,$comp_cword,$comp_point,${"$"}{comp_words[*]},$comp_line]"
}
function ble/cmdinfo/complete:none { return 1; }; complete -W theirs none words
function ble/cmdinfo/complete:folders { ble/complete/source:dir; }
function ble/cmdinfo/complete:listed { ble/complete/source:wordlist one 'tw o'; }
function ble/cmdinfo/complete:named { ble/complete/cand/yield-filenames file work; }
function ble/cmdinfo/complete:option { ble/complete/cand/yield mandb --out $'--out\034=FILE\034=\034Where to write'; }
function ble/cmdinfo/complete:batch {
  local cands=(bb) "${"$"}{_ble_complete_yield_varnames[@]/%/=}"
  ble/complete/cand/yield.initialize word; ble/complete/cand/yield.batch word
}
function ble/complete/action:own/initialize { ble/complete/action/quote-insert; }
function ble/complete/action:own/complete { ble/complete/action/complete.addtail :; }
ble/complete/action/inherit-from heir word
ble-bind -f C-o 'complete-insert al beta /'`;

test("functions written for ble.sh give the lines that they give there", async () => {
  const shell = await startKeyline({ files, rcAfter });
  const cases = {
    "words sta\t": "words start |",
    "words tw\t": "words two\\ words |",
    "words 'tw\t": "words 'two words' |",
    "words k=\t": "words k=v |",
    "words ~/e\t": "words ~/elsewhere |",
    "words al\t": "words alpha.txt |",
    "/some/words sta\t": "/some/words start |",
    "as plain \t": "as plain two\\ words|",
    "as substr \t": "as substr two\\ words|",
    "as literal-word \t": "as literal-word two words |",
    "as literal-substr \t": "as literal-substr two words|",
    "as word other\t": "as word two\\ words |",
    "as own \t": "as own two\\ words:|",
    "as heir \t": "as heir two\\ words |",
    "show 'a b' k='d'\t": "show 'a b' [k='d',k=d,2,16,show,'a b',k='d',show 'a b' k='d'] |",
    "none th\t": "none th|",
    "folders w\t": "folders work/|",
    "listed t\t": "listed tw\\ o |",
    "named w\t": "named work/|",
    "option -\t": "option --out=|",
    "batch b\t": "batch bb |",
    "x al\x0f": "x beta/|",
  };
  expect(await linesAfterKeys(shell, Object.keys(cases))).toEqual(cases);
  shell.send("words st\t");
  await shell.waitFor(/stop +about stop/);
  shell.send("\x15");
  expect(await shell.run("bleopt complete_menu_style")).toContain("align-nowrap");
});
