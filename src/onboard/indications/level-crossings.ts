import type { TemporaryStop } from '../authority/ends';
import { KMH } from '../braking';
import type { OnboardFunction } from '../kernel/function';
import { metres } from '../kernel/information';
import type { Kernel } from '../kernel/kernel';
import type { Location } from '../position/location';
import type { Span } from '../profiles/profile';
import { approach, lowest } from '../supervision/approach';
import type { Monitor } from '../supervision/monitor';
import type { Outlook } from '../supervision/outlook';
import { isEndOfAuthority } from '../supervision/targets';

interface Crossing extends Span, TemporaryStop {
  readonly id: number;
  /** km/h. */
  readonly speed: number;
  /** The start of the stopping area, if the train must stop first. */
  readonly stopFrom: Location | undefined;
  announced: boolean;
}

/** Level crossings that are not protected (3.12.5, 5.16). */
export class LevelCrossings implements OnboardFunction {
  /** Those whose speed has taken the place of the stop, each from where it did. A new array at each change. */
  restricting: readonly Crossing[] = [];
  /** Those whose start is supervised as the EOA, nearest first. */
  private stopping: readonly Crossing[] = [];

  constructor(private readonly kernel: Kernel) {}

  get next(): TemporaryStop | undefined {
    return this.stopping[0];
  }

  readonly accepts: OnboardFunction['accepts'] = {
    levelCrossing: (information) => {
      const packet = information.content;
      this.keep(({ id }) => id !== packet.NID_LX);
      if (packet.Q_LXSTATUS === 0) return;
      const start = information.at(metres(packet, packet.D_LX));
      const crossing = {
        id: packet.NID_LX,
        start,
        end: start.plus(metres(packet, packet.L_LX)),
        isSvl: true,
        speed: 5 * packet.V_LX,
        stopFrom: packet.Q_STOPLX === 1 ? start.plus(-metres(packet, packet.L_STOPLX)) : undefined,
        announced: false,
      };
      this.stopping = [...this.stopping, crossing].sort((a, b) => a.start.at - b.start.at);
    },
  };

  readonly deletes = { levelCrossing: (): void => this.keep(() => false) };

  /** Each cycle, after the monitoring. */
  follow(monitor: Monitor, outlook: Outlook): void {
    const { position, dmi } = this.kernel;
    const isAhead = ({ end }: Crossing): boolean => end.at >= position.minFront(end);
    if (!this.restricting.every(isAhead)) this.keep(isAhead);

    const [next] = this.stopping;
    if (next && this.kernel.isActive('authority')) {
      const { displayed } = monitor;
      next.announced ||= displayed !== undefined && isEndOfAuthority(displayed) && displayed.location === next.start;
      const from = this.substitutedFrom(next, monitor, outlook);
      if (from !== undefined) {
        this.stopping = this.stopping.slice(1);
        this.restricting = [...this.restricting, { ...next, start: position.locate(from) }];
      }
    }
    dmi.symbol('LX01', this.restricting.length > 0 || this.stopping[0]?.announced === true);
  }

  /** 5.16.2.1, 5.16.3.2: the front end from which the speed of the crossing holds, once it does. */
  private substitutedFrom(
    { start, speed, stopFrom }: Crossing,
    monitor: Monitor,
    outlook: Outlook,
  ): number | undefined {
    const { position } = this.kernel;
    if (stopFrom) {
      const stopped = position.standstill && stopFrom.at <= position.front && position.front <= start.at;
      return stopped ? position.front : undefined;
    }
    const { times } = outlook;
    if (!times || outlook.ends.stop?.eoa !== start) return undefined;
    const motion = { ...monitor.motion, speed: speed * KMH };
    const approaches = outlook.targets.filter(isEndOfAuthority).map((end) => approach(end, position, motion, times));
    const first = lowest(approaches, ({ limits, front }) => limits.sbi - front);
    return first && first.front >= first.limits.permitted ? first.front : undefined;
  }

  private keep(wanted: (crossing: Crossing) => boolean): void {
    this.stopping = this.stopping.filter(wanted);
    this.restricting = this.restricting.filter(wanted);
  }
}
