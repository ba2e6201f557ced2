import type { TemporaryStop } from '../authority/ends';
import type { OnboardFunction } from '../kernel/function';
import { metres } from '../kernel/information';
import type { Kernel, TrainData } from '../kernel/kernel';
import type { Packet } from '../kernel/language';
import { locate } from '../profiles/reading';
import { derived } from '../supervision/derived';

type Change = NonNullable<Packet<70>['changes']>[number] & TemporaryStop;

/** By Q_SUITABILITY. */
const TEXTS = [
  'Route unsuitable - loading gauge',
  'Route unsuitable - axle load category',
  'Route unsuitable - traction system',
] as const;

/** 3.12.2.3. */
function suits(change: Change, train: TrainData): boolean {
  switch (change.Q_SUITABILITY) {
    case 0:
      return train.M_LOADINGGAUGE > 0 && ((change.M_LINEGAUGE >> (train.M_LOADINGGAUGE - 1)) & 1) === 1;
    case 1:
      return train.M_AXLELOADCAT <= change.M_AXLELOADCAT;
    default:
      return train.tractionSystems.some(
        (system) => system.M_VOLTAGE === change.M_VOLTAGE && system.NID_CTRACTION === change.NID_CTRACTION,
      );
  }
}

/** Route suitability (3.12.2). */
export class RouteSuitability implements OnboardFunction {
  private stored: readonly Change[] = [];

  private readonly unsuitable = derived(
    () => [this.stored, this.kernel.trainData],
    () => {
      const { trainData } = this.kernel;
      return this.stored
        .filter((change) => trainData && !suits(change, trainData))
        .sort((a, b) => a.start.at - b.start.at);
    },
  );

  constructor(private readonly kernel: Kernel) {}

  /** The closest unsuitability, which is both EOA and SvL (3.12.2.4). */
  get next(): TemporaryStop | undefined {
    return this.stored.length > 0 ? this.unsuitable()[0] : undefined;
  }

  readonly accepts: OnboardFunction['accepts'] = {
    routeSuitability: (information) => {
      const packet = information.content;
      if (packet.Q_TRACKINIT === 1) return this.deleteBeyond(information.at(metres(packet, packet.D_TRACKINIT)).at);
      // 3.7.3.1 h to j
      const changes = locate(information, packet, packet.changes, ({ D_SUITABILITY }) => D_SUITABILITY);
      const kept = this.stored.filter((old) =>
        changes.every(({ Q_SUITABILITY }) => Q_SUITABILITY !== old.Q_SUITABILITY),
      );
      this.stored = [...kept, ...changes.map((change) => ({ ...change, isSvl: true }))];
    },
  };

  readonly deletes = { routeSuitability: (): void => this.deleteBeyond(-Infinity) };

  deleteBeyond(at: number): void {
    this.stored = this.stored.filter(({ start }) => start.at < at);
    this.show();
  }

  cycle(): void {
    if (this.stored.length > 0) this.show();
  }

  private show(): void {
    const unsuitable = this.kernel.isActive('authority') ? this.unsuitable() : [];
    TEXTS.forEach((text, kind) =>
      this.kernel.dmi.status(
        text,
        unsuitable.some(({ Q_SUITABILITY }) => Q_SUITABILITY === kind),
      ),
    );
  }
}
