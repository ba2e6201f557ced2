import type { Level, Mode } from '../../language';
import type { OnboardFunction } from '../kernel/function';
import type { Unit } from '../kernel/unit';
import type { Location } from '../position/location';
import { modes } from '../tables/modes';

/** 5.4.6.1. */
const MISSION = modes('FS LS SR OS NL UN SN');
const WITHIN_A_MISSION = modes('TR PT RV');

/** The events that are reported to the RBC (3.6.5.1.4), the end of a mission among them (5.5). */
export class ReportEvents implements OnboardFunction {
  private onMission = false;
  private moving = false;
  private integrityLost = false;
  /** The border at which the train is leaving level 2 or 3. */
  private border: Location | undefined;

  constructor(private readonly unit: Unit) {}

  /** 5.10.3. */
  levelChanged(from: Level, cause: Location | 'driver'): void {
    const { unit } = this;
    const { sessions, reports } = unit;
    const leaves = (from === 'L2' || from === 'L3') && !unit.radioLevel;
    this.border = leaves && cause !== 'driver' ? cause : undefined;
    if (leaves) sessions.abortEstablishing();
    // The mode is still the old one, and UN and SN go with the level.
    if (cause !== 'driver') return reports.request('reportOrderedLevel');
    reports.request('reportSelectedLevel');
    for (const session of sessions.established) {
      if (leaves) session.reportUntil('termination order');
      else if (unit.radioLevel) session.replied('termination order');
    }
  }

  modeEntered(from: Mode): void {
    const { unit } = this;
    const { mode, sessions } = unit;
    const endsMission = this.onMission && (mode === 'SB' || mode === 'SH');
    this.onMission = MISSION.has(mode) || (this.onMission && WITHIN_A_MISSION.has(mode));
    if (!unit.working || mode === 'SB' || mode === 'SH') this.border = undefined;
    if (!unit.working || from === 'NP') return;
    if (endsMission) return this.endMission();
    if (!unit.isActive('reportMode') || (from === 'PS' && mode === 'SH')) return;

    for (const session of sessions.established) {
      // 5.6.2.2 A095.
      if (mode === 'SH' && unit.radioLevel) session.reportUntil('termination order');
      else session.owesReport = true;
    }
    // 3.5.3.4 a, c and g. With a desk open, Stand By leads to a start of mission, which makes its own call.
    if (mode !== 'SB' || !unit.inputs.cab)
      sessions.callForReport(from === 'SB' && this.onMission ? Infinity : undefined);
  }

  cycle(): void {
    const { unit, border } = this;
    const { position, integrity, reports } = unit;
    if (this.moving && position.standstill) reports.request('reportStandstill');
    this.moving = !position.standstill;
    if (!this.integrityLost && integrity.lost) reports.request('reportIntegrityLost');
    this.integrityLost = integrity.lost;
    if (!border || unit.minRear(border) < border.at) return;
    this.border = undefined;
    if (!unit.isActive('reportLevelBorder')) return;
    for (const session of unit.sessions.established) session.reportUntil('termination order');
  }

  /** 5.5.3.1.3, 5.5.4. */
  private endMission(): void {
    const { sessions } = this.unit;
    sessions.abortEstablishing();
    for (const session of sessions.established) {
      session.sendUntil('termination order', () => session.queue.push({ NID_MESSAGE: 150 }));
    }
  }
}
