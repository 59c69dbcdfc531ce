import { FastrError } from '#common';

export function urlOf(host: string, port: number): string {
  if (host === '0.0.0.0' || host === '::') return `http://localhost:${port}`;
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
}

export function listenError(cause: NodeJS.ErrnoException, host: string, port: number): FastrError {
  if (cause.code === 'EADDRINUSE') {
    const fix = 'Stop what is using it, or choose another with -p.';
    return new FastrError('FASTR_PORT_TAKEN', `Port ${port} is already in use.`, fix, { cause });
  }
  const problem = `Cannot listen on ${host}, port ${port} (${cause.code}).`;
  return new FastrError('FASTR_CANNOT_LISTEN', problem, 'Choose another with --host or -p.', { cause });
}
