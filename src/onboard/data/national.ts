import type { OnboardFunction } from '../kernel/function';
import { metres, type Information } from '../kernel/information';
import type { Packet } from '../kernel/language';
import type { NationalValues } from '../kernel/national-values';
import type { Unit } from '../kernel/unit';
import type { Location } from '../position/location';

const NOW = 32767;
const INFINITE_DISTANCE = 32767;
const INFINITE_TIME = 255;
const REACTIONS = ['trip', 'service brake', 'none'] as const;

/** National values (3.18.2). */
export class National implements OnboardFunction {
  private pending: { packet: Packet<3>; from: Location; sense: 1 | -1 } | undefined;

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    nationalValues: (information: Information<'nationalValues'>) => {
      const packet = information.content;
      this.pending = undefined;
      if (packet.D_VALIDNV === NOW) return this.apply(inUnits(packet));
      const from = information.at(metres(packet, packet.D_VALIDNV));
      this.pending = { packet, from, sense: information.reversed ? -1 : 1 };
      this.cycle();
    },
  };

  readonly deletes = { pendingNationalValues: () => void (this.pending = undefined) };

  deleteBeyond(at: number): void {
    if (this.pending && this.pending.from.at > at) this.pending = undefined;
  }

  /** 3.18.2.5, 3.18.2.10: falls back to the default values at a group of another country, and says if it did. */
  checkCountry(country: number): boolean {
    this.cycle();
    const { national, rules } = this.unit;
    const countries = national.packet?.countries.map(({ NID_C }) => NID_C);
    if (!countries || rules.holdsIn(countries, country)) return false;
    this.apply(rules.defaultValues);
    return true;
  }

  cycle(): void {
    const { pending } = this;
    if (!pending || (this.unit.position.front - pending.from.at) * pending.sense < 0) return;
    this.pending = undefined;
    this.apply(inUnits(pending.packet));
  }

  private apply(values: NationalValues): void {
    const { unit } = this;
    unit.national = values;
    unit.position.nationalAccuracy = values.Q_NVLOCACC;
    // 3.18.4.6.2.1.
    if (!values.Q_NVDRIVER_ADHES) unit.data.slippery = false;
  }
}

function inUnits(packet: Packet<3>): NationalValues {
  const distance = (code: number): number => (code === INFINITE_DISTANCE ? Infinity : metres(packet, code));
  const deceleration = (code: number): number => (code > 60 ? Infinity : code / 20);
  return {
    V_NVSHUNT: packet.V_NVSHUNT * 5,
    V_NVSTFF: packet.V_NVSTFF * 5,
    V_NVONSIGHT: packet.V_NVONSIGHT * 5,
    V_NVLIMSUPERV: packet.V_NVLIMSUPERV * 5,
    V_NVUNFIT: packet.V_NVUNFIT * 5,
    V_NVREL: packet.V_NVREL * 5,
    D_NVROLL: distance(packet.D_NVROLL),
    Q_NVSBTSMPERM: packet.Q_NVSBTSMPERM === 1,
    Q_NVEMRRLS: packet.Q_NVEMRRLS === 1,
    Q_NVGUIPERM: packet.Q_NVGUIPERM === 1,
    Q_NVSBFBPERM: packet.Q_NVSBFBPERM === 1,
    Q_NVINHSMICPERM: packet.Q_NVINHSMICPERM === 1,
    V_NVALLOWOVTRP: packet.V_NVALLOWOVTRP * 5,
    V_NVSUPOVTRP: packet.V_NVSUPOVTRP * 5,
    D_NVOVTRP: metres(packet, packet.D_NVOVTRP),
    T_NVOVTRP: packet.T_NVOVTRP,
    D_NVPOTRP: metres(packet, packet.D_NVPOTRP),
    M_NVCONTACT: REACTIONS[packet.M_NVCONTACT]!,
    T_NVCONTACT: packet.T_NVCONTACT === INFINITE_TIME ? Infinity : packet.T_NVCONTACT,
    M_NVDERUN: packet.M_NVDERUN === 1,
    D_NVSTFF: distance(packet.D_NVSTFF),
    Q_NVDRIVER_ADHES: packet.Q_NVDRIVER_ADHES === 1,
    A_NVMAXREDADH1: deceleration(packet.A_NVMAXREDADH1),
    A_NVMAXREDADH2: deceleration(packet.A_NVMAXREDADH2),
    A_NVMAXREDADH3: deceleration(packet.A_NVMAXREDADH3),
    Q_NVLOCACC: packet.Q_NVLOCACC,
    M_NVAVADH: packet.M_NVAVADH / 20,
    M_NVEBCL: packet.M_NVEBCL,
    packet,
  };
}
