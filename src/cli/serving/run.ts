import { loadBriefs } from '../../config/briefs.js';
import type { Settings } from '../../config/settings.js';
import { listed } from '../../domain/phrases.js';
import { embedderFrom } from '../../llm/embeddings.js';
import type { Offer } from '../../mcp/serve/offer.js';
import { Service } from '../../mcp/serve/service.js';
import { type Listening, listenOnStdio } from '../../mcp/serve/stdio.js';
import { renderMarkdown } from '../../report/markdown/index.js';
import { EXIT } from '../exit.js';
import { settingsFrom } from '../flags.js';
import { tell } from '../terminal.js';
import { type Client, clientsOf } from './clients.js';
import { discoverer, openServed, type Served, targetsOf } from './databases.js';
import { auditLog, openCatalog, readLayers } from './files.js';
import { assertExplores, type ServeFlags } from './flags.js';

const warn = (message: string): void => tell(`discover: ${message}`);

/** The first signal lets running calls finish. A second one ends the process. On stdio, so does the end of the input. */
function whenToStop(flags: ServeFlags): Promise<void> {
  return new Promise((resolve) => {
    let signalled = false;
    const stop = (): void => {
      if (signalled) process.exit(EXIT.stoppedEarly);
      signalled = true;
      resolve();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
    if (flags.http === undefined) process.stdin.on('end', resolve).on('close', resolve);
  });
}

async function listen(
  service: Service,
  clients: Client[],
  flags: ServeFlags,
  settings: Settings,
): Promise<Listening & { url: string }> {
  const offers = await Promise.all(
    clients.map(({ name, profileName, profile }) => service.offer(name, profileName, profile)),
  );
  const first = offers[0] as Offer;
  if (flags.http === undefined) {
    const streams = { input: process.stdin, output: process.stdout };
    return { ...(await listenOnStdio(service, first, streams, warn)), url: 'stdio' };
  }
  const keyholders = clients.flatMap(({ token }, at) => (token ? [{ token, offer: offers[at] as Offer }] : []));
  const { listenOnHttp } = await import('../../mcp/serve/http/listener.js');
  const address = { host: flags.host, port: flags.http };
  return listenOnHttp(service, {
    ...address,
    settings: settings.serve,
    clients: keyholders.length > 0 ? keyholders : first,
    warn,
  });
}

export async function serve(flags: ServeFlags): Promise<void> {
  assertExplores(flags);
  const settings = await settingsFrom(flags);
  const clients = clientsOf(flags, settings);
  const targets = targetsOf(flags, settings);
  const parts = {
    layer: readLayers(flags, settings),
    briefs: loadBriefs(settings.agents),
    audit: auditLog(flags, settings, targets),
  };
  const { catalog, path, close } = openCatalog(flags.catalog, targets);
  const served: Served[] = [];
  try {
    catalog.embedder = embedderFrom(settings.embeddings, process.env, warn);
    const seconds = Math.max(...clients.map(({ profile }) => profile.limits.seconds));
    const scope = { schemas: flags.schema, include: flags.include, exclude: flags.exclude };
    for (const database of targets) {
      served.push(
        await openServed({ database, ...scope, settings, catalog: path, env: process.env }, catalog, seconds),
      );
    }
    const databases = served.map(({ database }) => database);
    const explorer =
      flags.tools === 'explore'
        ? (await import('./exploring.js')).explorerOf(served, clients, parts.briefs, flags)
        : undefined;
    const service = await Service.start({
      ...parts,
      toolList: explorer ?? (flags.tools === 'core' ? 'core' : undefined),
      databases,
      configured: Object.keys(settings.connections),
      catalog,
      discover: discoverer(served),
      renderReport: renderMarkdown,
    });
    const stopped = whenToStop(flags);
    const listening = await listen(service, clients, flags, settings);
    tell(`Serving ${listed(databases.map(({ name }) => name))} on ${listening.url}`);
    await stopped;
    await Promise.all([explorer?.leave(), listening.drain()]);
  } finally {
    await Promise.all(served.map(({ database }) => database.connection.close()));
    close();
  }
}
