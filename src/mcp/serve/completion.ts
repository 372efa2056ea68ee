import type { CompleteRequest, CompleteResult } from '@modelcontextprotocol/sdk/types.js';
import { reach } from '../arguments.js';
import { type Offer, offers } from './offer.js';
import { type Prompt, promptNamed } from './prompts.js';

/** The most that the protocol allows in one answer. */
const MAX_VALUES = 100;

async function choicesFor(
  { ref, argument, context }: CompleteRequest['params'],
  offer: Offer,
  prompts: Prompt[],
): Promise<string[]> {
  const declared = ref.type === 'ref/prompt' ? promptNamed(prompts, ref.name).arguments : [];
  const choices = declared.find(({ name }) => name === argument.name)?.choices;
  if (choices) return choices;
  if (argument.name === 'connection') return offer.session.sources.map(({ name }) => name);
  if (!['schema', 'table'].includes(argument.name) || !offers(offer, 'describe_table')) return [];
  const { connection, schema } = context?.arguments ?? {};
  const { structure } = (await reach(offer.session, { connection: connection || undefined })).access;
  if (argument.name === 'schema') return structure.schemas;
  return structure.tables.filter((table) => !schema || table.schema === schema).map(({ name }) => name);
}

/** Completes an argument of a prompt or of the tables' resource template. */
export async function complete(
  params: CompleteRequest['params'],
  offer: Offer,
  prompts: Prompt[],
): Promise<CompleteResult> {
  const typed = params.argument.value.toLowerCase();
  const choices = [...new Set(await choicesFor(params, offer, prompts))];
  const values = choices.filter((choice) => choice.toLowerCase().startsWith(typed));
  return {
    completion: { values: values.slice(0, MAX_VALUES), total: values.length, hasMore: values.length > MAX_VALUES },
  };
}
