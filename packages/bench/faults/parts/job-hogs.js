import { none } from '../counts.js';
import { onEachSite } from '../job-site.js';
import { eventually } from '../stage.js';

/** Jobs that would take every slot, or every connection. */
export const jobHogs = (stage, isShort) => onEachSite(stage, isShort, [hanging, transactions]);

async function hanging(site) {
  const { smtp } = site;
  await site.startWorker();
  await site.enqueue('mail', Array(30).fill(0));
  await eventually(() => smtp.waiting > 0);
  const checks = [await site.ping('beside 30 mails to a server that hangs')];
  for (const name of ['first', 'second']) {
    await site.enqueue(name, Array(30).fill(name));
    await site.reaches(`hanging ${name}`);
  }
  checks.push(await site.ping('beside two more names that hang'));
  smtp.answer();
  for (const name of ['first', 'second']) site.cue(name);
  const ended = () => smtp.received + site.count('released first') + site.count('released second');
  await eventually(() => ended() >= 90);
  return [...checks, ['jobs that then ended, of 90', ended(), ended() === 90]];
}

async function transactions(site) {
  const isSqlite = site.dialect === 'sqlite';
  // The short form outlasts a wait for a connection, and the long one a lease.
  const ms = site.isShort ? 6000 : 30_000;
  const worker = await site.startWorker();
  // SQLite runs them one after another, and takes no job meanwhile.
  if (isSqlite) await site.enqueue('ping', ['waiting'], '3s');
  await site.enqueue(
    'hold',
    Array(10)
      .fill(isSqlite ? 0 : ms)
      .fill(ms, 0, 2),
  );
  await site.reaches('hold began', 10);
  // It takes over whatever lease lapses.
  const rival = site.startWorker();

  let [sent, failed] = [0, 0];
  const sql = isSqlite ? 'select count(*) from notes' : "insert into notes (text) values ('request')";
  async function request() {
    sent++;
    await site.query(sql, [], worker).catch(() => failed++);
    return site.count('committed') >= 10;
  }
  const requests = eventually(request, 120_000, 100);
  await site.reaches(isSqlite ? 'committed' : 'holding');
  const start = isSqlite
    ? await site.starts('once the write lock is free', 'ping waiting')
    : await site.ping('beside ten transactions');
  await Promise.all([requests, rival]);
  const rows = await site.rows("notes where text = 'held'");
  return [
    start,
    ['transactions committed, of 10', rows, rows === 10],
    none('jobs that began again', site.count('hold began') - 10),
    none(`requests that failed, of ${sent}`, failed),
  ];
}
