import { describe, expect, test } from 'vitest';
import { perform, VALLEY, valleyWith, type Setup } from '../../fixtures/trackside/testing/runs';
import junction from '../../test/support/junction.site';
import { checkSite, type Site } from '../site';
import { TRACKSIDE_FAULTS } from '../trackside';
import { generateTests } from '.';

describe('a second site', () => {
  const site = checkSite(junction);
  const tests = generateTests(site, { bothWays: true, seed: 7 });

  test('has all 14 cases', () => expect(new Set(tests.map(({ testCase }) => testCase)).size).toBe(14));

  test.for(tests)('passes $testCase: $title', async (generated) => {
    const { verdict, reason } = await perform(generated, { site });
    expect([verdict, reason]).toEqual(['passed', undefined]);
  });
});

const data = (change: (site: Site) => unknown): Setup => ({ own: valleyWith(change) });
const fault = (name: string): Setup => ({ fault: name });

/** The case, the start of its test's title, what is wrong in the trackside, and the item that must be named. */
// prettier-ignore
const ERRORS: [string, string, string, Setup, string][] = [
  ['TC-PTS-1', 'points P1, from west to loop', 'a release point 3 m too near', data((it) => (it.points[0]!.releasePoints.reverse -= 3)), 'points P1'],
  ['TC-PTS-1', 'points P2, from loop to middle', 'a release point 3 m too far', data((it) => (it.points[1]!.releasePoints.toe += 3)), 'points P2'],
  ['TC-PTS-1', 'points P3, from yard to middle', 'a fouling point 1 m too near', data((it) => (it.points[2]!.foulingPoint -= 1)), 'points P3'],
  ['TC-PTS-1', 'points P3, from middle to east', 'a fouling point 1 m too far', data((it) => (it.points[2]!.foulingPoint += 1)), 'points P3'],
  ['TC-RadioHole-1', 'radio hole tunnel, heading up', 'a hole 1 m too short', data((it) => (it.radioHoles[0]!.to -= 1)), 'radio hole tunnel'],
  ['TC-RadioHole-1', 'radio hole mast 7, heading down', 'a hole that is missing', data((it) => it.radioHoles.pop()), 'radio hole mast 7'],
  ['TC-RadioHole-1', 'radio hole mast 7, deactivated', 'a dynamic hole as static', data((it) => (it.radioHoles[1]!.kind = 'static')), 'radio hole mast 7'],
  ['TC-SH-1', 'permanent', 'an area 1 m too short', data((it) => (it.shuntingAreas[0]!.to -= 1)), 'shunting area sidings'],
  ['TC-SH-1', 'temporary', 'an area 1 m too long', data((it) => (it.shuntingAreas[1]!.to += 1)), 'shunting area works'],
  ['TC-EoAExclusionArea-1', 'exclusion area viaduct, heading up', 'an area that begins 2 m early', data((it) => (it.exclusionAreas[0]!.from -= 2)), 'exclusion area viaduct'],
  ['TC-EoAExclusionArea-1', 'exclusion area viaduct, heading down', 'no room for the train', fault('exclusion-ignores-train-length'), 'exclusion area viaduct'],
  ['TC-Trans-1', 'level border west gate, from L0', 'a border 3 m out', data((it) => (it.levelBorders[0]!.at += 3)), 'level border west gate'],
  ['TC-Trans-1', 'level border east gate, from L3', 'the wrong level outside', data((it) => (it.levelBorders[1]!.outside = 'L0')), 'level border east gate'],
  ['TC-HO-1', 'handover border summit, from West', 'a border 3 m out', data((it) => (it.handoverBorders[0]!.at += 3)), 'handover border summit'],
  ['TC-HO-1', 'handover border summit, from East', 'a session ended early', fault('handover-ends-at-front'), 'handover border summit'],
  ['TC-TIMER-1', 'timer session', 'a timer 1 s short', data((it) => (it.timers.session -= 1)), 'timer session'],
  ['TC-TIMER-1', 'timer mute', 'a timer 3 s long', data((it) => (it.timers.mute! += 3)), 'timer mute'],
  ['TC-TIMER-1', 'timer detectionLatency', 'a timer 1 s short', data((it) => (it.timers.detectionLatency! -= 1)), 'timer detectionLatency'],
  ['TC-TIMER-1', 'timer detectionLatency', 'a section 1 m too long', data((it) => (it.detectionSections[0]!.stretches[2]!.to += 1)), 'detection section T1'],
  ['TC-TIMER-1', 'timer integrity', 'a timer 3 s long', data((it) => (it.timers.integrity += 3)), 'timer integrity'],
  ['TC-TIMER-1', 'timer of radio hole tunnel', 'a timer 1 s short', data((it) => (it.radioHoles[0]!.transitTime! -= 1)), 'timer of radio hole tunnel'],
  ['TC-LossTI-1', 'integrity confirmed by the driver', 'the option turned', data((it) => (it.options.acceptDriverIntegrity = false)), 'option acceptDriverIntegrity'],
  ['TC-LossTI-1', 'integrity confirmed by the driver', 'a rear end that follows', fault('rear-end-without-integrity'), 'option acceptDriverIntegrity'],
  ['TC-LossTI-1', 'a train that breaks', 'another reaction', data((it) => (it.options.onIntegrityLost = 'emergency stop')), 'option onIntegrityLost'],
  ['TC-Rev-1', 'reversing area cutting, reversed', 'a distance 5 m long', data((it) => (it.reversingAreas[0]!.distance += 5)), 'reversing area cutting'],
  ['TC-Rev-1', 'reversing area cutting, passed', 'an area given up early', fault('reversing-area-left-by-front'), 'reversing area cutting'],
  ['TC-TrackStatus-1', 'a rest', 'a minimum 2 m long', data((it) => (it.options.minimumUnknown += 2)), 'option minimumUnknown'],
  ['TC-TrackStatus-1', 'a rest', 'a minimum 2 m short', data((it) => (it.options.minimumUnknown -= 2)), 'option minimumUnknown'],
  ['TC-FirstMA-2', 'a train with no', 'the option turned', data((it) => (it.options.firstAuthorityWithoutIntegrity = false)), 'option firstAuthorityWithoutIntegrity'],
  ['TC-MA-3', 'an authority', 'the option turned', data((it) => (it.options.extendIntoUnknown = true)), 'option extendIntoUnknown'],
  ['TC-MA-3', 'an authority', 'no On Sight profile', fault('full-supervision-into-unknown'), 'option extendIntoUnknown'],
  ['TC-MA-1', 'route eastbound', 'an authority past the train ahead', fault('authority-past-train-ahead'), 'route eastbound'],
  ['TC-MA-1', 'route westbound', 'a margin 3 m short', data((it) => (it.options.margin -= 3)), 'option margin'],
  ['TC-MA-1', 'the longest', 'a length 10 m short', data((it) => (it.options.longestAuthority -= 10)), 'option longestAuthority'],
  ['TC-FirstMA-1', 'start place platform 1', 'a balise group 5 m out', data((it) => (it.baliseGroups.find(({ id }) => id === 21)!.at += 5)), 'start place platform 1'],
];

describe('an error in the trackside', () => {
  const tests = generateTests(VALLEY);

  test('is tried for each of the 14 cases, and with each fault', () => {
    expect(new Set(ERRORS.map(([testCase]) => testCase)).size).toBe(14);
    expect(ERRORS.flatMap(([, , , setup]) => setup.fault ?? []).sort()).toEqual(
      TRACKSIDE_FAULTS.map(({ name }) => name).sort(),
    );
  });

  test.for(ERRORS)('fails %s (%s) with %s', async ([testCase, title, , setup, item]) => {
    const generated = tests.find((it) => it.testCase === testCase && it.title.startsWith(title))!;
    const { verdict, reason } = await perform(generated, setup);
    expect([verdict, reason]).toEqual(['failed', expect.stringContaining(item)]);
  });
});
