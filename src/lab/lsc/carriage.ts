// What becomes of an input for which a bench has no wire. None that a run depends on is ever left out silently.
import { isDeepStrictEqual } from 'node:util';
import { TEST_MESSAGES, type TestMessage } from '../../language';
import type { BenchFacts } from '../../record/bench';
import { defaultSettings, type Settings } from '../scenario';

/** TIU-3 carries the same as TDA (table 6). */
const ON_TIU_3: Record<number, number> = { 80: 30, 81: 31, 82: 32 };
const NO_SET_SPEED = 2;

/** What the unit is told in the initial communication only. */
export function initialFacts({ trainDataFrom, train }: Settings): Record<string, unknown> {
  const { dataEntry, tractionCutOffInterface, serviceBrakeInterface, serviceBrakeFeedback } = train;
  const specialBrakes = Object.keys(train.specialBrakes).sort().join();
  return {
    trainDataFrom,
    dataEntry,
    tractionCutOffInterface,
    serviceBrakeInterface,
    serviceBrakeFeedback,
    specialBrakes,
  };
}

/** The message in a form that the bench carries, if there is one. */
export function carried(message: TestMessage, { link }: BenchFacts): TestMessage | undefined {
  if (!link?.uncarried.includes(message.NID_TEST_MESSAGE)) return message;
  const other = ON_TIU_3[message.NID_TEST_MESSAGE];
  return other && !link.uncarried.includes(other)
    ? ({ ...message, NID_TEST_MESSAGE: other } as TestMessage)
    : undefined;
}

/** Whether a message says no more than what holds unless a test asks for something else. */
export function isRoutine(message: TestMessage, settings: Settings, bench: BenchFacts): boolean {
  const usual = defaultSettings(bench);
  if (message.NID_TEST_MESSAGE === 12) return message.M_SETSPEED_ST === NO_SET_SPEED;
  if (message.NID_TEST_MESSAGE === 70) return settings.coldMovement === usual.coldMovement;
  if (message.NID_TEST_MESSAGE !== 80 && message.NID_TEST_MESSAGE !== 82) return false;
  return isDeepStrictEqual(initialFacts(settings), initialFacts(usual));
}

export const titleOf = (message: TestMessage): string => TEST_MESSAGES[message.NID_TEST_MESSAGE].title;
