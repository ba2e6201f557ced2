// The simulated on-board as a separate process. Start `etcs onboard --bench` with this file, and give tests the same.
import { defineBench } from 'playwright-etcs';

const tcp = (port: number) => ({ driver: 'tcp', port }) as const;
const wire = { driver: 'wire', port: 30_000 } as const;

export default defineBench({
  format: 1,
  name: 'separate process',
  unit: { simulated: true },
  link: {
    clock: 'lock-step',
    interfaces: {
      SIM: tcp(30_001),
      ODO: tcp(30_002),
      'TIU-1': tcp(30_003),
      'TIU-2': tcp(30_004),
      'TIU-4': tcp(30_005),
      'TIU-5': tcp(30_006),
      CMD: tcp(30_007),
      TDA: tcp(30_008),
      JRI: tcp(30_009),
      BTM: wire,
      LTM: wire,
      RTM: wire,
      STM: wire,
      DMI: wire,
    },
  },
});
