// Two trains of 200 m, each with the braking figures that the SRS gives for it. m/s2 and seconds.
import type { Scenario } from 'playwright-etcs';

export interface BrakingTrain {
  name: string;
  tag: string;
  scenario: Scenario;
  /** A_brake_safe, up to 120 km/h. */
  safe: number;
  /** T_be and T_bs for a stop, and the factor on both for a target speed above 0. */
  emergencyTime: number;
  serviceTime: number;
  kto: number;
  /** The per cent that count on a falling gradient. */
  rotatingMass: number;
}

/** A passenger train in P with a brake percentage of 135, under the default Kv_int, Kr_int and Kt_int of A.3.2. */
export const LAMBDA: BrakingTrain = {
  name: 'lambda',
  tag: '@3.13.6.2.1.4',
  scenario: { train: { brakePercentage: 135 } },
  safe: 0.7 * 0.9 * (0.0075 * 135 + 0.076), // A.3.7.4
  emergencyTime: 1.1 * (2.3 + 0.17 * 4 ** 2), // A.3.8.1
  serviceTime: 3 + 1.5 * 2 + 0.1 * 2 ** 2, // A.3.9.1
  kto: 1.2, // A.3.8.5
  rotatingMass: 2, // M_rotating_min
};

/** Its Kdry_rst is 0.8 at the default confidence level, which is the last. The lab's brakes build up evenly after 0.1 s. */
export const GAMMA: BrakingTrain = {
  name: 'gamma',
  tag: '@3.13.6.2.1.7',
  scenario: {
    trainDataFrom: 'external',
    train: {
      brakeModel: 'gamma',
      emergencyDeceleration: 1.2,
      dryFactor: [1, 1, 0.95, 0.95, 0.9, 0.9, 0.85, 0.85, 0.85, 0.8],
      emergencyBuildUp: 3,
      serviceBuildUp: 4,
      rotatingMass: 10,
    },
  },
  safe: 0.8 * 1.2,
  emergencyTime: 0.1 + 3 / 2,
  serviceTime: 0.1 + 4 / 2,
  kto: 1,
  rotatingMass: 10,
};
