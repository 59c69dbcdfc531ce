// Loaded into every server, to tell the runner how much CPU time all its threads have used.
if (process.send && require('node:worker_threads').isMainThread) {
  process.on('message', () => {
    const { user, system } = process.cpuUsage();
    process.send(user + system);
  });
  process.on('disconnect', () => process.exit());
}
