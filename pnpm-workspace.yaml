packages:
  - packages/*

# With pnpm's default layout, a later `npm install` in the same clone crashes.
nodeLinker: hoisted

# Every dependency ships its binaries, so none needs an install script.
ignoreScripts: true
