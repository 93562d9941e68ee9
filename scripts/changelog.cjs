// How changesets writes a changelog: each summary as it is, without commits and without lists of dependencies.
module.exports = {
  getReleaseLine: async ({ summary }) =>
    summary.startsWith("- ") ? summary : `- ${summary.replace(/\n(?=.)/g, "\n  ")}`,
  getDependencyReleaseLine: async () => "",
};
