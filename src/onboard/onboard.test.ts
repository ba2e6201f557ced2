import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { Mode } from '../language';
import { Monkey } from './testing/monkey';

/** Figure 2 of 4.6.2, read along its rows: the modes that each mode can be entered from. */
const ENTERED_FROM: Partial<Record<Mode, string>> = {
  NP: 'SB PS SH FS LS SR OS SL NL UN TR PT SF SN RV',
  SB: 'NP PS SH FS LS SR OS SL NL UN PT SN RV',
  PS: 'SH',
  SH: 'SB PS FS LS SR OS UN TR PT SN',
  FS: 'SB LS SR OS UN PT SN',
  LS: 'SB FS SR OS UN PT SN',
  SR: 'SB FS LS OS UN PT SN',
  OS: 'SB FS LS SR UN PT SN',
  SL: 'SB PS',
  NL: 'SB SH FS LS SR OS',
  UN: 'SB FS LS SR OS TR SN',
  TR: 'SB SH FS LS SR OS UN SN',
  PT: 'TR',
  SF: 'SB SH FS LS SR OS UN TR PT SN RV',
  IS: 'NP SB PS SH FS LS SR OS SL NL UN TR PT SF SN RV',
  SN: 'SB FS LS SR OS UN TR',
  RV: 'FS LS OS',
};

/** 4.4: the modes that belong to some levels only. */
const USED_IN: Partial<Record<Mode, RegExp>> = {
  ...Object.fromEntries(['FS', 'LS', 'SR', 'OS', 'PT', 'RV'].map((mode) => [mode, /L[123]/])),
  UN: /L0/,
  SN: /LNTC/,
};

it('never throws under random stimuli, makes only transitions of 4.6, and is in no mode that its level lacks', () => {
  const reached = new Set<Mode>();
  const walk = (seed: number) => {
    const monkey = new Monkey(seed);
    for (let step = 0; step < 400 && monkey.states.at(-1)!.mode !== 'IS'; step++) monkey.step();
    const wrong = monkey.states.flatMap(({ mode, level }, index) => {
      const from = monkey.states[index - 1]?.mode ?? mode;
      reached.add(mode);
      if (from !== mode && !ENTERED_FROM[mode]!.includes(from)) return [`${from} to ${mode}`];
      return level && USED_IN[mode]?.test(level) === false ? [`${mode} in ${level}`] : [];
    });
    expect(wrong).toEqual([]);
  };
  fc.assert(fc.property(fc.noShrink(fc.noBias(fc.nat())), walk), { seed: 26, numRuns: 60 });
  expect([...reached].sort()).toEqual(Object.keys(ENTERED_FROM).sort());
}, 60_000);
