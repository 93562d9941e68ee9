import {
  attributeNames,
  colorNames,
  GspecError,
  isGspec,
  PLAIN,
  parseGspec,
  parseSgr,
  type Style,
  styleFromGvalue,
} from "@keyline/canvas";
import { evaluateArithmetic, type FaceValue, UserError, winner } from "@keyline/edit";
import type { Report } from "../commands/report.ts";
import { colourAliases } from "./aliases.ts";

/** Reads a list such as `fg=red,bold`. A wrong word is reported and left out, so the others still count. */
export function readGspec(report: Report, gspec: string): Style {
  const aliases = winner(report.api.editor, colourAliases);
  const spelt = gspec.replace(/(?<==)%(\w+)/g, (whole, name: string) => aliases?.get(name) ?? whole);
  const words = spelt.split(/[,\s]+/).filter((word) => {
    // Settings files write `bold=0` for "not bold", and ble.sh passes over it.
    if (attributeNames.includes(/^(\w+)=\w*$/.exec(word)?.[1] ?? "")) return false;
    try {
      return parseGspec(word);
    } catch (error) {
      if (!(error instanceof GspecError)) throw error;
      const mistake = /^[fb]g=/.test(word)
        ? report.unknown("unknownColour", word.slice(3), colorNames)
        : report.unknown("unknownAttribute", word, [
            ...attributeNames,
            ...["fg", "bg"].map((layer) => `${layer}=${word.replace(/^\w*[=:]/, "")}`).filter(isGspec),
          ]);
      report.complain(mistake.message);
      return false;
    }
  });
  return parseGspec(words.join(","));
}

/** The faces that ble.sh numbers from 1, as far as their numbers do not depend on what it has loaded. */
const NUMBERED = `vbell vbell_flash vbell_erase region region_target region_match region_insert disabled
overwrite_mode prompt_status_line`.split(/\s/);

/** Reads `[TYPE:]SPEC`, as `ble-face` takes it. */
export function readFaceSpec(report: Report, spec: string): FaceValue {
  const { faces } = report.api.editor;
  const [, type, rest = spec] = /^(gspec|g|ref|copy|i?face|sgrspec|ansi):(.*)$/s.exec(spec) ?? [];
  if (type === undefined || type === "gspec") return { style: readGspec(report, rest) };
  if (type === "sgrspec") return { style: parseSgr(rest) };
  if (type === "ansi") {
    const sequences = rest.split("\x1b[").flatMap((part) => /^[\d;:]*(?=m)/.exec(part) ?? []);
    return { style: sequences.reduce((style, params) => parseSgr(params, style), PLAIN) };
  }
  if (type === "g") {
    // A style takes 58 bits, more than the evaluator's numbers have.
    const value = /^(0x[\da-f]+|[1-9]\d*)$/i.test(rest) ? rest : evaluateArithmetic(rest);
    if (value === undefined) throw new UserError(report.say("needsNumber", { flag: "g:", text: rest }));
    return { style: styleFromGvalue(BigInt(value)) };
  }
  const name = (/^\d+$/.test(rest) && NUMBERED[Number(rest) - 1]) || rest;
  if (!faces.spec(name)) throw report.unknown("unknownFace", name, faces.names());
  return type === "ref" ? { ref: name } : { style: faces.style(name) };
}
