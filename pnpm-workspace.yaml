packages:
  - packages/*
  - examples/playground
  - examples/repl
# Both ship prebuilt files; nothing in the workspace needs a compiler.
ignoredBuiltDependencies:
  - esbuild
  - tree-sitter-bash
# The specifications are published already bundled, so they need none of what their package asks for.
overrides:
  "@withfig/autocomplete>@fig/autocomplete-generators": "-"
  "@withfig/autocomplete>@fig/autocomplete-helpers": "-"
  "@withfig/autocomplete>semver": "-"
  "@withfig/autocomplete>strip-json-comments": "-"
  "@withfig/autocomplete>yaml": "-"
