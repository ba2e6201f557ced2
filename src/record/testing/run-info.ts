import type { RunInfo } from '..';

export const RUN_INFO: RunInfo = {
  title: 'a run',
  source: 'a.spec.ts',
  requirements: [],
  seed: 1,
  toolVersion: '0.1.0',
  bench: {
    name: 'bench',
    observes: ['JRU', 'DMI', 'TIU', 'RTM'],
    odometryError: 0,
    unit: {
      name: 'unit',
      softwareVersion: '1',
      simulated: true,
      systemVersion: '2.1',
      recorderVersion: '3.1.0',
      engineId: 1,
      antennaOffset: 3,
      odometerAccuracy: { fixed: 5, proportional: 0.05 },
    },
  },
};
