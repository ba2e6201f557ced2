import type { ModeArea, OnboardFunction } from '../kernel/function';
import { metres, type Information } from '../kernel/information';
import type { Kernel } from '../kernel/kernel';
import { Profile } from '../profiles/profile';
import { locate } from '../profiles/reading';

export interface ProfileArea extends ModeArea {
  /** Q_MAMODE: the start is the SvL as well as the EOA. */
  readonly isSvl: boolean;
}

const MODES = [
  { mode: 'OS', national: 'V_NVONSIGHT' },
  { mode: 'SH', national: 'V_NVSHUNT' },
  { mode: 'LS', national: 'V_NVLIMSUPERV' },
] as const;

/** The areas of the mode profile that comes with an MA, if one does. */
export function readModeProfile(information: Information, kernel: Kernel): ProfileArea[] {
  const packet = information.packets.find((other) => other.NID_PACKET === 80);
  if (!packet) return [];
  return locate(information, packet, packet.areas, ({ D_MAMODE }) => D_MAMODE).flatMap(({ start, ...area }) => {
    const kind = MODES[area.M_MAMODE];
    if (!kind) return [];
    const endless = kind.mode === 'SH' || area.L_MAMODE === 32767;
    return {
      mode: kind.mode,
      acknowledgeFrom: start.plus(-metres(packet, area.L_ACKMAMODE)),
      start,
      end: start.plus(endless ? Infinity : metres(packet, area.L_MAMODE)),
      get speed(): number {
        return area.V_MAMODE === 127 ? kernel.national[kind.national] : 5 * area.V_MAMODE;
      },
      isSvl: area.Q_MAMODE === 1,
    };
  });
}

/** The first area whose start is supervised as the EOA, since its mode is not entered (5.7.3.4, 5.9.3.5, 5.19.3.5). */
export function areaAhead(areas: readonly ProfileArea[], { mode, position }: Kernel): ProfileArea | undefined {
  return areas.find((area) => area.mode !== mode && area.start.at > position.maxFront(area.start));
}

/** The stored mode profile (3.12.4). The acknowledgements and transitions are procedures of their own. */
export class ModeProfile implements OnboardFunction {
  /** The speed of the area by which Shunting was entered, which outlives the profile (3.11.7.1.1). */
  shuntingSpeed: number | undefined;
  private readonly stored = new Profile<ProfileArea>();

  constructor(private readonly kernel: Kernel) {}

  get areas(): readonly ProfileArea[] {
    return this.stored.items;
  }

  /** 3.12.4.3. */
  take(information: Information): void {
    const from = information.at(information.infill ? 0 : -Infinity);
    this.stored.replace({ from, items: readModeProfile(information, this.kernel) });
  }

  readonly deletes = {
    modeProfile: (): void => {
      const { mode, position } = this.kernel;
      const entered = this.areas.find((area) => area.mode === 'SH' && area.acknowledgeFrom.at <= position.maxFront());
      if (mode !== 'SH' && mode !== 'PS') this.shuntingSpeed = undefined;
      else if (entered) this.shuntingSpeed = entered.speed;
      this.stored.clear();
    },
  };

  deleteBeyond(at: number): void {
    this.stored.cut(this.kernel.position.locate(at));
  }
}
