import type { Embedder } from '../catalog/search/vectors.js';
import type { EmbeddingsSettings } from '../config/model.js';
import type { Environment } from '../config/target.js';
import { bearer, clientOptions, endpointOf } from './endpoint.js';
import { toFailure } from './failure.js';

/** Someone is waiting for the search, and it can go on without this. */
const TIMEOUT_MS = 60_000;

/** The endpoint in the settings, if there is one. `tell` hears when it fails. */
export function embedderFrom(
  settings: EmbeddingsSettings | undefined,
  env: Environment,
  tell: (message: string) => void,
): Embedder | undefined {
  if (!settings) return undefined;
  const endpoint = endpointOf({ ...settings, provider: 'openai' }, env);
  return {
    space: `${settings.model} at ${new URL(endpoint.url).host}`,
    async embed(input) {
      const { OpenAI } = await import('openai');
      const client = new OpenAI({ ...clientOptions(endpoint, bearer), maxRetries: 1, timeout: TIMEOUT_MS });
      // The SDK asks for base64 unless told otherwise, and not every compatible server writes it.
      const { data } = await client.embeddings.create({ model: settings.model, input, encoding_format: 'float' });
      if (data?.length !== input.length) throw new Error('it did not give one vector for each text');
      return data.toSorted((a, b) => a.index - b.index).map(({ embedding }) => Float32Array.from(embedding));
    },
    onFailure(error) {
      tell(`The embeddings endpoint failed (${toFailure(error, endpoint).message}); searching by spelling alone.`);
    },
  };
}
