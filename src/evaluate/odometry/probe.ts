import type { OdometryObservable } from '../../record';
import type { Evidence } from '../evidence/evidence';
import { failed, notJudged, type Outcome } from '../judge/outcome';
import { passIfAlive, type Frame, type Probe } from '../judge/probe';
import type { Match } from '../match/assignment';
import type { Finding, Findings } from '../railway/findings';
import { seconds } from '../text/units';
import { checkDistance, checkInterval, checkSpeed } from './accuracy';
import { dialogueOf } from './dialogue';
import { checkCycle, checkFrames } from './line-checks';
import { Truth } from './truth';

/** Judges a check of an odometer, once its window has closed. With nothing to check, it is not judged. */
export class OdometryProbe implements Probe {
  constructor(
    private readonly evidence: Evidence,
    private readonly observable: OdometryObservable,
  ) {}

  matches(): Match[] {
    return [];
  }

  withoutMatch(frame: Frame): Outcome | undefined {
    if (!frame.closed) return undefined;
    const { checks, breaches, doubts, subject } = this.findings(frame);
    const inWindow = (time: number): boolean => time >= frame.from.time && time <= frame.to.time;
    const first = (list: Finding[]): Finding | undefined => list.find(({ time }) => inWindow(time));
    const [breach, doubt] = [first(breaches), first(doubts)];
    if (breach) return failed(() => ({ text: `at ${seconds(breach.time)} ${breach.text}`, entry: breach.index }));
    if (doubt) return notJudged(`at ${seconds(doubt.time)} ${doubt.text}`, doubt.index);
    const count = checks.filter(inWindow).length;
    if (count === 0) return notJudged(`there were no ${subject} to check`);
    return passIfAlive(this.evidence, this.observable, frame, () => ({ text: `${subject} checked: ${count}` }));
  }

  private findings(frame: Frame): Findings {
    const { observable } = this;
    const { log } = this.evidence.record;
    const turns = dialogueOf(log);
    switch (observable.check) {
      case 'frames':
        return checkFrames(turns);
      case 'cycle':
        return checkCycle(turns, frame);
      case 'distance':
        return checkDistance(turns, new Truth(log), observable, frame);
      case 'interval':
        return checkInterval(turns, new Truth(log), observable);
      case 'speed':
        return checkSpeed(turns, new Truth(log));
    }
  }
}
