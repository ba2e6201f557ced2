import type { OnboardFunction } from '../kernel/function';
import type { Kernel } from '../kernel/kernel';
import type { Outlook } from './outlook';
import type { Stores } from './stores';

/** The lowest supervised speed within the MA, shown in Limited Supervision (4.4.19.1.4). */
export class Lssma implements OnboardFunction {
  private hasMarker = false;
  /** When the display is, or was, to be toggled on. */
  private shownAfter = Infinity;
  private shown: number | null = null;

  constructor(
    private readonly kernel: Kernel,
    private readonly stores: Stores,
    private readonly outlook: Outlook,
  ) {}

  readonly accepts: OnboardFunction['accepts'] = {
    // 4.4.19.1.4.8. A marker in the same message comes after the MA.
    movementAuthority: ({ packets }) => {
      const profile = packets.find((packet) => packet.NID_PACKET === 80);
      if (profile?.areas.some(({ M_MAMODE }) => M_MAMODE === 2)) this.hasMarker = false;
    },
    lsMarker: () => {
      this.hasMarker = true;
    },
    lssmaOn: ({ content, time }) => {
      this.shownAfter = time + 1000 * (content.T_LSSMA ?? 0);
    },
    lssmaOff: () => this.toggleOff(),
  };

  readonly deletes = { lssmaOrder: (): void => this.toggleOff() };

  cycle(): void {
    const { kernel } = this;
    const speed = kernel.isActive('lssma') ? this.speedToShow() : null;
    kernel.dmi.set('lowestSupervisedSpeed', speed);
    kernel.dmi.symbol('LS01', speed !== null);
    if (speed !== this.shown) kernel.record({ NID_MESSAGE: 44, V_LSSMA: speed ?? 1023 });
    this.shown = speed;
  }

  private toggleOff(): void {
    this.shownAfter = Infinity;
  }

  private speedToShow(): number | null {
    const { position, national, trainData, time } = this.kernel;
    const { stop, loa } = this.outlook.ends;
    if (!stop && !loa) return null;
    const speed = loa ? Math.min(loa.speed, this.outlook.mrsp.lowestBetween(position.minFront(), loa.location.at)) : 0;
    if (this.hasMarker) return time > this.shownAfter ? speed : null;

    // 4.4.19.1.4.7
    const area = this.stores.modeProfile.areas.find(
      ({ mode, end }) => mode === 'LS' && end.at > position.minFront(end),
    );
    const belowModeSpeed = (loa?.speed ?? 0) < (area?.speed ?? national.V_NVLIMSUPERV);
    return belowModeSpeed && speed < 5 * (trainData?.V_MAXTRAIN ?? Infinity) ? speed : null;
  }
}
