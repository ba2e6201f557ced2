import type { Context } from './context';
import { COLD_MOVEMENT_STATES, type Settings } from './scenario';

/** Cold Movement Sensor Simulator (Subset-094 6.4.6). */
export class Cms {
  private reported: Settings['coldMovement'] | undefined;

  constructor(private readonly lab: Context) {}

  /** Called at the start and before each power-up. The state goes out upon change. */
  report(): void {
    const state = this.lab.settings.coldMovement;
    if (state === this.reported || this.lab.bench.device) return;
    this.reported = state;
    this.lab.adaptor.transmit('CMS', { NID_TEST_MESSAGE: 70, M_COLDMOVEMENT: COLD_MOVEMENT_STATES.indexOf(state) });
  }
}
