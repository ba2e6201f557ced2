export { compileDocuments, type CorpusOptions, type Effort } from './compile';
export { ProgressLine } from './corpus/progress';
export { CODE_ROOT, RESULTS_FOLDER } from './defaults';
export { filesUnder, SPEC_FILE } from './files';
export { generateTests } from './generate';
export { loadProject, type Project } from './project';
export { ProjectError } from './user-files';
