export * from './authoring';

export { etcs, type EtcsConfigOptions } from '../fixtures/config';
export { withEtcs } from '../fixtures/existing-config';
export { expect, expectLater } from '../fixtures/expect';
export type { Integrity } from '../fixtures/integrity';
export type { Lab } from '../fixtures/lab';
export { mergeTests, test, type EtcsFixtures, type EtcsOptions } from '../fixtures/test';
export type { Declared, WindowOptions } from '../fixtures/window';

export type {
  Armed,
  BaliseGroup,
  Driver,
  Euroloop,
  Loop,
  Rbc,
  Riu,
  Scenario,
  Stm,
  Track,
  Train,
  TrainInterface,
  Trigger,
} from './lab';
export type { Level, Mode, Telegram, TrackMessage, TrackPacket } from './language';
export type { StartOptions } from './presequence';
export type { Condition, Conditions, Content, DmiPattern } from './record';
