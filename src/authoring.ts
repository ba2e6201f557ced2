// The part of the public entry that bindings, dictionaries and bench files use. It loads without Playwright.
export type { Channel, ChannelContext, ChannelDriver } from '../drivers/channel';
export type { LinkSignal } from './lab/link';
export type { SignalFromUnit } from './language';
export {
  defineBinding,
  type Binding,
  type BindingContext,
  type CaseBinding,
  type StepBinding,
} from './compile/binding';
export { defineScenario, type ScenarioFile, type ScenarioStep } from './compile/scenario';
export type { StepDictionary } from './compile/wording';
export { packets, raw } from './language';
export { defineBench, defineProject, defineSteps, type BenchFile, type ProjectFile } from './project/definitions';
