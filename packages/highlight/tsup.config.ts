import { defineConfig } from "tsup";
import { browserBuild, library } from "../../tsup.base.ts";

export default defineConfig([library, browserBuild()]);
