import type { SiteFile } from 'playwright-etcs/trackside';

/**
 * An invented single line with a passing loop and a yard, and every kind of data item.
 *
 *                      loop                                     yard
 *                    /‾‾‾‾‾‾\                                 /‾‾‾‾‾‾‾‾
 *   L0 ──┤── west ──P1─ main ─P2── tunnel ── West|East ── middle ──P3── east ──├── L1
 *       600        2000      2900                 5200            6800        8300
 */
export default {
  format: 1,
  name: 'Valley line',
  country: 352,
  rbcs: [
    { id: 'West', number: 1515, phone: '003521515' },
    { id: 'East', number: 1616, phone: '003521616' },
  ],
  tracks: [
    { id: 'west', from: 0, to: 2000, speed: 120 },
    { id: 'main', from: 2000, to: 2900, speed: 120 },
    { id: 'loop', from: 2000, to: 2900, speed: 60 },
    { id: 'middle', from: 2900, to: 6800, speed: 140 },
    { id: 'east', from: 6800, to: 8900, speed: 120 },
    { id: 'yard', from: 6800, to: 7700, speed: 40 },
  ],
  points: [
    {
      id: 'P1',
      at: 2000,
      toe: 'west',
      normal: 'main',
      reverse: 'loop',
      foulingPoint: 2050,
      releasePoints: { toe: 1990, normal: 2060, reverse: 2065 },
    },
    {
      id: 'P2',
      at: 2900,
      toe: 'middle',
      normal: 'main',
      reverse: 'loop',
      foulingPoint: 2850,
      releasePoints: { toe: 2910, normal: 2840, reverse: 2835 },
    },
    {
      id: 'P3',
      at: 6800,
      toe: 'middle',
      normal: 'east',
      reverse: 'yard',
      foulingPoint: 6845,
      releasePoints: { toe: 6790, normal: 6855, reverse: 6855 },
    },
  ],
  baliseGroups: [
    ...[200, 700, 1200, 1700].map((at, index) => ({ id: 10 + index, track: 'west', at })),
    ...[2100, 2450, 2800].map((at, index) => ({ id: 20 + index, track: 'main', at })),
    ...[2100, 2450, 2800].map((at, index) => ({ id: 30 + index, track: 'loop', at })),
    ...[2950, 3400, 3900, 4400, 4900, 5450, 5900, 6300, 6700].map((at, index) => ({
      id: 40 + index,
      track: 'middle',
      at,
    })),
    ...[6900, 7300, 7750, 8200, 8700].map((at, index) => ({ id: 60 + index, track: 'east', at })),
    ...[6900, 7300].map((at, index) => ({ id: 70 + index, track: 'yard', at })),
  ],
  detectionSections: [
    {
      id: 'T1',
      stretches: [
        { track: 'west', from: 1950, to: 2000 },
        { track: 'main', from: 2000, to: 2080 },
        { track: 'loop', from: 2000, to: 2080 },
      ],
    },
    { id: 'T2', stretches: [{ track: 'middle', from: 4500, to: 4700 }] },
  ],
  radioHoles: [
    { id: 'tunnel', kind: 'static', track: 'middle', from: 3500, to: 3750, transitTime: 60 },
    { id: 'mast 7', kind: 'dynamic', track: 'middle', from: 5950, to: 6150, transitTime: 50 },
  ],
  shuntingAreas: [
    { id: 'sidings', kind: 'permanent', track: 'yard', from: 7400, to: 7700 },
    { id: 'works', kind: 'temporary', track: 'loop', from: 2400, to: 2600 },
  ],
  reversingAreas: [{ id: 'cutting', track: 'middle', from: 4550, to: 4750, heading: 'up', distance: 400, speed: 30 }],
  exclusionAreas: [{ id: 'viaduct', track: 'east', from: 7450, to: 7600 }],
  levelBorders: [
    { id: 'west gate', track: 'west', at: 600, level3: 'above', outside: 'L0', callGroup: 10 },
    { id: 'east gate', track: 'east', at: 8300, level3: 'below', outside: 'L1', callGroup: 64 },
  ],
  handoverBorders: [{ id: 'summit', track: 'middle', at: 5200, below: 'West', above: 'East' }],
  routes: [
    { id: 'eastbound', heading: 'up', tracks: ['west', 'main', 'middle', 'east'] },
    { id: 'westbound', heading: 'down', tracks: ['east', 'middle', 'loop', 'west'] },
  ],
  startPlaces: [
    { id: 'platform 1', track: 'main', at: 2700, heading: 'up' },
    { id: 'platform 2', track: 'loop', at: 2200, heading: 'down' },
    { id: 'yard exit', track: 'yard', at: 7000, heading: 'down' },
  ],
  timers: { session: 90, mute: 20, detectionLatency: 8, integrity: 15 },
  options: {
    reportPeriod: 3,
    longestAuthority: 3000,
    margin: 10,
    minimumUnknown: 15,
    acceptDriverIntegrity: true,
    firstAuthorityWithoutIntegrity: true,
    extendIntoUnknown: false,
    onIntegrityLost: 'none',
    extendAfterIntegrityLost: true,
  },
} satisfies SiteFile;
