// A throwaway certificate authority. It needs no test runner, so the fault run uses it too.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * Gives the paths of a new authority's certificate (`ca`), and of a certificate (`cert`) and key (`key`) that it has
 * signed for `names`. Any user can read them, until `remove()`.
 */
export function makeCertificates(names = ['DNS:localhost', 'IP:127.0.0.1']) {
  const folder = mkdtempSync(join(tmpdir(), 'fastr-certificates-'));
  const [ca, caKey, cert, key] = ['ca.crt', 'ca.key', 'server.crt', 'server.key'].map((name) =>
    join(folder, name),
  );
  const request = 'req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1'.split(' ');
  const issue = (...flags) => execFileSync('openssl', [...request, ...flags], { stdio: 'pipe' });
  issue('-subj', '/CN=Test authority', '-out', ca, '-keyout', caKey);
  issue(
    ...['-subj', '/CN=Test server', '-out', cert, '-keyout', key, '-CA', ca, '-CAkey', caKey],
    ...['-addext', `subjectAltName=${names.join(',')}`, '-addext', 'basicConstraints=CA:FALSE'],
  );
  chmodSync(folder, 0o755);
  chmodSync(key, 0o644);
  return { ca, cert, key, remove: () => rmSync(folder, { recursive: true, force: true }) };
}
