// The second thread. It says when it is ready, and then answers each task in turn.
import { parentPort, workerData } from 'node:worker_threads';
import { engineNamed } from './engines/index.js';
import { type Input, TASKS, type TaskName } from './sample-tasks.js';

const { dialect } = engineNamed(workerData);

parentPort?.on('message', <Name extends TaskName>({ name, input }: { name: Name; input: Input<Name> }) => {
  parentPort?.postMessage(TASKS[name](dialect, input));
});
parentPort?.postMessage('ready');
