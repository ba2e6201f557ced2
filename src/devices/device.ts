import type { TestMessage, TestMessageOf } from '../language';

export type DeviceKind = 'odometer' | 'detector';

/** A simulated device. It knows only its settings, the test messages SIM-2 and ODO-1, and what comes on its line. */
export interface Device<Settings = object> {
  set(settings: Partial<Settings>): void;
  receive(message: TestMessage): void;
  /** A message of the Odometer FFFIS, from a frame that was whole. */
  hear?(bytes: Uint8Array): void;
}

/** What a sensor is exposed to. Ms, metres and seconds; positive is towards the front of cab A. */
export interface Motion {
  time: number;
  place: number;
  speed: number;
  /** Positive while the speed rises. */
  acceleration: number;
}

const NEGATIVE = 2;
const BRAKING = 1;
const POWER_UP = 1;

export function motionOf(message: TestMessageOf<60>): Motion {
  return {
    time: message.T_TEST * 10,
    place: (message.Q_TEST_DIST === NEGATIVE ? -message.D_TEST : message.D_TEST) / 100,
    speed: (message.Q_TEST_VEL === NEGATIVE ? -message.V_TEST : message.V_TEST) / 1000,
    acceleration: (message.Q_TEST_ACC === BRAKING ? -message.A_TEST : message.A_TEST) / 1000,
  };
}

export const powersUp = (message: TestMessageOf<2>): boolean => message.M_POWERUPEVC === POWER_UP;
