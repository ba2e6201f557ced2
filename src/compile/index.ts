export type { Binding } from './binding';
export type { CompileContext } from './context';
export { describeFinding, type Finding } from './finding';
export type { ScenarioFile } from './scenario';
export { compileDocument, type CheckedStep, type CompiledDocument } from './document';
export type { StepDictionary } from './wording';
