import { describe, expect, it } from 'vitest';
import { LEVELS, MODES, unreachable } from '../language';
import { startIn } from './index';
import { labWithUnit } from './testing/unit';

const combinations = LEVELS.flatMap((level) =>
  MODES.flatMap((mode) =>
    [false, true].flatMap((session) => [false, true].map((linking) => ({ level, mode, session, linking }))),
  ),
).filter((combination) => !unreachable(combination));

describe('a pre-sequence', () => {
  it.each(combinations)(
    'reaches $level $mode, session $session, linking $linking',
    async ({ level, mode, session, linking }) => {
      const { facility, journal, state, records } = labWithUnit();
      const { lrbg } = await startIn(facility, { level, mode, session, linking: linking ? [{ id: 1, at: 500 }] : [] });

      expect(state()).toMatchObject({ level, lrbg: lrbg.lrbg, ...(mode !== 'NP' && { mode }) });
      expect(journal.of('power').at(-1)?.on).toBe(mode !== 'NP');
      expect([facility.rbc.session, facility.train.speed, lrbg.at]).toEqual([session, 0, -100]);
      expect(Math.abs(facility.train.location)).toBeLessThan(0.1);
      expect(Math.max(...journal.of('telegram').map(({ balise }) => balise))).toBeLessThanOrEqual(-20);
      expect(records().filter(({ NID_MESSAGE }) => NID_MESSAGE === 255)).toEqual([]);
      await facility.stop();
      expect(facility.halted).toBeUndefined();
    },
  );

  it.each(['1.0', '1.1', '2.0'] as const)(
    'waits for an RBC of version %s to acknowledge the train data',
    async (version) => {
      const { facility, state, records } = labWithUnit();
      facility.rbc.configure({ version });
      await startIn(facility, { level: 'L2', mode: 'OS' });

      expect(state()).toMatchObject({ level: 'L2', mode: 'OS' });
      expect(records().filter(({ NID_MESSAGE }) => NID_MESSAGE === 2)).toHaveLength(1);
    },
  );
});
