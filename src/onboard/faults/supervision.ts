import { KMH } from '../braking';
import type { TimerKind } from '../authority/movement-authority';
import type { Fault } from './fault';

const neverExpires = (name: string, clause: string, timer: TimerKind): Fault => ({
  name,
  clause,
  description: `The ${timer} timer of an MA never expires.`,
  rules: ({ timeout }) => ({ timeout: (kind, seconds) => (kind === timer ? Infinity : timeout(kind, seconds)) }),
});

const lateLimit = (name: string, limit: 'warning' | 'sbi' | 'ebi', title: string): Fault => ({
  name,
  clause: '3.13.9.2.3',
  description: `The ceiling limit for ${title} is 5 km/h too high.`,
  rules: ({ ceilingMargins }) => ({
    ceilingMargins: { ...ceilingMargins, [limit]: (speed: number) => ceilingMargins[limit](speed) + 5 * KMH },
  }),
});

/** Faults in the MA, the speed restrictions, speed and distance monitoring, and what the driver is told of the track. */
export const SUPERVISION_FAULTS: Fault[] = [
  {
    name: 'coverage-ends-at-eoa',
    clause: '3.7.2.3.1',
    description: 'An MA is accepted although the SSP and the gradient end before its supervised location.',
    rules: () => ({ fullLength: (ma) => ma.end }),
  },
  neverExpires('end-section-timer-never-expires', '3.8.4.1.2', 'end section'),
  neverExpires('section-timer-never-expires', '3.8.4.2.2', 'section'),
  neverExpires('loa-timer-never-expires', '3.8.4.3.2', 'LOA'),
  neverExpires('overlap-timer-never-expires', '3.8.4.4.2', 'overlap'),
  {
    name: 'emergency-stop-rejected-early',
    clause: '3.10.2.2',
    description: 'A conditional emergency stop is rejected once the max safe front end has passed its location.',
    rules: () => ({ hasPassedStop: (position, stop) => position.maxFront(stop) > stop.at }),
  },
  {
    name: 'no-train-length-delay',
    clause: '3.11.3.1.3',
    description: 'The speed rises when the front end leaves a restriction that holds until the rear end has left.',
    rules: () => ({ trainLengthDelay: () => 0 }),
  },
  {
    name: 'train-category-ignored',
    clause: '3.11.3.2.6',
    description: 'The basic SSP is used whatever the categories of the train.',
    rules: () => ({ staticSpeed: ({ V_STATIC }) => 5 * V_STATIC }),
  },
  {
    name: 'axle-load-own-category-ignored',
    clause: '3.11.4.3',
    description: 'An axle load speed binds only the trains that are heavier than its category.',
    rules: ({ axleLoadSpeed }) => ({ axleLoadSpeed: (area, category) => axleLoadSpeed(area, category - 1) }),
  },
  {
    name: 'non-revocable-tsr-replaced',
    clause: '3.11.5.9',
    description: 'A non-revocable TSR replaces the one that came before it.',
    rules: () => ({ supersedesTsr: (id, stored) => id === stored }),
  },
  {
    name: 'track-condition-ends-at-front',
    clause: '3.12.1.2.1',
    description: 'A track condition ends when the front end has left it, in place of the rear end.',
    rules: () => ({ conditionRear: (position, end) => position.minFront(end) }),
  },
  {
    name: 'text-never-brakes',
    clause: '3.12.3.4.7',
    description: 'No brake is commanded for a text that is not acknowledged in time.',
    rules: () => ({ textBrakes: [] }),
  },
  {
    name: 'gradient-ignored',
    clause: '3.13.4.1.1',
    description: 'The braking curves take the track to be level.',
    rules: ({ decelerations }) => ({
      decelerations: (model, track) => decelerations(model, { ...track, gradients: [] }),
    }),
  },
  {
    name: 'reduced-adhesion-ignored',
    clause: '3.13.6.2.1.3',
    description: 'The safe deceleration is not limited on slippery rail.',
    rules: ({ decelerations }) => ({
      decelerations: (model, track, gradient) => decelerations(model, { ...track, slippery: [] }, gradient),
    }),
  },
  {
    name: 'length-factor-ignored',
    clause: '3.13.6.2.1.4',
    description: 'The safe deceleration of a lambda train lacks the correction factor Kr_int.',
    rules: ({ brakeModel }) => ({
      brakeModel: (train, values) => brakeModel(train, { ...values, kr: [{ from: 0, value: 1 }] }),
    }),
  },
  {
    name: 'confidence-level-ignored',
    clause: '3.13.6.2.1.7',
    description: 'The safe deceleration of a gamma train takes Kdry_rst for the lowest confidence level.',
    rules: ({ brakeModel }) => ({
      brakeModel: (train, values) => brakeModel(train, { ...values, confidenceLevel: 0 }),
    }),
  },
  lateLimit('warning-limit-too-high', 'warning', 'the warning'),
  lateLimit('sbi-limit-too-high', 'sbi', 'service brake intervention'),
  lateLimit('ebi-limit-too-high', 'ebi', 'emergency brake intervention'),
  {
    name: 'indication-too-late',
    clause: '3.13.9.3.6.2',
    description: "The indication time lacks the driver's reaction time of 4 s.",
    rules: ({ targetTimes }) => ({
      targetTimes: (model, shorten) => {
        const { toStop, toSlow } = targetTimes(model, shorten);
        return {
          toStop: { ...toStop, indication: toStop.indication - 4 },
          toSlow: { ...toSlow, indication: toSlow.indication - 4 },
        };
      },
    }),
  },
  {
    name: 'release-speed-too-high',
    clause: '3.13.9.4.3',
    description: 'A release speed from the trackside or the national values is taken 5 km/h too high.',
    rules: ({ givenReleaseSpeed }) => ({
      givenReleaseSpeed: (code, national) => givenReleaseSpeed(code, national) + 5,
    }),
  },
  {
    name: 'trip-by-estimated-front',
    clause: '3.13.10.2.6',
    description: 'The train is tripped as soon as its estimated front end passes the EOA.',
    rules: () => ({ tripPosition: (position) => position.front }),
  },
  {
    name: 'emergency-brake-released-early',
    clause: '3.13.10.3.3',
    description: 'The emergency brake is released at the permitted speed although the national value says standstill.',
    rules: () => ({ mayReleaseEarly: () => true }),
  },
  {
    name: 'roll-away-distance-too-long',
    clause: '3.14.2.4',
    description: 'The train may roll 10 m further than the national value allows.',
    rules: ({ rollAwayDistance }) => ({ rollAwayDistance: (national) => rollAwayDistance(national) + 10 }),
  },
  {
    name: 'post-trip-distance-unlimited',
    clause: '4.4.14.1.3',
    description: 'The distance run backwards in Post Trip is not supervised.',
    rules: () => ({ postTripDistance: () => Infinity }),
  },
];
