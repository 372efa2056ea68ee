import { expect, it, onTestFinished, vi } from 'vitest';
import { engineNamed } from '../../src/database/engines/index.js';
import { SampleWork } from '../../src/database/sample-work.js';

const sqlite = engineNamed('sqlite');
const column = (name: string, family: 'text' | 'integer') => ({ name, type: family, family, nullable: true });
const columns = [column('id', 'integer'), column('contact', 'text'), column('price', 'text')];
const rows = Array.from({ length: 60 }, (_, at) => [at, `user${at}@example.org`, at % 7 ? `${at},50 €` : null]);
const sample = (whole: boolean) => ({ columns, rows, whole, exact: false });
const texts = columns.map((one, at) => ({ column: one, cells: rows.map((row) => row[at]) }));

const answersOf = (work: SampleWork) =>
  Promise.all([work.run('examine', sample(true)), work.run('examine', sample(false)), work.run('judgeValues', texts)]);

async function withThread(onFailure = vi.fn()) {
  const work = new SampleWork(sqlite);
  onTestFinished(() => work.finish());
  work.expect(1000, onFailure, 2);
  await vi.waitUntil(() => work.run('judgeValues', []).then(() => work.shared > 0), { timeout: 30_000 });
  return work;
}

it('gives the same answers from a second thread', async () => {
  const work = await withThread();
  const before = work.shared;
  const answers = await answersOf(work);
  expect(work.shared - before).toBe(3);
  expect(answers).toEqual(await answersOf(new SampleWork(sqlite)));
  expect(answers[2].map((sensitivity) => sensitivity?.kind)).toEqual([undefined, 'e-mail address', undefined]);
});

it("throws a task's fault to its caller, and loses no other task with the thread", async () => {
  const onFailure = vi.fn();
  const work = await withThread(onFailure);
  const [faulty, others] = await Promise.allSettled([work.run('judgeValues', [{}]), answersOf(work)]);
  expect(faulty).toMatchObject({ status: 'rejected', reason: expect.any(TypeError) });
  expect(others).toEqual({ status: 'fulfilled', value: await answersOf(new SampleWork(sqlite)) });
  expect(onFailure).toHaveBeenCalledOnce();
});
