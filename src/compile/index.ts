export type { Binding } from './binding';
export { compileDocument, type CheckedStep, type CompiledDocument } from './document';
export type { StepDictionary } from './wording';
