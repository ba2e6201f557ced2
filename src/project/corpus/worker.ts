import { parentPort, workerData } from 'node:worker_threads';
import { messageOf, type ReadOptions } from '../../import';
import { loadProject, type ProjectOptions } from '../project';
import { doJob, type JobName, type Library, type Surroundings } from './jobs';
import { projectKey } from './keys';

export interface WorkerSetup {
  reading: ReadOptions;
  /** Bindings hold functions, which cannot be sent, so each worker loads the project itself. */
  options: ProjectOptions;
}

export interface Request {
  name: JobName;
  input: unknown;
  /** Only when it has changed. */
  library?: Library;
}

/** The first one says that the worker is ready. */
export type Reply = { output: unknown } | { error: string };

const { reading, options } = workerData as WorkerSetup;
const reply = (message: Reply): void => parentPort?.postMessage(message);

let loaded: ReturnType<Surroundings['project']> | undefined;
const surroundings: Surroundings = {
  reading,
  library: new Map(),
  project: () => (loaded ??= loadProject(options).then((project) => ({ project, key: projectKey(project) }))),
};

parentPort?.on('message', ({ name, input, library }: Request) => {
  if (library) surroundings.library = library;
  doJob(name, input, surroundings).then(
    (output) => reply({ output }),
    (error: unknown) => reply({ error: messageOf(error) }),
  );
});
reply({ output: undefined });
