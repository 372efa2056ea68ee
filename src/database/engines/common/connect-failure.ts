import { messageOf } from '../../../domain/errors.js';

/** The code that Node or a client library gave to an error. */
export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** The cause and the remedy when no server answered at `place`, or undefined when one did. */
export function unreachable(error: unknown, place: string): string | undefined {
  const code = codeOf(error);
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN')
    return `The host of ${place} is unknown. Check its spelling and your DNS.`;
  if (code === 'ECONNREFUSED' || code === 'ENOENT') {
    return `Nothing accepts connections at ${place}. Check the host and the port, and that the server is running.`;
  }
  if (/^E(TIMEDOUT|HOSTUNREACH|NETUNREACH)$/.test(code) || messageOf(error) === 'timeout expired') {
    return `No answer came from ${place}. Check the host and the port, and any firewall or VPN between.`;
  }
  return undefined;
}

/** The cause and the remedy when TLS could not be set up, or undefined for another failure. */
export function tlsFailure(error: unknown, place: string): string | undefined {
  const message = messageOf(error);
  if (/does not support (SSL|secure)/i.test(message)) {
    return `${place} does not offer TLS. Turn it on there, or use sslmode=prefer.`;
  }
  if (/altnames|not cert's CN/i.test(message)) {
    return `The certificate of ${place} is for another host name. Connect by that name, or use sslmode=verify-ca.`;
  }
  if (/self.signed|unable to (verify|get)|certificate (has expired|signature)/i.test(message)) {
    return `The certificate of ${place} is not trusted (${message}). Name its CA with sslrootcert=<file>.`;
  }
  return undefined;
}

/**
 * A message from a client library or a server, on one line and without the password. Where the password is also the
 * user's name or a piece of a longer word, masking it would give it away, so only the word by itself is masked.
 */
export function withoutPassword(error: unknown, { user, password }: { user: string; password?: string }): string {
  const message = (messageOf(error) || codeOf(error)).replace(/\s*\n\s*/g, ' ');
  if (!password || password === user) return message;
  const escaped = password.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return message.replace(new RegExp(`(?<!\\w)${escaped}(?!\\w)`, 'g'), '***');
}
