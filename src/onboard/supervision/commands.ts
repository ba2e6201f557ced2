import type { Monitoring, SupervisionStatus } from '../../language';
import type { BrakeDemand } from '../kernel/brakes';
import { Exceeded } from './approach';

export interface Conditions {
  readonly monitoring: Monitoring;
  /** The highest limit exceeded, of the ceiling and of every target. In RSM there is only the EBI. */
  readonly exceeded: Exceeded;
  readonly standstill: boolean;
  readonly mayUseServiceBrake: boolean;
  readonly mayCutTraction: boolean;
  /** Q_NVEMRRLS. */
  readonly mayReleaseEarly: boolean;
}

/** The commands to the train and the supervision status (3.13.10.2.2 to 3.13.10.2.5, and tables 5 to 15). */
export class Commands implements BrakeDemand {
  status: SupervisionStatus = 'normal';
  traction = false;
  service = false;
  /** The emergency brake, commanded at the SBI in place of the service brake. */
  private substitute = false;
  private atEbi = false;
  private monitoring: Monitoring = 'CSM';

  get emergency(): boolean {
    return this.atEbi || this.substitute;
  }

  update(conditions: Conditions): void {
    const { monitoring, exceeded, standstill } = conditions;
    const within = exceeded < Exceeded.permitted;
    const revokes = standstill || (within && monitoring !== 'RSM');

    // 3.13.10.6.3, 3.13.10.6.4
    if (revokes || monitoring !== 'TSM') this.traction = false;
    if (revokes || (monitoring === 'RSM' && this.monitoring === 'TSM')) this.service = this.substitute = false;
    if (standstill || (revokes && conditions.mayReleaseEarly)) this.atEbi = false;
    this.monitoring = monitoring;

    if (exceeded >= Exceeded.warning && monitoring === 'TSM' && conditions.mayCutTraction) this.traction = true;
    if (exceeded >= Exceeded.sbi && monitoring !== 'RSM') {
      if (conditions.mayUseServiceBrake) this.service = true;
      else this.substitute = true;
    }
    if (exceeded === Exceeded.ebi) this.atEbi = true;

    if (this.service || this.emergency) this.status = 'intervention';
    else if (within) this.status = monitoring === 'CSM' ? 'normal' : 'indication';
    else if (exceeded === Exceeded.warning) this.status = 'warning';
    else if (this.status !== 'warning') this.status = 'overspeed';
  }
}
