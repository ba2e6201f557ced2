import type { SiteFile } from '../../src/site';

/**
 * An invented junction of three lines, with a chainage that begins below zero, three RBCs, and other options.
 *
 *   LNTC ──┤── coast ── Coast|Core ──J1── trunk ──J2── city ── Core|City ──├── L2
 *                                   /               \
 *                     ── hill ─────/                 \── depot
 */
export default {
  format: 1,
  name: 'Junction',
  country: 64,
  rbcs: [
    { id: 'Core', number: 7, phone: '7' },
    { id: 'Coast', number: 8, phone: '8' },
    { id: 'City', number: 9, phone: '9' },
  ],
  tracks: [
    { id: 'coast', from: -3500, to: 0, speed: 100 },
    { id: 'hill', from: -2400, to: 0, speed: 80 },
    { id: 'trunk', from: 0, to: 160, speed: 100 },
    { id: 'city', from: 160, to: 3600, speed: 160 },
    { id: 'depot', from: 160, to: 1100, speed: 30 },
  ],
  points: [
    {
      id: 'J1',
      at: 0,
      toe: 'trunk',
      normal: 'hill',
      reverse: 'coast',
      foulingPoint: -70,
      releasePoints: { toe: 5, normal: -70, reverse: -90 },
    },
    {
      id: 'J2',
      at: 160,
      toe: 'trunk',
      normal: 'depot',
      reverse: 'city',
      foulingPoint: 200,
      releasePoints: { toe: 140, normal: 210, reverse: 230 },
    },
  ],
  baliseGroups: [
    ...[-3200, -2650, -2000, -1250, -600, -130].map((at, index) => ({
      id: 100 + index,
      track: 'coast',
      at,
      accuracy: 5,
    })),
    ...[-2300, -1700, -900, -400].map((at, index) => ({ id: 200 + index, track: 'hill', at, accuracy: 0 })),
    ...[300, 950, 1700, 2300, 3300].map((at, index) => ({ id: 300 + index, track: 'city', at })),
    ...[260, 700].map((at, index) => ({ id: 400 + index, track: 'depot', at, accuracy: 12 })),
  ],
  // The hole and the area adjoin, and no train may stop between them.
  radioHoles: [{ id: 'gorge', kind: 'static', track: 'hill', from: -1500, to: -1300 }],
  exclusionAreas: [{ id: 'bridge', track: 'hill', from: -1260, to: -1150 }],
  shuntingAreas: [{ id: 'shed', kind: 'permanent', track: 'depot', from: 900, to: 1100 }],
  reversingAreas: [{ id: 'ramp', track: 'city', from: 500, to: 600, heading: 'down', distance: 250, speed: 20 }],
  levelBorders: [
    { id: 'frontier', track: 'coast', at: -2800, level3: 'above', outside: 'LNTC', ntc: 20, callGroup: 100 },
    { id: 'suburb', track: 'city', at: 2900, level3: 'below', outside: 'L2', callGroup: 304 },
  ],
  handoverBorders: [
    { id: 'dunes', track: 'coast', at: -1400, below: 'Coast', above: 'Core' },
    { id: 'river', track: 'city', at: 1850, below: 'Core', above: 'City' },
  ],
  routes: [
    { id: 'coast to city', heading: 'up', tracks: ['coast', 'trunk', 'city'] },
    { id: 'depot to hill', heading: 'down', tracks: ['depot', 'trunk', 'hill'] },
  ],
  startPlaces: [
    { id: 'hilltop', track: 'hill', at: -2100, heading: 'up' },
    { id: 'shed door', track: 'depot', at: 760, heading: 'down' },
  ],
  timers: { session: 45, integrity: 30 },
  options: {
    reportPeriod: 5,
    longestAuthority: 1500,
    margin: 0,
    minimumUnknown: 40,
    acceptDriverIntegrity: true,
    firstAuthorityWithoutIntegrity: false,
    extendIntoUnknown: true,
    onIntegrityLost: 'emergency stop',
    extendAfterIntegrityLost: true,
  },
} satisfies SiteFile;
