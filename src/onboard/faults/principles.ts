import { inactive, neverFulfilled, withoutException } from './edits';
import type { Fault } from './fault';

export const PRINCIPLE_FAULTS: Fault[] = [
  {
    name: 'linking-trip-only-brakes',
    clause: '3.16.2.3.1',
    description: 'The linking reaction "train trip" only applies the service brake.',
    rules: () => ({ linkingReactions: ['service brake', 'service brake', 'none'] }),
  },
  {
    name: 'wrong-direction-no-trip',
    clause: '3.16.2.3.2',
    description: 'A linked group that is passed in the unexpected direction does not trip the train.',
    rules: neverFulfilled(66),
  },
  {
    name: 'message-counter-ignored',
    clause: '3.16.2.4.7',
    description: 'A balise group whose message counters differ is accepted.',
    rules: () => ({ countersFit: () => true }),
  },
  {
    name: 'no-brake-on-missed-balise',
    clause: '3.16.2.4.4',
    description: 'With no linking, an inconsistent balise group message applies no service brake.',
    rules: inactive('consistencyBrake'),
  },
  {
    name: 'old-message-accepted',
    clause: '3.16.3.3.3',
    description: 'A radio message is used though its time stamp is not later than the last one.',
    rules: () => ({ isInSequence: () => true }),
  },
  {
    name: 'contact-timer-never-expires',
    clause: '3.16.3.4.1',
    description: 'T_NVCONTACT never expires.',
    rules: () => ({ contactTime: () => Infinity }),
  },
  {
    name: 'national-values-kept-abroad',
    clause: '3.18.2.5',
    description: 'National values stay in force at a balise group of a country that they are not for.',
    rules: () => ({ holdsIn: () => true }),
  },
  {
    name: 'no-report-at-standstill',
    clause: '3.6.5.1.4',
    description: 'No position report is sent when the train reaches standstill.',
    rules: inactive('reportStandstill'),
  },
  {
    name: 'report-parameters-ignored',
    clause: '3.6.5.1.5',
    description: 'The position reports that packet 58 asks for are not sent.',
    rules: inactive('reportAsRequested'),
  },
  {
    name: 'ma-request-not-repeated',
    clause: '3.8.2.6',
    description: 'With no MA request parameters, an MA request that gets no answer is not repeated.',
    rules: () => ({ maRequestCycle: Infinity }),
  },
  {
    name: 'ma-before-train-data-ack',
    clause: '4.8.3',
    description: 'An MA is accepted while the Train Data wait for their acknowledgement.',
    rules: (standard) =>
      (['movementAuthority', 'ssp', 'gradient'] as const).reduce(
        (rules, kind) => ({ ...rules, ...withoutException(kind, 3)(rules) }),
        standard,
      ),
  },
  {
    name: 'higher-version-no-trip',
    clause: '3.17.3.5',
    description: 'A balise of a higher system version X does not trip the train.',
    rules: neverFulfilled(65),
  },
];
