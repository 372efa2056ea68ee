import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { layerSchema } from '../../src/config/layer.js';
import { createDemoShop } from '../../src/demo/shop.js';
import { renderLayer } from '../../src/report/layer.js';
import { overStdio } from '../mcp/serving.js';
import { scratch } from '../support/cli.js';
import { discoverAt } from '../support/discover.js';

it('drafts a layer whose every tool and cube answers under the default profile', async () => {
  const folder = scratch();
  const database = await createDemoShop(folder);
  const text = renderLayer(await discoverAt(database));
  const { tools, cubes, glossary } = layerSchema.parse(parse(text));
  for (const part of [tools, cubes, glossary]) expect(part.length).toBeGreaterThan(0);

  writeFileSync(join(folder, 'layer.yaml'), text);
  const shop = await overStdio(['-d', database, '--layer', 'layer.yaml'], folder);
  for (const { name } of tools) expect((await shop.call(name)).rows.length, name).toBeGreaterThan(0);
  for (const cube of cubes) {
    const args = { measures: Object.keys(cube.measures), dimensions: Object.keys(cube.dimensions) };
    expect((await shop.call(`query_${cube.name}`, args)).rows.length, cube.name).toBeGreaterThan(0);
  }
});
