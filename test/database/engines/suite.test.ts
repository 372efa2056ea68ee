import { engineNamed } from '../../../src/database/engines/index.js';
import { openConnection, testEngines } from '../../support/databases.js';
import { engineSuite } from './suite.js';
import { suiteStatements } from './suite-data.js';

for (const { engine, create } of testEngines) {
  const types = engine === 'mysql' ? { timestamp: 'datetime' } : {};
  const script = suiteStatements(engineNamed(engine).dialect, { types }).join(';\n');
  engineSuite(engine, {
    open: async () => openConnection((await create(script)).url),
    slowQuery: 'SELECT sum(a.id + b.id + c.id) FROM reading a CROSS JOIN reading b CROSS JOIN reading c',
  });
}
