// Relative addresses let the files be served from any folder.
export default {
  base: "./",
  build: { target: "es2023", chunkSizeWarningLimit: 1000, license: { fileName: "THIRD-PARTY-NOTICES.txt" } },
};
