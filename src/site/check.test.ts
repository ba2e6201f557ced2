import { expect, test } from 'vitest';
import { VALLEY, valleyWith } from '../../fixtures/trackside/testing/runs';
import { checkSite, Layout, Regions, type Site } from '.';

// prettier-ignore
const REFUSED: [string, (site: Site) => unknown][] = [
  ['points P1: it is listed twice', (it) => it.points.push(it.points[0]!)],
  ['RBC East: it has the number of RBC West', (it) => (it.rbcs[1]!.number = 1515)],
  ['radio hole tunnel: it names track nowhere, which the site lacks', (it) => (it.radioHoles[0]!.track = 'nowhere')],
  ['level border west gate: it names balise group 99', (it) => (it.levelBorders[0]!.callGroup = 99)],
  ['exclusion area viaduct: it runs from 7450 m to 7400 m', (it) => (it.exclusionAreas[0]!.to = 7400)],
  ['balise group 10: it lies at 2500 m, off track west, which runs from 0 m to 2000 m', (it) => (it.baliseGroups[0]!.at = 2500)],
  ['shunting area sidings: it ends at 7800 m, off track yard', (it) => (it.shuntingAreas[0]!.to = 7800)],
  ['points P1: its toe track must end at 2010 m', (it) => (it.points[0]!.at = 2010)],
  ['points P1: its fouling point at 1950 m is not on its legs', (it) => (it.points[0]!.foulingPoint = 1950)],
  ['points P2: its normal release point at 2851 m lies before its fouling point at 2850 m', (it) => (it.points[1]!.releasePoints.normal = 2851)],
  ['points P3: its toe release point lies at 6810 m, off track middle', (it) => (it.points[2]!.releasePoints.toe = 6810)],
  ['points P9: points P1 end track west there too', (it) => it.points.push({ ...it.points[0]!, id: 'P9' })],
  ['balise group 11: it lies less than 15 m from balise group 10', (it) => (it.baliseGroups[1]!.at = 214)],
  ['detection section T2: it overlaps detection section T1', (it) => it.detectionSections[1]!.stretches.push({ track: 'west', from: 1900, to: 1951 })],
  ['handover border summit: it lies between the release points of points P3', (it) => (it.handoverBorders[0]!.at = 6795)],
  ['route eastbound: track middle does not follow track west, heading up', (it) => it.routes[0]!.tracks.splice(1, 1)],
  ['reversing area cutting: its distance of 199 m is shorter than the area itself', (it) => (it.reversingAreas[0]!.distance = 199)],
  ['handover border summit: it has RBC West on both sides', (it) => (it.handoverBorders[0]!.above = 'West')],
  ['handover border summit: by it track west has East, and by its other side West', (it) => Object.assign(it.handoverBorders[0]!, { track: 'main', at: 2500, below: 'West' })],
  ['level border east gate: by it track west has L1, and by level border west gate L3', (it) => (it.levelBorders[1]!.level3 = 'above')],
  ['RBC East: no handover border leads to it', (it) => it.handoverBorders.pop()],
  ['level border west gate: its call group 11 does not lie outside', (it) => (it.levelBorders[0]!.callGroup = 11)],
  ['level border west gate: "ntc" goes with level LNTC', (it) => (it.levelBorders[0]!.outside = 'LNTC')],
  ['exclusion area viaduct: it lies outside level 3', (it) => Object.assign(it.exclusionAreas[0]!, { from: 8400, to: 8500 })],
  ['timer mute: 90 s is not shorter than the session timer of 90 s', (it) => (it.timers.mute = 90)],
  ['timer integrity: 3 s would run out between two position reports', (it) => (it.timers.integrity = 3)],
  ['timer detectionLatency: a site has it if, and only if', (it) => delete it.timers.detectionLatency],
  ['radio hole tunnel: its 90 s are not shorter than the session timer', (it) => (it.radioHoles[0]!.transitTime = 90)],
  ['track loop, speed: give km/h in steps of 5', (it) => (it.tracks[2]!.speed = 42)],
  ['points P1, at: give whole metres', (it) => (it.points[0]!.at = 2000.5)],
  ['options: Unrecognized key: "magrin"', (it) => Object.assign(it.options, { magrin: 5 })],
  ['format: this release reads format 1', (it) => Object.assign(it, { format: 2 })],
];

test.for(REFUSED)('refuses site data with "%s"', ([message, change]) => {
  expect(() => checkSite(valleyWith(change), 'a.json')).toThrow(`a.json cannot be used. Correct these items:\n`);
  expect(() => checkSite(valleyWith(change))).toThrow(message);
});

test.for([undefined, null, 'text', []])('refuses %j as site data', (data) => {
  expect(() => checkSite(data)).toThrow(/top level/);
});

test('knows the RBC and the level of each place', () => {
  const regions = new Regions(new Layout(VALLEY));
  const places = [
    ['west', 100],
    ['loop', 2500],
    ['middle', 5199],
    ['middle', 5201],
    ['yard', 7000],
    ['east', 8500],
  ] as const;
  expect(
    places.map(
      ([track, at]) => `${regions.rbcAt({ track, at }).id} ${regions.outsideAt({ track, at })?.outside ?? 'L3'}`,
    ),
  ).toEqual(['West L0', 'West L3', 'West L3', 'East L3', 'East L3', 'East L1']);
});
