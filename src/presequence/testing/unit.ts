import { simulatedLink } from '../../../drivers/simulated';
import { Facility, type Scenario } from '../../lab';
import { BENCH, MemoryJournal } from '../../lab/testing/bench';
import { decodeJru, fromHex, LEVELS, MODES, unwrapJru } from '../../language';

/** A lab with the simulated on-board. What the unit is in is read from its juridical records, which a pre-sequence never sees. */
export function labWithUnit(scenario?: Scenario, link = simulatedLink(BENCH.unit)) {
  const journal = new MemoryJournal();
  const facility = new Facility({ link, bench: BENCH, scenario, seed: 1, journal });
  const records = () =>
    journal.of('adaptor').flatMap(({ port, hex }) => {
      if (port !== 'JRI') return [];
      const decoded = decodeJru(unwrapJru(fromHex(hex))!, '3.1.0');
      if (!decoded.ok) throw new Error(decoded.error.message);
      return [decoded.value];
    });
  const state = () => {
    const { M_LEVEL, M_MODE, NID_LRBG, L_DOUBTOVER, Q_SCALE } = records().at(-1)!;
    return { level: LEVELS[M_LEVEL], mode: MODES[M_MODE], lrbg: NID_LRBG, doubt: L_DOUBTOVER * 10 ** (Q_SCALE - 1) };
  };
  return { facility, journal, records, state };
}
