import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import type { ServeSettings } from '../../../config/serve.js';
import type { Offer } from '../offer.js';
import { Refusal } from './refusal.js';

export interface Keyholder {
  token: string;
  offer: Offer;
}

export function isLoopback(host: string): boolean {
  const bare = host.replace(/^\[|\]$/g, '');
  return bare === 'localhost' || bare === '::1' || (isIP(bare) === 4 && bare.startsWith('127.'));
}

function hostnameOf(url: string): string {
  return URL.canParse(url) ? new URL(url).hostname : '';
}

/** Digests have one length, so comparing them shows nothing of a token's. */
function digest(token: string): Buffer {
  return createHash('sha256').update(token).digest();
}

/** Decides who may come in, and as whom. */
export class Gate {
  private readonly keyholders: { digest: Buffer; offer: Offer }[];

  constructor(
    private readonly host: string,
    private readonly settings: Pick<ServeSettings, 'allowed_hosts' | 'allowed_origins'>,
    /** Those who hold tokens or, on a loopback address with none, the one offer for everyone. */
    private readonly clients: Keyholder[] | Offer,
  ) {
    const keyholders = Array.isArray(clients) ? clients : [];
    this.keyholders = keyholders.map(({ token, offer }) => ({ digest: digest(token), offer }));
  }

  /** A web page can point its own name at this address, and the browser then sends that name. A number is no name. */
  checkHost({ host = '' }: IncomingHttpHeaders): void {
    const name = /[@/\\]/.test(host) ? '' : hostnameOf(`http://${host}`);
    const isAddress = !isLoopback(this.host) && isIP(name.replace(/^\[|\]$/g, '')) !== 0;
    const allowed = [this.host, ...this.settings.allowed_hosts].map((own) => own.toLowerCase());
    if (isLoopback(name) || isAddress || allowed.includes(name) || allowed.includes(host.toLowerCase())) return;
    throw new Refusal(403, 'This Host is not allowed. Add the name to serve.allowed_hosts in the settings.');
  }

  /** Gives the headers that let a listed origin's pages read the answer. */
  checkOrigin({ origin }: IncomingHttpHeaders): Record<string, string> {
    if (origin !== undefined && this.settings.allowed_origins.includes(origin)) {
      return {
        'access-control-allow-origin': origin,
        'access-control-allow-headers': 'authorization, content-type, mcp-protocol-version, mcp-session-id',
        'access-control-expose-headers': 'mcp-session-id',
        vary: 'origin',
      };
    }
    if (origin === undefined || isLoopback(hostnameOf(origin))) return {};
    throw new Refusal(403, 'This Origin is not allowed. Add it to serve.allowed_origins in the settings.');
  }

  /** Every token is compared, so that the time taken shows nothing of which one came near. */
  identify({ authorization = '' }: IncomingHttpHeaders): Offer {
    if (!Array.isArray(this.clients)) return this.clients;
    const given = digest(/^Bearer +(\S+)$/i.exec(authorization)?.[1] ?? '');
    const [holder] = this.keyholders.filter((keyholder) => timingSafeEqual(keyholder.digest, given));
    if (holder) return holder.offer;
    throw new Refusal(401, 'Send a valid token in the header "Authorization: Bearer <token>".', {
      'www-authenticate': 'Bearer',
    });
  }
}
