import { byMode } from '../tables/acceptance-by-mode';
import { inactive, keptIn, neverFulfilled } from './edits';
import type { Fault } from './fault';

export const PROCEDURE_FAULTS: Fault[] = [
  {
    name: 'no-sleeping',
    clause: '4.6.3',
    description: 'The sleeping signal does not lead to Sleeping (condition 14).',
    rules: neverFulfilled(14),
  },
  {
    name: 'stop-if-in-sr-ignored',
    clause: '4.4.11.1.3',
    description: 'A balise group that says "stop if in Staff Responsible" does not trip the train.',
    rules: neverFulfilled(54),
  },
  {
    name: 'danger-for-shunting-ignored',
    clause: '4.8.4',
    description: '"Danger for shunting" is rejected in Shunting.',
    rules: ({ acceptanceByMode }) => ({ acceptanceByMode: { ...acceptanceByMode, dangerForShunting: byMode('R') } }),
  },
  {
    name: 'level-order-kept-in-sr',
    clause: '4.10.1.3',
    description: 'An announced level transition is not deleted on entering Staff Responsible.',
    rules: keptIn('levelOrder', 'SR'),
  },
  {
    name: 'cold-movement-ignored',
    clause: '4.11.1.1',
    description: 'The stored position and level become valid at power-up though the train was moved.',
    rules: () => ({ confirmsStoredData: () => true }),
  },
  {
    name: 'end-of-mission-not-repeated',
    clause: '5.5.4.1.1',
    description: 'A radio message that gets no reply, such as End of Mission, is not repeated.',
    rules: () => ({ messageRepetitions: 0 }),
  },
  {
    name: 'override-never-times-out',
    clause: '5.8.4.1',
    description: 'Override does not end when T_NVOVTRP has passed.',
    rules: ({ overrideLimits }) => ({
      overrideLimits: (national) => ({ ...overrideLimits(national), time: Infinity }),
    }),
  },
  {
    name: 'mode-ack-time-15s',
    clause: '5.9.2.4',
    description: 'The service brake for a mode that is not acknowledged comes after 15 s, not 5 s.',
    rules: () => ({ modeAcknowledgementTime: 15 }),
  },
  {
    name: 'level-0-not-acknowledged',
    clause: '5.10.4.4',
    description: 'The driver is not asked to acknowledge a transition to level 0.',
    rules: ({ needsAcknowledgement }) => ({
      needsAcknowledgement: (from, to) => to !== 'L0' && needsAcknowledgement(from, to),
    }),
  },
  {
    name: 'no-trip-without-ma-at-border',
    clause: '5.10.3.4.1',
    description: 'A train that enters level 1, 2 or 3 with no MA is not tripped.',
    rules: neverFulfilled(39),
  },
  {
    name: 'no-report-at-rbc-border',
    clause: '3.15.1.3.1',
    description: 'No position report is sent when the train passes the border between two RBCs.',
    rules: inactive('reportRbcBorder'),
  },
];
