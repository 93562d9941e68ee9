// Prints the closing line of .ci/run and sets its status: summary.mjs VITEST_JSON [FAILED_STEP...]
import fs from "node:fs";

const [file, ...failedSteps] = process.argv.slice(2);
const { testResults = [] } = fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : {};
// The comparison with ble.sh runs only where BLESH names one: no package has it.
const isLeftOut = (file, { status }) => status === "skipped" && file?.endsWith("/test/blesh/blesh.test.ts");
const tests = testResults.flatMap(({ name, assertionResults }) =>
  assertionResults.filter((test) => !isLeftOut(name, test)),
);
// Nothing else may be skipped here, so whatever did not pass has failed.
const unpassed = tests.filter((test) => test.status !== "passed");
for (const test of unpassed) console.log(`${test.status}: ${test.fullName}`);
for (const step of failedSteps) console.log(`failed: npm run ${step}`);

const failed =
  unpassed.length + failedSteps.filter((step) => step !== "test" || unpassed.length === 0).length;
console.log(`${tests.length - unpassed.length} passed, ${failed} failed`);
process.exitCode = failed > 0 || tests.length === 0 ? 1 : 0;
