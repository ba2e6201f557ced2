import type { OnboardFunction } from '../kernel/function';
import { metres, type Information } from '../kernel/information';
import type { Unit } from '../kernel/unit';
import type { Location } from '../position/location';

/** The RBC's question whether the track ahead is free (3.15.5). */
export class TrackAheadFree implements OnboardFunction {
  private request: { from: Location; to: Location; rbc: number | undefined; reached: boolean } | undefined;

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    trackAheadFreeRequest: (information: Information<'trackAheadFreeRequest'>) => {
      const { content, radio } = information;
      const from = information.at(metres(content, content.D_TAFDISPLAY));
      this.request = { from, to: from.plus(metres(content, content.L_TAFDISPLAY)), rbc: radio?.rbc, reached: false };
    },
  };

  readonly deletes = { trackAheadFreeRequest: () => void (this.request = undefined) };

  get shown(): boolean {
    return this.request?.reached === true && this.unit.isActive('trackAheadFree');
  }

  confirm(): void {
    this.unit.sessions.with(this.request?.rbc)?.queue.push({ NID_MESSAGE: 149 });
    this.request = undefined;
  }

  cycle(): void {
    const { request } = this;
    if (!request) return;
    const { front } = this.unit.position;
    request.reached ||= front >= request.from.at;
    if (front > request.to.at) this.request = undefined;
  }
}
