import { type Profile, profileSchema } from '../../config/profiles.js';
import { assertFilledIn } from '../../config/references.js';
import { DEFAULT_PROFILE } from '../../config/serve.js';
import type { Settings } from '../../config/settings.js';
import { StartError } from '../../domain/errors.js';
import { didYouMean } from '../../domain/suggestion.js';
import type { ServeFlags } from './flags.js';

export interface Client {
  name: string;
  profileName: string;
  profile: Profile;
  token?: string;
}

/** Nothing slows a guesser down, so a token has to be too long to guess. */
const MIN_TOKEN_LENGTH = 16;

function profileNamed(name: string, { profiles }: Settings): Profile {
  if (Object.hasOwn(profiles, name)) return profiles[name] as Profile;
  if (name === DEFAULT_PROFILE) return profileSchema.parse({});
  const hint = didYouMean(name, Object.keys(profiles)) || ' Add it under "profiles" in discover.yaml.';
  throw new StartError(`There is no profile "${name}".${hint}`);
}

function keyholders(settings: Settings): Client[] {
  const { tokens } = settings.serve;
  return tokens.map(({ name, token, profile }, at) => {
    assertFilledIn(token, `The token of "${name}"`);
    if (token.length < MIN_TOKEN_LENGTH || !/^[!-~]+$/.test(token)) {
      const remedy = 'Make one with: openssl rand -hex 24';
      throw new StartError(
        `The token of "${name}" needs ${MIN_TOKEN_LENGTH} or more characters, and no spaces. ${remedy}`,
      );
    }
    if (tokens.findIndex((other) => other.token === token || other.name === name) !== at) {
      throw new StartError(`"${name}" repeats another token or its name. Give each client its own.`);
    }
    return { name, token, profileName: profile, profile: profileNamed(profile, settings) };
  });
}

/** Over HTTP, those who hold tokens. With none, and on stdio, whoever is on this machine. */
export function clientsOf(flags: ServeFlags, settings: Settings): Client[] {
  if (flags.http !== undefined && settings.serve.tokens.length > 0) {
    if (flags.profile || flags.values || flags.schemaOnly) {
      throw new StartError(
        'Each token has its own profile, so --profile, --values and --schema-only have no effect here. Remove them.',
      );
    }
    return keyholders(settings);
  }
  const profileName = flags.profile ?? DEFAULT_PROFILE;
  const profile = profileNamed(profileName, settings);
  const values = flags.schemaOnly ? 'schema-only' : (flags.values ?? profile.values);
  return [{ name: flags.http === undefined ? 'stdio' : 'local', profileName, profile: { ...profile, values } }];
}
