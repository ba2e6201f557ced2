import type { Facility } from '../lab';
import { LEVEL_SYMBOLS, type DmiButton, type Level, type Mode } from '../language';
import { usesRadio } from './plan';
import { acknowledgeMode, expectUnit } from './waits';

const DRIVER_ID = '1234';
const TRAIN_RUNNING_NUMBER = '5678';
/** More acts than the longest way through SRS 5.4 has. */
const MOST_ACTS = 30;
const UNLIMITED_DISTANCE = 32767;

/** What a start of mission needs. The trains of a site have it without a facility each. */
export type Cab = Pick<Facility, 'driver' | 'tiu' | 'runUntil' | 'halt'> & {
  train: Pick<Facility['train'], 'parameters'>;
  rbc: Pick<Facility['rbc'], 'id' | 'phone' | 'session'>;
};

type Act = () => Promise<void>;

/**
 * Opens the desk and answers the DMI until it offers Start (S20 of SRS 5.4.3.2). Which questions come depends on what
 * the unit has kept from earlier runs, so the driver follows the windows.
 */
export async function prepareMission(facility: Cab, level: Level, ntc: number): Promise<void> {
  const { driver, tiu } = facility;
  await tiu.set({ cab: 'A' });
  let validated = false;
  const next = (): Act | 'ready' | undefined => nextAct(facility, level, ntc, validated);
  for (let count = 0; count < MOST_ACTS; count++) {
    await expectUnit(facility, 'go on with the start of mission', () => next() !== undefined);
    const act = next();
    if (act === 'ready') return;
    const { window, acknowledgement } = driver.display;
    await act?.();
    validated ||= window === 'Train data validation' && !acknowledgement;
    const moved = (): boolean => driver.display.window !== window || driver.display.acknowledgement !== acknowledgement;
    await expectUnit(facility, `take the driver's input in the ${window} window`, moved);
  }
  throw facility.halt(
    'blocked',
    `The starting conditions were not reached: the start of mission goes round in circles at the ${driver.display.window} window.`,
  );
}

/** What the driver does next. Undefined while the unit is busy. */
function nextAct(
  { driver, rbc, train }: Cab,
  level: Level,
  ntc: number,
  validated: boolean,
): Act | 'ready' | undefined {
  const { window, buttons, symbols, acknowledgement } = driver.display;
  const press = (button: DmiButton): Act | undefined =>
    buttons.includes(button) ? () => driver.press(button) : undefined;
  if (acknowledgement) return () => driver.acknowledge();
  switch (window) {
    case 'Driver ID':
      return () => driver.enter(window, DRIVER_ID);
    case 'Level':
      return () => driver.enter(window, level === 'LNTC' ? { level, ntc } : { level });
    case 'Radio data':
      return press('Enter RBC data');
    case 'RBC data':
      return () => driver.enter(window, { id: rbc.id, phone: rbc.phone });
    case 'Train data': {
      const { length, maxSpeed, brakePercentage, NC_CDTRAIN, NC_TRAIN, M_AXLELOADCAT, M_AIRTIGHT, M_LOADINGGAUGE } =
        train.parameters;
      return () =>
        driver.enter(window, {
          length,
          maxSpeed,
          brakePercentage,
          NC_CDTRAIN,
          NC_TRAIN,
          M_AXLELOADCAT,
          M_AIRTIGHT,
          M_LOADINGGAUGE,
        });
    }
    case 'Train data validation':
      return () => driver.validate();
    case 'Train running number':
      return () => driver.enter(window, TRAIN_RUNNING_NUMBER);
    case 'Main':
      if (!symbols.includes(LEVEL_SYMBOLS[level])) return press('Level');
      if (usesRadio(level) && !rbc.session) return press('Radio data');
      if (buttons.includes('Start')) return 'ready';
      // Start waits until the RBC has acknowledged the Train Data.
      return validated ? undefined : press('Train data');
    default:
      return press('Main') ?? press('Close');
  }
}

/** Selects Start, and goes on in the mode that the level gives a train with no authority (S21 to S24). */
export async function startMission(facility: Facility, level: Level): Promise<void> {
  await facility.driver.select('Start');
  if (usesRadio(level)) {
    await expectUnit(facility, 'request an authority', () => facility.rbc.received(132) !== undefined);
    await facility.rbc.send({ NID_MESSAGE: 2, Q_SCALE: 1, D_SR: UNLIMITED_DISTANCE });
  }
  const mode: Mode = level === 'L0' ? 'UN' : level === 'LNTC' ? 'SN' : 'SR';
  await acknowledgeMode(facility, mode);
}
