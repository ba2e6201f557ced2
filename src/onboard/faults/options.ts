import type { Fault } from './fault';

/** Faults of Euroloop, radio infill and the STM control function. SRS 3.15.6.2 makes Subset-035 binding. */
export const OPTION_FAULTS: Fault[] = [
  {
    name: 'any-loop-accepted',
    clause: '3.9.2.6',
    description: 'Information is taken from a loop that has another identity than the announced one.',
    rules: () => ({ acceptsLoop: () => true }),
  },
  {
    name: 'no-loop-record',
    clause: '3.20.1.2',
    description: 'JRU message 7, MESSAGE FROM EUROLOOP, is not written.',
    record: (body) => (body.NID_MESSAGE === 7 ? undefined : body),
  },
  {
    name: 'no-infill-exit-report',
    clause: '3.9.3.10',
    description: 'The radio infill unit is not told that the main signal has been passed.',
    rules: () => ({ reportsInfillExit: false }),
  },
  {
    name: 'any-stm-version',
    clause: '3.15.6.2',
    description: 'An STM of an incompatible version is not disconnected (Subset-035 7.1.2.2).',
    rules: () => ({ speaksStmVersion: () => true }),
  },
  {
    name: 'no-stm-hot-standby',
    clause: '3.15.6.2',
    description: 'The STM of an announced level is not ordered to Hot Standby (Subset-035 10.3.2.4 A6).',
    rules: () => ({ preparesStm: false }),
  },
  {
    name: 'stm-stays-active',
    clause: '3.15.6.2',
    description: 'The STM is not ordered to Cold Standby when its level is left (Subset-035 10.3.2.4 B4a).',
    rules: () => ({ stmOrderOnLeaving: undefined }),
  },
  {
    name: 'late-stm-timeout',
    clause: '3.15.6.2',
    description: 'An STM gets 10 s, not 5 s, to report Data Available (Subset-035 10.3.2.4 D16).',
    rules: () => ({ stmAnswerTime: () => 10 }),
  },
  {
    name: 'no-brake-without-stm',
    clause: '3.15.6.2',
    description: 'The train is not braked in SN when its STM is not available (Subset-035 10.3.3.4).',
    rules: () => ({ brakesWithoutStm: false }),
  },
  {
    name: 'standby-stm-brakes',
    clause: '3.15.6.2',
    description: 'An STM that is not active can cut the traction and command the brakes (Subset-035 5.3.1.1).',
    rules: () => ({ obeysStm: () => true }),
  },
];
