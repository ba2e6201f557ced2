import type { Origin } from '../position/location';
import type { Fault } from './fault';

export const POSITION_FAULTS: Fault[] = [
  {
    name: 'interval-not-reset',
    clause: '3.6.4.2.2',
    description: 'The confidence interval goes on growing from the first LRBG when a linked group is passed.',
    rules: () => {
      let first: number | undefined;
      return { intervalStart: ({ reading, unlinked }) => (unlinked ? reading : (first ??= reading)) };
    },
  },
  {
    name: 'default-accuracy-20m',
    clause: 'A.3.2',
    description: 'The default location accuracy of a balise group is 20 m, not 12 m.',
    rules: ({ defaultValues }) => ({ defaultValues: { ...defaultValues, Q_NVLOCACC: 20 } }),
  },
  {
    name: 'unlinked-becomes-lrbg',
    clause: '3.6.1.4',
    description: 'A balise group marked as unlinked becomes the LRBG.',
    rules: () => ({ mayBeLrbg: () => true }),
  },
  {
    name: 'trip-refers-to-lrbg',
    clause: '3.6.4.7.1',
    description:
      "An EOA from an unlinked group is supervised with the LRBG's confidence interval, so the trip comes late.",
    rules: () => ({ intervalReference: (lrbg) => lrbg }),
  },
  {
    name: 'ssp-not-relocated',
    clause: '3.6.4.3',
    description: 'An SSP that refers to an earlier LRBG is counted from the current one.',
    rules: () => ({
      originOf: (kind, reference, { lrbg }) =>
        kind === 'ssp' && lrbg && !reference.unlinked ? { place: lrbg.place, unlinked: false } : reference,
    }),
  },
  {
    name: 'tsr-not-relocated',
    clause: '3.6.4.3',
    description: 'The distances of a TSR are counted anew from the next LRBG.',
    rules: () => ({
      originOf: (kind, reference, position) => {
        if (kind !== 'tsr') return reference;
        const { lrbg } = position;
        let next: Origin | undefined;
        const current = (): Origin => (next ??= position.lrbg === lrbg ? undefined : position.lrbg) ?? reference;
        return {
          get place() {
            return current().place;
          },
          get unlinked() {
            return current().unlinked;
          },
        };
      },
    }),
  },
];
