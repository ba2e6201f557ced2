import type { Fault } from '../faults/fault';

export const INTEGRITY_FAULTS: Fault[] = [
  {
    name: 'integrity-confirmed-after-split',
    clause: '3.6.5.2.3',
    description: 'Integrity is still reported as confirmed when the monitor says that the train is broken (TL_14).',
    rules: ({ monitorState }) => ({
      monitorState: (said, overridden) => monitorState(said === 'broken' ? 'confirmed' : said, overridden),
    }),
  },
  {
    name: 'integrity-delay-ignored',
    clause: '3.6.5.2.5',
    description: "The safe rear end is taken when a confirmation comes, not at the monitor's time stamp (ETCS-1).",
    rules: () => ({ confirmedAt: (_stamp, now) => now }),
  },
  {
    name: 'safe-length-without-interval',
    clause: '3.6.5.2.4',
    description: 'L_TRAININT counts from the estimated front end, and so lacks the confidence interval (TL_8).',
    rules: () => ({ frontForRear: (estimated) => estimated }),
  },
  {
    name: 'integrity-before-train-data-ack',
    clause: '3.6.5.2.3',
    description: 'Integrity is confirmed before the RBC has acknowledged a new train length (TL_22).',
    rules: () => ({ integrityAwaitsTrainData: false }),
  },
  {
    name: 'integrity-override-ignored',
    clause: '3.6.5.2.3',
    description: "The monitor's word is reported although the override switch is on (TL_23).",
    rules: () => ({ monitorState: (said) => said }),
  },
  {
    name: 'silent-monitor-trusted',
    clause: '3.6.5.2.3',
    description: 'The last confirmation of a monitor that has fallen silent counts for 10 s, not 2 s (TL_13).',
    rules: () => ({ monitorSilence: 10 }),
  },
  {
    name: 'driver-integrity-preferred',
    clause: '3.6.5.2.3',
    description: "The driver's confirmation is reported although the monitor confirms integrity too (TL_7).",
    rules: () => ({ monitorBeforeDriver: false }),
  },
  {
    name: 'driver-integrity-repeated',
    clause: '3.6.5.2.3',
    description: "The driver's confirmation goes into every later position report, not into one (ETCS-4).",
    rules: () => ({ driverConfirmsOnce: false }),
  },
  {
    name: 'driver-changes-monitored-length',
    clause: '3.18.3.2',
    description: 'The driver can change the train length while the monitor confirms integrity (TL_19).',
    rules: () => ({ monitorFixesLength: false }),
  },
];
