import { describeDisplay, type Facility } from '../lab';
import { MODE_SYMBOLS, type Mode } from '../language';

/** Longer than a safe connection may take to set up (40 s, Subset-037). */
const LONGEST_WAIT_MS = 60_000;
/** The longest of the response times of Subset-041 5.2.1 that apply here. */
const RESPONSE_MS = 3000;

/** Waits for something that the unit must do. If it does not, the run is blocked. */
export async function expectUnit(
  facility: Pick<Facility, 'runUntil' | 'halt' | 'driver'>,
  todo: string,
  done: () => boolean,
): Promise<void> {
  if (await facility.runUntil(done, LONGEST_WAIT_MS)) return;
  const dmi = describeDisplay(facility.driver.display);
  throw facility.halt(
    'blocked',
    `The starting conditions were not reached: the unit did not ${todo}. On the DMI, ${dmi}.`,
  );
}

/** Gives the unit time for a response that cannot be seen, or that it need not give. */
export async function allowFor(facility: Facility, done: () => boolean = () => false): Promise<boolean> {
  return facility.runUntil(done, RESPONSE_MS);
}

/** The modes with no symbol can only be given time. */
export async function expectMode(facility: Facility, mode: Mode): Promise<void> {
  const symbol = MODE_SYMBOLS[mode];
  if (symbol) await expectUnit(facility, `enter ${mode}`, () => facility.driver.display.symbols.includes(symbol));
  else await allowFor(facility);
}

/** Acknowledges a mode, and waits until the unit is in it and asks no more. */
export async function acknowledgeMode(facility: Facility, mode: Mode, leadsTo = mode): Promise<void> {
  await facility.driver.acknowledge(mode);
  await expectUnit(
    facility,
    `take the acknowledgement of ${mode}`,
    () => facility.driver.display.acknowledgement !== mode,
  );
  await expectMode(facility, leadsTo);
}
