# Only pnpm reads this. These packages ship their binaries, so their build scripts need not run.
allowBuilds:
  '@photostructure/sqlite': false
  esbuild: false
