import type { Fault } from '../faults/fault';

const MOVED = 1;

export const ODOMETRY_FAULTS: Fault[] = [
  {
    name: 'counter-wrap-mishandled',
    clause: 'Odometer-FFFIS/1.5.1',
    description: "The kernel takes the odometer's counter to wrap at 134,220,000 cm, and so gains 23 m.",
    rules: () => ({ counterStep: (before, now) => now - before + (now < before ? 134_220_000 : 0) }),
  },
  {
    name: 'silent-odometer-trusted',
    clause: 'Odometer-FFFIS/1.5.3',
    description: 'The kernel goes on with its last measurement when the odometer has failed, or has gone silent.',
    rules: () => ({ odometerSilence: Infinity }),
  },
  {
    name: 'odometer-interval-ignored',
    clause: 'Odometer-FFFIS/1.4.2',
    description: "The kernel's confidence interval does not widen with the odometer's.",
    rules: () => ({ usesOdometerInterval: false }),
  },
  {
    name: 'cold-movement-forgotten',
    clause: '4.11.1.3',
    description: 'Data that a cold movement has left invalid become valid at the next power-up.',
    rules: () => ({ mayRevalidate: () => true }),
  },
  {
    name: 'no-cold-information-trusted',
    clause: '3.15.8.3',
    description: 'Stored data become valid at power-up though the detector has failed, or has no information.',
    rules: () => ({ confirmsStoredData: (coldMovement) => coldMovement !== MOVED }),
  },
];
