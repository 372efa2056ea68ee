import type { Cube, Layer } from '../../config/layer.js';
import { UNRESTRICTED } from '../../database/policy/policy.js';
import { messageOf, StartError } from '../../domain/errors.js';
import { type Reach, reach, tableIn } from '../arguments.js';
import type { Session } from '../session.js';
import type { Tool } from '../tool.js';
import { cubeTool } from './cube-tool.js';
import { declaredTool } from './declared-tool.js';

/** The part of a layer that one session may know of. */
export interface LayerOffer extends Pick<Layer, 'prompts' | 'glossary'> {
  tools: Tool[];
}

function reachAll(session: Session): Promise<Reach[]> {
  return Promise.all(session.sources.map(({ name }) => reach(session, { connection: name })));
}

/** Builds every tool once with nothing hidden, so that a mistake in the layer stops the start. Gives their names. */
export async function checkLayer(layer: Layer, whole: Session): Promise<string[]> {
  const reaches = await reachAll({ ...whole, policy: UNRESTRICTED });
  const build =
    <Item extends { name: string; connection?: string }>(kind: string, make: (item: Item, on: Reach) => Tool) =>
    (item: Item): string => {
      const on = reaches.find(({ source }) => source.name === item.connection);
      try {
        return make(item, on as Reach).name;
      } catch (error) {
        throw new StartError(`The ${kind} "${item.name}" of the semantic layer is wrong: ${messageOf(error)}`);
      }
    };
  return [...layer.tools.map(build('tool', declaredTool)), ...layer.cubes.map(build('cube', cubeTool))];
}

/** Each tool and cube with its connection's name. Those of a connection that is not served are left out. */
export function onConnections(layer: Layer, served: string[], configured: string[]): Layer {
  const place = <Item extends { name: string; connection?: string }>(items: Item[]): Item[] =>
    items.flatMap((item) => {
      const connection = item.connection ?? (served[0] as string);
      if (served.includes(connection)) return [{ ...item, connection }];
      if (configured.includes(connection)) return [];
      throw new StartError(
        `"${item.name}" of the semantic layer names the connection "${connection}", which does not exist.`,
      );
    });
  return { ...layer, tools: place(layer.tools), cubes: place(layer.cubes) };
}

function visiblePart(cube: Cube, { access }: Reach): Cube | undefined {
  if (access.namesHidden([cube.schema, cube.table, cube.description])) return undefined;
  const { schema, name } = tableIn(access.structure, cube);
  const visible = <Member>(members: Record<string, Member>): Record<string, Member> =>
    Object.fromEntries(Object.entries(members).filter((member) => !access.namesHidden([schema, name, member])));
  const measures = visible(cube.measures);
  return Object.keys(measures).length > 0 ? { ...cube, measures, dimensions: visible(cube.dimensions) } : undefined;
}

/** Leaves out whatever names a hidden table or column, or belongs to a connection that the session lacks. */
export async function offerLayer(layer: Layer, session: Session): Promise<LayerOffer> {
  const reaches = await reachAll(session);
  const isVisible = (item: unknown): boolean => reaches.every(({ access }) => !access.namesHidden(item));
  const tools = reaches.flatMap((on) => {
    const isOwn = ({ connection }: { connection?: string }): boolean => connection === on.source.name;
    const declared = layer.tools.filter((tool) => isOwn(tool) && !on.access.namesHidden(tool));
    const cubes = layer.cubes.filter(isOwn).flatMap((cube) => visiblePart(cube, on) ?? []);
    return [...declared.map((tool) => declaredTool(tool, on)), ...cubes.map((cube) => cubeTool(cube, on))];
  });
  return { tools, prompts: layer.prompts.filter(isVisible), glossary: layer.glossary.filter(isVisible) };
}
