// Sequence 063 of Baseline 2 has no speed profile, and leaves the driver's choices and the speeds shown to prose.
import { defineScenario, type ScenarioStep } from 'playwright-etcs';

const MAX_SPEED = 250;

/** By step: the lowest of the train's speed and of the static and temporary ones in the telegrams (SRS 3.13.7). */
// prettier-ignore
const PERMITTED = {
  268: 200, 269: 150, 270: 100, 271: 150, 272: 200, 277: 200, 278: 150, 280: 200, 286: 180, 293: MAX_SPEED,
  294: MAX_SPEED, 301: MAX_SPEED, 302: 100, 306: MAX_SPEED, 314: MAX_SPEED, 315: 150, 316: 100,
};

const permitted = Object.entries(PERMITTED).map(([step, permittedSpeed]): [string, ScenarioStep] => [
  step,
  { expect: { shows: { permittedSpeed } } },
]);

export default defineScenario({
  format: 1,
  sequences: 'Subset-076-6-3-063_v231',
  // Its restrictions end 197 m after their lengths say, and its speeds change within a few hundred metres.
  lab: {
    train: {
      length: 197,
      maxSpeed: MAX_SPEED,
      acceleration: 3,
      deceleration: 3,
      serviceDeceleration: 2,
      serviceBuildUp: 1,
    },
  },
  speed: 190,
  steps: {
    38: { means: 'The driver presses "Train Data"', covers: [/the only way/] },
    44: { means: ['The driver enters "Train Data"', 'The driver validates "Train Data"'] },
    // In Baseline 2 the train running number is part of the train data.
    47: {
      means: [
        'The driver enters "Train Running Number"',
        'The "Train Data" button is enabled',
        'The "Start" button is enabled',
      ],
    },
    // It is listed after the acknowledgement, and records what came before that.
    55: { since: 50 },
    // The train must be below its category's 150 km/h before that begins at 4000 m.
    109: { distance: 3100, speed: 140 },
    // The service brake that the next step expects needs more than 155.5 km/h.
    110: { speed: 159 },
    ...Object.fromEntries(permitted),
    // No step switches the power off.
    326: { means: 'The on-board equipment is powered off' },
  },
});
